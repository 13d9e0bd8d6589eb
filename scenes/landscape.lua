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

-- Noise is the slow part, and has no detail finer than this: sample it on a grid, and blend.
local step, half = 4, width // 2

local function grid_of(value_at)
    local grid = {}
    for row = 0, width // step do
        grid[row] = {}
        for column = 0, width // step do
            grid[row][column] = value_at(column * step - half, row * step - half)
        end
    end
    return grid
end

-- Fills `values` with one for each x, counted from 1.
local function blend_row(grid, y, values)
    local near, far = grid[(y + half) // step], grid[(y + half) // step + 1]
    local share = (y + half) % step / step
    local left = near[0] + (far[0] - near[0]) * share
    for column = 1, width // step do
        local right = near[column] + (far[column] - near[column]) * share
        local slope, first = (right - left) / step, (column - 1) * step + 1
        for i = 0, step - 1 do
            values[first + i] = left + slope * i
        end
        left = right
    end
end

local height_grid = grid_of(function(x, y) return math.max(height_at(x, y), lake_level - 2) end)
local patch_grid = grid_of(patches)
local row_y, row_heights, row_patches = nil, {}, {}

heightfield{
    at = {-half, -half, 0}, size = {width, width}, fill = "#6f665c",
    height = function(x, y)
        if y ~= row_y then
            row_y = y
            blend_row(height_grid, y, row_heights)
            blend_row(patch_grid, y, row_patches)
        end
        local height = row_heights[x + half + 1]
        local jitter = height > 150 and row_patches[x + half + 1] * (height - 150) * 0.5 or 0
        return height, bands[(height + jitter) // 1]
    end,
}

local water = material{ "plastic", roughness = 0.12, ior = 1.33 }
box{ from = {-half, -half, 0}, to = {half, half, lake_level},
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
