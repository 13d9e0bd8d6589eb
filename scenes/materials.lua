-- Glass, metal, plastic and light, on a polished floor.

for x = -24, 15 do
    for y = -9, 24 do
        box{ from = {x * 16, y * 16, -2}, to = {x * 16 + 16, y * 16 + 16, 0},
             color = (x + y) % 2 == 0 and "#e8e4dc" or "#9aa0aa",
             material = material{ "plastic", roughness = 0.15 } }
    end
end

local function cube(x, y, z, side, color, material)
    box{ from = {x, y, z}, to = {x + side, y + side, z + side}, color = color, material = material }
end

-- Steps of gold, from polished to rough.
for step = 0, 3 do
    box{ from = {-76 + step * 14, 18, 0}, to = {-64 + step * 14, 42, 56 - step * 10},
         color = "#ffcf70", material = material{ "metal", roughness = 0.05 + step * 0.17 } }
end

-- A mirror with a frame of light.
box{ from = {-8, 46, 0}, to = {62, 50, 62}, color = "#ffd9a8", material = material{ "emissive", emission = 3 } }
box{ from = {-6, 45, 0}, to = {60, 51, 60}, color = "#f0f2f5", material = material{ "metal", roughness = 0 } }

-- A red ball cast in clear glass.
cube(-14, -18, 0, 36, "#e4f6f4", material{ "glass", density = 0.03 })
sphere{ at = {4, 0, 18}, radius = 11, color = "#e03a2e", material = "plastic" }

-- The deeper the glass, the deeper its tint.
for step = 0, 3 do
    box{ from = {36, -22, step * 8}, to = {68 - step * 8, 10 - step * 4, step * 8 + 8},
         color = "#58b8f0", material = material{ "glass", density = 0.07 } }
end
cube(-52, -30, 0, 22, "#b8f0b0", material{ "glass", density = 0.08, roughness = 0.3 })
cube(-45, -23, 7, 8, "#fff2c0", material{ "emissive", emission = 5 })

sphere{ at = {-78, -8, 13}, radius = 13, color = "#f4a583", material = material{ "metal", roughness = 0.3 } }
for index, color in ipairs{"#f2b632", "#e8604c", "#8e6bd0", "#35a88f"} do
    cube(-26 + index * 15, -50 + index % 2 * 5, 0, 9, color, "plastic")
end

sun{ azimuth = -62, elevation = 38, strength = 1.1, size = 6 }
sky{ zenith = "#86a8e0", horizon = "#fff2e2", strength = 0.7 }
ground{ color = "#6a6f78" }
camera{ eye = {66, -232, 104}, target = {-4, 0, 21}, fov = 25, aperture = 2.5 }
