-- Mountains, forests and lakes, 4,096 voxels wide.

local width, lake_level, tree_line = 4096, 132, 270
local lowlands = noise{ seed = 11, size = 1100, octaves = 6, roughness = 0.47, low = -40, high = 290 }
local peaks = noise{ seed = 5, size = 900, octaves = 7, roughness = 0.46, ridged = true, low = 0, high = 1 }
local patches = noise{ seed = 3, size = 110, octaves = 4, roughness = 0.6 }

-- The land rises from lakes at the front to a range at the back.
local function height_at(x, y)
    local rise = math.min(math.max((y + 700) / 2200, 0), 1)
    local land = lowlands(x, y)
    if rise > 0 then
        land = land + rise * rise * (3 - 2 * rise) * 800 * peaks(x, y) ^ 2
    end
    return land
end

local land_color = ramp{
    {lake_level, "#d9c995"}, {lake_level + 6, "#d9c995"}, {lake_level + 7, "#86a94c"},
    {200, "#6a9844"}, {300, "#7f8f52"}, {380, "#948c7c"}, {590, "#8d8b8c"},
    {590, "#e4e9f0"},
}

-- A few bands, not a colour for each height, keep the nodes small.
local bands = {}
for height = -200, 1600 do
    bands[height] = land_color(height - height % 6)
end

heightfield{
    at = {-width // 2, -width // 2, 0}, size = {width, width}, fill = "#6f665c",
    height = function(x, y)
        local height = math.max(height_at(x, y), lake_level - 2)
        local jitter = height > 150 and patches(x, y) * (height - 150) * 0.5 or 0
        return height, bands[(height + jitter) // 1]
    end,
}

local water = material{ "plastic", roughness = 0.12, ior = 1.33 }
box{ from = {-width // 2, -width // 2, 0}, to = {width // 2, width // 2, lake_level},
     color = "#2a7f9e", material = water }

for _ = 1, 160000 do
    local x, y = math.random(-2040, 2040), math.random(-2040, 2040)
    local foot = height_at(x, y)
    if foot > lake_level + 10 and foot < tree_line + 60 * math.random() and patches(x / 2, y / 2) > 0 then
        local size = 2.5 + 2 * math.random()
        cone{ from = {x, y, foot}, to = {x, y, foot + 4 * size}, radius = size,
              color = mix("#24502f", "#4c7a35", math.random(0, 3) / 3) }
    end
end

sun{ azimuth = -75, elevation = 24, color = "#ffe0b8", strength = 1.7, size = 1.5 }
sky{ zenith = "#6f9fe8", horizon = "#e4edf8", strength = 0.8 }
ground{ color = "#2a7f9e", height = lake_level }
camera{ eye = {250, -1950, 560}, target = {0, 300, 330}, fov = 38 }
