-- What version1-names.octray holds.

local function check(x, layer, color, keys)
    local found_color, found_material = get_voxel{ x, 0, 0, layer = layer }
    assert(found_color == color and found_material == material(keys), color)
end
check(-2, "Base", "#c0e8ff", { metallic = 0.125, gloss = 0.25, transparency = 0.875,
                               roughness = 0.375, ior = 1.25, density = 2.5, emission = 0.5 })
check(0, "Trim", "#e0b040", { metallic = 0.75, gloss = 0.5, transparency = 0.0625,
                              roughness = 0.625, ior = 2.5, density = 40, emission = 3 })
check(5, "Hidden", "#ff00ff", { metallic = 1, gloss = 1, transparency = 1, roughness = 1, ior = 3,
                                density = 1000, emission = 100000 })

local listed = ""
for _, layer in ipairs(layers()) do
    listed = listed .. ("%s %s %s; "):format(layer.name, layer.visible, layer.active)
end
assert(listed == "Base true false; Trim true true; Hidden false false; ", listed)

-- Lua cannot read these back. If the file holds them already, setting them changes nothing.
sun{ azimuth = 120, elevation = 25, color = "#ffc080", strength = 2.5, size = 8 }
sky{ zenith = "#2040a0", horizon = "#f0d0b0", rotation = 45, strength = 0.75 }
ground{ visible = false, color = "#406020", height = -3 }
camera{ "Close up", projection = "perspective", eye = { 9, -8, 7 }, target = { 0, 1, 0.5 },
        fov = 35, aperture = 0.5, focus = 12 }
camera{ "Plan", projection = "orthographic", azimuth = 15, elevation = 80, ortho = 10 }
camera{ "Corner", projection = "isometric", zoom = 1.5 }
