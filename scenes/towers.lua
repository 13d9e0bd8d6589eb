-- Slender towers joined by arches, 128 voxels wide, with much air between.

local stone = ramp{ {0, "#b9a58a"}, {25, "#e6d7bc"}, {100, "#f7f0e2"} }
local trim, gold = "#b5674a", material{ "metal", roughness = 0.3 }

-- x, y, radius, the height of the gallery, and the roof's colour.
local towers = {
    {0, 4, 4.6, 92, "#2f7f8e"}, {-32, -18, 3.6, 62, "#c4553a"}, {32, -18, 3.6, 70, "#c4553a"},
    {-30, 36, 3.6, 74, "#2f7f8e"}, {34, 34, 3.6, 56, "#c4553a"}, {0, -50, 2.6, 42, "#2f7f8e"},
    {-54, -50, 2.6, 32, "#c4553a"}, {54, -52, 2.6, 36, "#2f7f8e"}, {-56, 8, 2.6, 46, "#c4553a"},
    {56, 6, 2.6, 44, "#2f7f8e"}, {4, 56, 2.6, 52, "#c4553a"},
}
-- Two towers, and the height of the deck.
local bridges = {
    {1, 2, 48}, {1, 3, 56}, {1, 4, 62}, {1, 5, 42}, {2, 6, 30}, {3, 6, 30}, {2, 7, 22}, {3, 8, 24},
    {2, 9, 34}, {5, 10, 30}, {4, 9, 26}, {4, 11, 40}, {5, 11, 28},
}

local function disc(x, y, z, height, radius, color, mode)
    cylinder{ from = {x, y, z}, to = {x, y, z + height}, radius = radius, color = color, mode = mode }
end

-- A level deck over a rib, with posts between them.
local function bridge(a, b, deck)
    local dx, dy = b[1] - a[1], b[2] - a[2]
    local span = math.sqrt(dx * dx + dy * dy)
    local function at(share, z) return {a[1] + dx * share, a[2] + dy * share, z} end
    local function rib(share) return deck - 1.5 - 0.42 * span * (1 - math.sin(math.pi * share) ^ 0.6) end
    for i = 0, 39 do
        line{ from = at(i / 40, rib(i / 40)), to = at((i + 1) / 41, rib((i + 1) / 41)),
              radius = 1, color = stone(deck) }
    end
    for i = 1, 8 do
        line{ from = at(i / 9, rib(i / 9)), to = at(i / 9, deck), color = stone(deck) }
    end
    line{ from = at(0, deck + 0.5), to = at(1, deck + 0.5), radius = 0.95, color = trim }
end

local function tower(x, y, radius, gallery, roof)
    disc(x, y, 2, 2, radius + 4.5, "#7da253")
    cone{ from = {x, y, 4}, to = {x, y, 12}, radius = radius + 2, tip_radius = radius, color = stone(0) }
    for z = 10, gallery - 1 do
        disc(x, y, z, 1, radius, z % 14 == 0 and trim or stone(z))
    end
    for z = 19, gallery - 10, 14 do
        box{ from = {x - 1, y - 5, z}, to = {x + 1, y + 5, z + 4}, mode = "carve" }
        box{ from = {x - 5, y - 1, z}, to = {x + 5, y + 1, z + 4}, mode = "carve" }
    end
    cone{ from = {x, y, gallery - 4}, to = {x, y, gallery}, radius = radius, tip_radius = radius + 2.4,
          color = stone(gallery) }
    disc(x, y, gallery, 1, radius + 2.4, trim)
    for i = 0, 7 do
        local angle = (i + 0.5) * math.pi / 4
        local px, py = x + (radius + 0.8) * math.cos(angle), y + (radius + 0.8) * math.sin(angle)
        line{ from = {px, py, gallery + 1}, to = {px, py, gallery + 6}, color = stone(gallery) }
    end
    local eaves = gallery + 7
    local tip = eaves + 4 * radius + 4
    cone{ from = {x, y, eaves}, to = {x, y, tip}, radius = radius + 2.4, tip_radius = 0.5, color = roof }
    line{ from = {x, y, tip - 2}, to = {x, y, tip + 3}, color = "#f2c14e", material = gold }
end

box{ from = {-64, -64, 0}, to = {64, 64, 3}, color = "#cdbfa5" }
box{ from = {-62, -62, 2}, to = {62, 62, 3}, color = "#3f93ad",
     material = material{ "plastic", roughness = 0.1, ior = 1.33 } }
for _, b in ipairs(bridges) do
    bridge(towers[b[1]], towers[b[2]], b[3])
end
for _, t in ipairs(towers) do
    tower(table.unpack(t))
end

sun{ azimuth = -50, elevation = 33, color = "#ffe6c4", strength = 1.4, size = 2 }
sky{ zenith = "#7fa6e6", horizon = "#ece8e4", strength = 0.75 }
ground{ color = "#8d96a3" }
camera{ azimuth = 18, elevation = 17 }
