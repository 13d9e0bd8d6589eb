-- A lighthouse keeper's island. See docs/scripting.md for the functions used here.

local SEA, RIM = 10, 64 -- the water's surface, and the radius of the whole piece
local MEADOW, CLIFF = 18, 31 -- the ground at the cottage and at the lighthouse

local white, red, slate = "#f4efe4", "#d6402f", "#3b4658"
local wood, dark_wood = "#b98552", "#6b4630"
local water = material{ "plastic", roughness = 0.2 }
local glow = material{ "emissive", emission = 3 }
local lamplight = material{ glow, emission = 1.5 }

local function block(x, y, z, width, depth, height, color, kind)
    box{ from = {x, y, z}, to = {x + width, y + depth, z + height}, color = color, material = kind }
end

local function disc(x, y, z, radius, height, color, kind)
    cylinder{ from = {x, y, z}, to = {x, y, z + height}, radius = radius,
              color = color, material = kind }
end

local function vary(color, amount)
    return mix(color, "#000000", math.random() * amount)
end

-- 1 within `inner` of a point, easing to 0 at `outer`.
local function nearness(x, y, centre_x, centre_y, inner, outer)
    local distance = math.sqrt((x - centre_x) ^ 2 + (y - centre_y) ^ 2)
    local t = math.max(0, math.min(1, (outer - distance) / (outer - inner)))
    return t * t * (3 - 2 * t)
end

---- Land and sea

local coast = noise{ seed = 4, size = 17, octaves = 3, low = -9, high = 9 }
local crags = noise{ seed = 9, size = 5, octaves = 2, low = -3, high = 3 }
local patches = noise{ seed = 2, size = 9, octaves = 2, low = 0, high = 1 }

local function ground_at(x, y)
    local wobble = coast(x, y)
    local shelf = nearness(x, y, -2, 6, 22 + wobble, 66 + wobble)
    local meadow = math.max(nearness(x, y, 14, 10, 21, 31 + wobble),
                            nearness(x, y, -16, 12, 20, 31 + wobble))
    local cliff = nearness(x, y, -24, 8, 12 + crags(x, y), 20 + crags(x, y) + wobble / 2)
    local height = 2 + 11 * shelf
    height = height + (MEADOW - height) * meadow
    return math.floor(height + (CLIFF - height) * cliff + 0.5)
end

local grass = ramp{ {0.25, "#4f9a3c"}, {0.5, "#74b544"}, {0.75, "#a2cc52"} }
local sand = ramp{ {2, "#b99c6c"}, {SEA, "#dcc088"}, {SEA + 3, "#f3dfa6"} }
local shallows = ramp{ {1, "#8fe3d2"}, {3, "#3cc4c8"}, {6, "#1c93bd"}, {8, "#176fae"} }

for y = -RIM, RIM - 1 do
    for x = -RIM, RIM - 1 do
        if (x + 0.5) ^ 2 + (y + 0.5) ^ 2 < RIM ^ 2 then
            local top = ground_at(x, y)
            local drop = top - math.min(ground_at(x + 1, y), ground_at(x - 1, y),
                                        ground_at(x, y + 1), ground_at(x, y - 1))
            for z = 0, top - 1 do
                local color = sand(z)
                if top > SEA + 4 and z == top - 1 and drop < 3 then
                    color = grass(patches(x, y))
                elseif top > MEADOW or drop > 1 and top > SEA then
                    color = mix("#6f6b70", "#b5aca0", patches(x, y, z * 5))
                elseif top > SEA + 4 then
                    color = "#8a6a44"
                end
                voxel(x, y, z, color)
            end
            local depth = SEA - top + crags(x, y) / 3
            local is_foam = top == SEA - 1 and depth < 1.15 or math.abs(depth - 2.6) < 0.06
            for z = top, SEA - 1 do
                local color = is_foam and "#eefaf6" or shallows(depth + (SEA - 1 - z) / 3)
                voxel(x, y, z, color, z == SEA - 1 and water or "diffuse")
            end
        end
    end
end
disc(0, 0, -3, RIM + 2, 3, "#4a3a30")

local function rock(x, y, radius)
    for _ = 1, 3 do
        local z = math.max(SEA, ground_at(x, y)) - 1
        local at = {x + math.random(-2, 2), y + math.random(-2, 2), z}
        local height = radius * (0.8 + math.random())
        ellipsoid{ at = at, radius = {radius, radius * 0.8, height}, color = vary("#a39c96", 0.35) }
    end
end
for _, r in ipairs{ {-44, -20, 4}, {-36, -30, 2.5}, {-52, -8, 2.5},
                    {48, 24, 3.5}, {52, 14, 2}, {-20, -18, 2.5} } do
    rock(table.unpack(r))
end

---- The lighthouse

local function lighthouse(x, y, z)
    local gallery = z + 38
    disc(x, y, z - 3, 9, 5, "#a9a39b")
    cone{ from = {x, y, z + 2}, to = {x, y, gallery},
          radius = 7.5, tip_radius = 4.8, color = white }
    for band = z + 10, gallery - 1, 14 do
        box{ from = {x - 8, y - 8, band}, to = {x + 8, y + 8, band + 7},
             color = red, mode = "paint" }
    end
    block(x + 5, y - 2, z + 2, 3, 4, 6, dark_wood)
    for _, level in ipairs{ 12, 19, 26, 33 } do
        box{ from = {x - 1, y - 8, z + level}, to = {x + 1, y, z + level + 3},
             color = slate, mode = "paint" }
    end

    cone{ from = {x, y, gallery - 2}, to = {x, y, gallery + 1},
          radius = 5, tip_radius = 8.5, color = slate }
    disc(x, y, gallery + 3, 8, 1, white)
    cylinder{ from = {x, y, gallery + 3}, to = {x, y, gallery + 4}, radius = 7, mode = "carve" }
    disc(x, y, gallery + 1, 4.4, 2, red)
    disc(x, y, gallery + 3, 3.3, 6, "#ffd23c", glow)
    for post = 0, 11 do
        local dx, dy = math.cos((post + 0.5) * math.pi / 6), math.sin((post + 0.5) * math.pi / 6)
        block(x + 7.4 * dx - 0.5, y + 7.4 * dy - 0.5, gallery + 1, 1, 1, 2, white)
        if post % 3 == 1 then
            block(x + 3.8 * dx - 0.5, y + 3.8 * dy - 0.5, gallery + 3, 1, 1, 6, slate)
        end
    end
    cone{ from = {x, y, gallery + 9}, to = {x, y, gallery + 15}, radius = 6.3, color = red }
    block(x - 1, y - 1, gallery + 14, 2, 2, 2, "#f0c050", "metal")
end
lighthouse(-24, 8, CLIFF)

-- Steps climb from the meadow to its door.
for step = 0, CLIFF - MEADOW do
    local x, z = -15 + step, CLIFF + 1 - step
    box{ from = {x, 6, z}, to = {x + 1, 10, z + 9}, mode = "carve" }
    block(x, 6, MEADOW - 1, 1, 4, z - MEADOW + 1, vary("#d8cdb8", 0.15))
end

---- The cottage

local function cottage(x, y, z)
    local width, depth, wall = 22, 14, 10
    block(x, y, z - 3, width, depth, 4, "#9a938c")
    block(x, y, z + 1, width, depth, wall - 1, white)
    for row = 0, depth // 2 + 1 do
        block(x, y + row, z + wall + row - 1, width, math.max(0, depth - 2 * row), 1, white)
        for tile = -1, width, 2 do
            block(x + tile, y - 2 + row, z + wall + row - 1, 2, 2, 1, vary("#e0683c", 0.22))
            block(x + tile, y + depth - row, z + wall + row - 1, 2, 2, 1, vary("#e0683c", 0.22))
        end
    end
    for _, corner in ipairs{ {0, 0}, {width - 1, 0}, {0, depth - 1}, {width - 1, depth - 1} } do
        block(x + corner[1], y + corner[2], z + 1, 1, 1, wall - 1, dark_wood)
    end

    block(x + 9, y, z + 1, 4, 1, 6, "#2f7f96")
    voxel(x + 12, y - 1, z + 3, "#f0c050", "metal")
    block(x + 8, y - 2, z - 1, 6, 2, 2, "#b5ada2")
    for _, left in ipairs{ x + 3, x + 16 } do
        block(left - 1, y - 1, z + 4, 1, 1, 3, "#2f7f96")
        block(left + 3, y - 1, z + 4, 1, 1, 3, "#2f7f96")
        block(left, y, z + 4, 3, 1, 3, "#ffc02e", lamplight)
        block(left, y - 1, z + 2, 3, 1, 1, dark_wood)
        for i = 0, 2 do voxel(left + i, y - 1, z + 3, i == 1 and "#5fa83e" or "#f2648b") end
    end
    for _, window in ipairs{ {3, 4, 3}, {8, 4, 3}, {6, 11, 2} } do
        local along, up, size = table.unpack(window)
        block(x + width - 1, y + along, z + up, 1, size, size, "#ffc02e", lamplight)
        block(x + width, y + along, z + up - 1, 1, size, 1, dark_wood)
    end

    block(x + 4, y + 7, z + wall + 4, 3, 3, 8, "#a39a92")
    block(x + 4, y + 7, z + wall + 12, 3, 3, 1, slate)
    for puff = 1, 3 do
        local at = {x + 5 + puff * puff * 0.8, y + 8.5 + puff, z + wall + 11.5 + puff * 4}
        sphere{ at = at, radius = 0.9 + puff * 0.6, color = "#ffffff" }
    end
end
cottage(6, 4, MEADOW)

---- Plants

local function pine(x, y, height)
    local z = ground_at(x, y)
    block(x, y, z - 1, 1, 1, 5, dark_wood)
    for tier = 0, 3 do
        local base = z + 3 + tier * height / 5.5
        cone{ from = {x + 0.5, y + 0.5, base}, to = {x + 0.5, y + 0.5, base + height / 2.6},
              radius = height * (0.3 - tier * 0.05), color = mix("#1f6446", "#4a9a55", tier / 3) }
    end
end

local function tree(x, y, radius, shade, light)
    local z = ground_at(x, y)
    local crown = z + radius + 5
    block(x - 1, y - 1, z - 1, 2, 2, radius + 4, dark_wood)
    local clumps = noise{ seed = x, size = 3.5, low = 0.6, high = 1.4 }
    local reach = radius + 3
    shape{ from = {x - reach, y - reach, crown - reach},
        to = {x + reach, y + reach, crown + reach},
        inside = function(i, j, k)
            local dx, dy, dz = i + 0.5 - x, j + 0.5 - y, k - crown
            local distance = math.sqrt(dx * dx + dy * dy + 1.4 * dz * dz)
            return distance < radius * clumps(i, j, k)
                and mix(shade, light, 0.4 + dz / (2 * radius) + math.random() * 0.25)
        end }
end

for _, p in ipairs{ {-6, 30, 26}, {4, 33, 21}, {-15, 34, 19},
                    {15, 29, 24}, {-2, 21, 16}, {-35, 1, 11} } do
    pine(table.unpack(p))
end
tree(33, 22, 7, "#3c8a38", "#a6d455")
tree(-6, -10, 6, "#dd6f9a", "#ffd3e0")

local petals = { "#ffffff", "#ffd84a", "#f2648b", "#4f9a3c", "#3f8a3a" }
for _ = 1, 420 do
    local x, y = math.random(-42, 42), math.random(-20, 38)
    local z = ground_at(x, y)
    if get_voxel(x, y, z - 1) == grass(patches(x, y)) and not get_voxel(x, y, z) then
        voxel(x, y, z, petals[math.random(#petals)])
    end
end

---- The path, the dock and the boat

local function pave(from_x, from_y, to_x, to_y)
    for step = 0, 30 do
        local x = from_x + (to_x - from_x) * step // 30
        local y = from_y + (to_y - from_y) * step // 30
        local z = ground_at(x, y)
        box{ from = {x - 2, y - 1, z - 2}, to = {x + 2, y + 1, z},
             color = vary("#dccaa0", 0.12), mode = "paint" }
    end
end
pave(17, 0, 17, -22)
pave(15, -2, 2, -1)
pave(1, 0, 1, 8)

local DECK = SEA + 3
for y = -52, -21 do
    block(13, y, DECK - 1, 8, 1, 1, vary(wood, y % 2 == 0 and 0.1 or 0.3))
    if y % 8 == 4 then
        block(12, y, 2, 1, 2, DECK, dark_wood)
        block(21, y, 2, 1, 2, DECK, dark_wood)
    end
end
block(14, -38, DECK, 3, 3, 3, "#d2a262")
disc(15.5, -33.5, DECK, 1.6, 4, "#8c5a36")

local function lamp(x, y, z)
    block(x, y, z, 1, 1, 9, slate)
    block(x - 1, y - 1, z + 8, 3, 3, 1, slate)
    block(x - 1, y - 1, z + 9, 3, 3, 2, "#ffd23c", glow)
    block(x - 1, y - 1, z + 11, 3, 3, 1, slate)
    voxel(x, y, z + 12, slate)
end
lamp(14, -51, DECK)
lamp(11, -14, ground_at(11, -14))

local function sailboat(x, y)
    local function hull(i, j, k)
        local level = k - SEA
        local beam = (3.2 + level * 0.5) * (1 - (math.abs(i - x + 2) / (10 + level)) ^ 2.5)
        local inset = beam - math.abs(j - y)
        if inset > 1.3 and i > x - 8 then return level < 3 and wood end
        return inset > 0 and ({ red, white, white, "#24508c" })[level + 1]
    end
    shape{ from = {x - 8, y - 5, SEA}, to = {x + 12, y + 6, SEA + 4}, inside = hull }
    block(x + 2, y, SEA + 2, 1, 1, 21, dark_wood)
    block(x - 8, y, SEA + 5, 10, 1, 1, dark_wood)
    for row = 0, 14 do
        local main, jib = math.ceil(10 - row * 0.65), math.ceil(7 - row * 0.47)
        block(x + 2 - main, y, SEA + 6 + row, main, 1, 1, row // 3 == 1 and red or white)
        block(x + 3, y, SEA + 5 + row, jib, 1, 1, "#ffe9b8")
    end
    block(x - 1, y, SEA + 22, 3, 1, 1, "#ffd84a")
end
sailboat(44, -22)

for _, gull in ipairs{ {-48, -6, 54}, {-4, 22, 66}, {10, 26, 60} } do
    local x, y, z = table.unpack(gull)
    for i, lift in ipairs{ 1, 2, 1, 0, 1, 2, 1 } do
        voxel(x + i, y, z + lift, (i == 1 or i == 7) and slate or "#ffffff")
    end
end

---- Light and cameras

sun{ azimuth = -25, elevation = 38, color = "#ffeed6", strength = 1.35 }
sky{ zenith = "#a9ccff", horizon = "#fff1e2", strength = 0.62 }
ground{ color = "#a5bdd0" }
camera{ "postcard", azimuth = 32, elevation = 24 }
camera{ "harbour", eye = {52, -88, 30}, target = {0, 0, 36}, fov = 46 }
