-- A Menger sponge of level 5, 243 voxels wide, with a light in its heart.

local level, side = 5, 243
local shade = ramp{ {0, "#2f7f9e"}, {0.45, "#e9e2d4"}, {1, "#f08a4b"} }
for z = 0, side - 1, 3 do
    box{ from = {0, 0, z}, to = {side, side, z + 3}, color = shade(z / side) }
end

-- Each square that a Sierpinski carpet lacks is bored through along all three axes.
local function bore(u, v, size, depth)
    local third = size // 3
    local u0, v0, u1, v1 = u + third, v + third, u + 2 * third, v + 2 * third
    box{ from = {u0, v0, 0}, to = {u1, v1, side}, mode = "carve" }
    box{ from = {u0, 0, v0}, to = {u1, side, v1}, mode = "carve" }
    box{ from = {0, u0, v0}, to = {side, u1, v1}, mode = "carve" }
    for cell = 0, depth > 1 and 8 or -1 do
        if cell ~= 4 then
            bore(u + cell % 3 * third, v + cell // 3 * third, third, depth - 1)
        end
    end
end
bore(0, 0, side, level)

box{ from = {108, 108, 108}, to = {135, 135, 135}, color = "#ffb060",
     material = material{ "emissive", emission = 30 } }

sun{ azimuth = -40, elevation = 40, strength = 1.05, size = 5 }
sky{ zenith = "#8fa8e0", horizon = "#e8e0e0", strength = 0.65 }
ground{ color = "#555c6e" }
camera{ azimuth = 30, elevation = 20 }
