-- The released Lua functions, with every key, word and result. Add entries; change none.

local function matches(found, wanted)
    if type(wanted) ~= "table" then return found == wanted end
    if type(found) ~= "table" or #found ~= #wanted then return false end
    for key, value in pairs(wanted) do
        if not matches(found[key], value) then return false end
    end
    return true
end

-- A table may have more named fields than are wanted.
local function is(found, wanted)
    if not matches(found, wanted) then error("got " .. tostring(found), 2) end
end

local function count(wanted, layer)
    local found = voxel_count{ layer = layer }
    if found ~= wanted then error(found .. " voxels", 2) end
end

local function spans(from, to)
    local found = { bounds() }
    if not matches(found, { from, to }) then
        error(table.concat(found[1], ",") .. " to " .. table.concat(found[2], ","), 2)
    end
end

local RED, BLUE, O = "#ff0000", "#0000ff", {0,0,0}

-- Leaves one empty layer, "a".
local function clear()
    deselect()
    add_layer()
    while #layers() > 1 do remove_layer(layers()[1].active and 2 or 1) end
    rename_layer(1, "a")
end

-- Leaves a red box in layer "a", from the origin.
local function block(x, y, z)
    clear()
    box{ from = O, to = { x, y or x, z or x }, color = RED }
end

-- ---- Globals

for name in ([[assert collectgarbage error getmetatable ipairs load next pairs pcall print rawequal
    rawget rawlen rawset select setmetatable tonumber tostring type warn xpcall]]):gmatch("%S+") do
    is(type(_G[name]), "function")
end
for _, name in ipairs{ "coroutine", "math", "string", "table", "utf8" } do
    is(type(_G[name]), "table")
end
is(_VERSION:sub(1, 6), "Lua 5.")
local order = ""
for key in pairs{ b = 1, a = 1, c = 1, [2] = 1 } do order = order .. key end
is(order, "2abc")

-- ---- Colours and noise

is(rgb(255, 128, 0), "#ff8000")
is(hsv(240, 1, 1), BLUE)
is({ channels("#123") }, { 0x11, 0x22, 0x33 })
is({ channels(0x010203) }, { 1, 2, 3 })
is(mix("#000000", "#204060", 0.5), "#102030")
is(ramp{ { 0, "#000000" }, { 4, "#4080c0" } }(1), "#102030")

is(noise(0.3), noise(0.3, 0, 0))
is(noise{ size = 2 }(0.6, 1.4, 0.2), noise(0.3, 0.7, 0.1))
is(noise{ low = 5, high = 5 }(0.3), 5)
assert(noise{ seed = 1 }(0.3, 0.7) ~= noise(0.3, 0.7))
assert(noise{ ridged = true }(0.3, 0.7) ~= noise(0.3, 0.7))
assert(noise{ octaves = 2 }(0.3, 0.7) ~= noise(0.3, 0.7))
assert(noise{ octaves = 2, roughness = 1 }(0.3, 0.7) ~= noise{ octaves = 2 }(0.3, 0.7))
noise{ seed = -2^53, size = 0.001, octaves = 1, roughness = 0, low = -1e10, high = -1e10 }(-1e10)
noise{ seed = 2^53, size = 1e10, octaves = 16, roughness = 1, low = 1e10, high = 1e10 }(1e10)

-- ---- Materials

is(material{ "diffuse" }, material{ ior = 1.5 })
is(material{ "metal" }, material{ metallic = 1, roughness = 0.2 })
is(material{ "plastic" }, material{ gloss = 1, roughness = 0.15 })
is(material{ preset = "glass" }, material{ transparency = 1, density = 0.1 })
is(material("emissive"), material{ material{}, emission = 5 })
for key, range in pairs{
    metallic = { 0, 1 }, gloss = { 0, 1 }, transparency = { 0, 1 }, roughness = { 0, 1 },
    ior = { 1, 3 }, density = { 0, 1000 }, emission = { 0, 100000 },
} do
    assert(material{ [key] = range[1] } ~= material{ [key] = range[2] }, key)
end
local METAL = material{ "metal" }

-- ---- Shapes. Each holds the voxel at the origin, and so many in all.

local C = { 0.5, 0.5, 0.5 }
for _, each in ipairs{
    { box, 24, { from = O, to = { 2, 3, 4 } } },
    { sphere, 7, { at = C, radius = 1 } },
    { ellipsoid, 5, { at = C, radius = { 2.2, 0.5, 0.5 } } },
    { cylinder, 15, { from = { 0.5, 0.5, 0 }, to = { 0.5, 0.5, 3 }, radius = 1.2 } },
    { cone, 6, { from = { 0.5, 0.5, 0 }, to = { 0.5, 0.5, 2 }, radius = 1.5 } },
    { cone, 10, { from = { 0.5, 0.5, 0 }, to = { 0.5, 0.5, 2 }, radius = 1.3, tip_radius = 1.1 } },
    { line, 4, { from = C, to = { 3.5, 0.5, 0.5 } } },
    { line, 22, { from = C, to = { 3.5, 0.5, 0.5 }, radius = 1.2 } },
    { voxel, 1, { at = O } },
    { shape, 4, { from = O, to = { 2, 2, 2 }, inside = function(x, y, z) return z == 0 end } },
    { heightfield, 10, { height = { { 1, 2 }, { 3, 4 } } } },
    { extrude_mask, 16, { file = "square.png" } },
} do
    local draw, volume, keys = table.unpack(each)
    clear()
    add_layer("b")
    keys.layer, keys.mode, keys.color, keys.material = "a", "add", RED, "metal"
    draw(keys)
    count(volume, "a")
    is({ get_voxel(0, 0, 0) }, { RED, METAL })
    keys.mode, keys.color = "paint", BLUE
    draw(keys)
    is(get_voxel{ at = O, layer = "a" }, BLUE)
    voxel{ 9, 9, 9, layer = "a" }
    keys.mode = "intersect"
    draw(keys)
    count(volume)
    keys.mode = "carve"
    draw(keys)
    count(0)
end

clear()
is(bounds(), nil)
is(get_voxel(0, 0, 0), nil)
voxel(500000, 0, -500000, BLUE, "metal")
is({ get_voxel(500000, 0, -500000) }, { BLUE, METAL })
is({ bounds{ layer = "a" } }, { { 500000, 0, -500000 }, { 500001, 1, -499999 } })
sphere{ at = { 1e8, -1e8, 0 }, radius = 0, mode = "carve" }
shape{ from = O, to = { 1, 1, 1 }, inside = function() return BLUE end }
is(get_voxel(0, 0, 0), BLUE)

clear()
heightfield{ at = { 1, 2, 3 }, size = { 3, 3 }, skin = 2, fill = BLUE,
             height = function(x, y) return 8 end, color = function(height, x, y) return RED end }
spans({ 1, 2, 3 }, { 4, 5, 8 })
is({ get_voxel(2, 3, 6), (get_voxel(2, 3, 5)) }, { RED, BLUE })
heightfield{ height = { { 1 } }, color = { { BLUE } }, skin = 1000000 }
is(get_voxel(0, 0, 0), BLUE)

-- parts.png is opaque in five pixels of square.png's sixteen: four white, and one dark.
for _, each in ipairs{
    { 5, { "parts.png", solid = "opaque" } },
    { 1, { "parts.png", solid = "dark" } },
    { 4, { "parts.png", solid = "light", threshold = 255 } },
    { 5, { "parts.png", solid = "light", threshold = 0.001 } },
    { 16, { "parts.png", union = "square.png" } },
    { 5, { "square.png", intersect = "parts.png" } },
    { 11, { file = { "square.png" }, subtract = { "parts.png" } } },
} do
    clear()
    extrude_mask(each[2])
    count(each[1])
end
for axis, to in pairs{ x = { 3, 5, 5 }, y = { 5, 3, 5 }, z = { 5, 5, 3 } } do
    clear()
    extrude_mask{ "square.png", axis = axis, thickness = 2, at = { 1, 1, 1 } }
    spans({ 1, 1, 1 }, to)
end

-- ---- Filling and reshaping

for connectivity, joined in pairs{ [6] = 4, [18] = 5, [26] = 6 } do
    clear()
    import("parts.lua")
    is(measure{ connectivity = connectivity }.components, 7 - joined)
    select_connected{ at = O, connectivity = connectivity, through = "solid" }
    is(selection(), joined)
    deselect()
    flood_fill{ at = O, connectivity = connectivity, through = "solid", color = BLUE }
    select_color{ color = BLUE }
    is(selection(), joined)
end

block(4)
voxel(1, 0, 0, "#f00000")
select_connected{ at = O, through = "color", tolerance = 0, from = O, to = { 2, 2, 2 },
                  mode = "replace", layer = "a" }
is(selection(), 7)
deselect()
flood_fill{ at = O, through = "color", tolerance = 255, from = O, to = { 2, 2, 2 }, color = BLUE,
            material = "metal", layer = "a" }
select_color{ color = "#0000f0", material = "metal", tolerance = 15, mode = "replace", layer = "a" }
is(selection(), 8)
deselect()
replace_color{ from = "#0000f0", from_material = "metal", tolerance = 15, to = "#00ff00",
               to_material = "glass", layer = "a" }
is({ get_voxel(1, 1, 1) }, { "#00ff00", material("glass") })

for neighborhood, grown in pairs{ face = 25, box = 125 } do
    block(1)
    dilate{ radius = 2, neighborhood = neighborhood, layer = "a" }
    count(grown)
    erode{ radius = 2, neighborhood = neighborhood, layer = "a" }
    count(1)
    block(6)
    hollow{ thickness = 2, neighborhood = neighborhood, layer = "a" }
    count(208)
end
dilate{ radius = 0 }
erode{ radius = 0 }
hollow{ thickness = 1000001 }
count(208)
crop{ from = O, to = { 1, 2, 3 }, layer = "a" }
count(6)

for face, at in pairs{
    ["-x"] = { -2, 0, 0 }, ["+x"] = { 2, 0, 0 }, ["-y"] = { 0, -2, 0 }, ["+y"] = { 0, 2, 0 },
    ["-z"] = { 0, 0, -2 }, ["+z"] = { 0, 0, 2 },
} do
    block(1)
    extrude{ at = O, face = face, by = 2 }
    is(get_voxel{ at = at }, RED)
end
block(4)
extrude{ at = O, face = "-z", by = -1, connectivity = 26, through = "color", tolerance = 1,
         from = O, to = { 2, 2, 2 }, layer = "a" }
count(60)

-- ---- Transforms

for _, each in ipairs{
    { translate, { by = { 1, 2, 3 } }, { 1, 2, 3 }, { 3, 6, 9 } },
    { rotate, { axis = "x", degrees = 90 }, { 0, -6, 0 }, { 2, 0, 4 } },
    { rotate, { axis = "y", degrees = 90, method = "shear" }, { 0, 0, -2 }, { 6, 4, 0 } },
    { rotate, { axis = "z", degrees = 90, method = "resample", about = "center" },
      { -1, 1, 0 }, { 3, 3, 6 } },
    { mirror, { axis = "x", about = { 5, 0, 0 } }, { 8, 0, 0 }, { 10, 4, 6 } },
    { mirror, { axis = "y" }, { 0, -4, 0 }, { 2, 0, 6 } },
    { mirror, { axis = "z" }, { 0, 0, -6 }, { 2, 4, 0 } },
    { scale, { by = 2, about = "centre" }, { -1, -2, -3 }, { 3, 6, 9 } },
    { scale, { by = { 1, 2, 3 } }, O, { 2, 8, 18 } },
    { shear, { axis = "x", by = "z", factor = 2, about = { 0, 0, 1 } },
      { -1, 0, 0 }, { 11, 4, 6 } },
    { transform, { matrix = { { 2, 0, 0 }, { 0, 1, 0, 5 }, { 0, 0, 1 } }, about = { 1, 0, 0 } },
      { -1, 5, 0 }, { 3, 9, 6 } },
} do
    local move, keys, from, to = table.unpack(each)
    block(2, 4, 6)
    keys.layer = "a"
    move(keys)
    spans(from, to)
end
for _, sign in ipairs{ -1, 1 } do
    rotate{ axis = "z", degrees = sign * 1e6 }
    shear{ axis = "y", by = "x", factor = sign * 64 }
end

-- ---- Selections and the clipboard

block(4)
is(selection(), nil)
for mode, selected in pairs{ replace = 32, add = 48, subtract = 16, intersect = 16 } do
    select_box{ from = O, to = { 2, 4, 4 } }
    select_box{ from = O, to = { 4, 2, 4 }, mode = mode }
    is(selection(), selected)
end
select_all{ mode = "replace", layer = "a" }
is({ selection{ layer = "a" } }, { 64, O, { 4, 4, 4 } })
select_box{ from = O, to = { 1, 4, 4 } }
copy{ layer = "a" }
invert_selection()
erase{ layer = "a" }
count(16)
deselect()
paste{ at = { 9, 0, 0 }, mode = "add", layer = "a" }
count(32)
cut{ layer = "a" }
count(0)
paste()
count(32)

-- ---- Layers

block(2)
is(add_layer("b"), "b")
is(add_layer{ name = ("c"):rep(63) }, ("c"):rep(63))
rename_layer{ layer = 3, name = "c" }
is(duplicate_layer{ layer = "a", name = "d" }, "d")
count(8, "d")
move_layer{ layer = "d", to = 1 }
use_layer{ layer = "b" }
hide_layer{ layer = "c" }
is(layers(), {
    { name = "d", visible = true, active = false }, { name = "a" },
    { name = "b", active = true }, { name = "c", visible = false },
})
show_layer{ layer = "c" }
is(layers()[4].visible, true)
remove_layer{ layer = "c" }
combine{ with = "a", at = { 1, 0, 0 }, mode = "carve", layer = "d" }
count(4, "d")
combine("d")
count(4, "b")
merge_layers{ layer = "a", into = "b" }
count(8, "b")
duplicate_layer("b", "e")
rename_layer("e", "f")
move_layer("f", 1)
use_layer("f")
hide_layer("f")
is(layers()[1], { name = "f", visible = false, active = true })
show_layer("f")
merge_layers("d", "b")
is(#layers(), 2)
merge_layers()
is(#layers(), 1)

-- ---- Importing

block(4)
import{ file = "cube.lua", at = { 1, 0, 0 }, mode = "carve", layer = "a" }
count(16)
import{ "cube.lua", keep_layers = true }
is(#layers(), 2)
for _, each in ipairs{
    { 512, { "brick.obj", resolution = 16, fill = "solid", threads = 1 } },
    { 344, { "brick.obj", voxel_size = 0.5, fill = "surface" } },
    { 46, { "light.png", height = 7 } },
} do
    clear()
    import(each[2])
    count(each[1])
end
for up, height in pairs{ x = 2, y = 4, z = 8, ["-x"] = 2, ["-y"] = 4, ["-z"] = 8 } do
    clear()
    import{ "brick.obj", resolution = 8, up = up }
    local from, to = bounds()
    is(to[3] - from[3], height)
end

-- ---- Undo

block(2)
step("two edits", function() erode{} box{ from = O, to = { 3, 3, 3 } } end)
step{ name = "one edit", run = function() voxel(9, 9, 9) end }
undo{ steps = 2 }
count(8)
redo()
count(27)
undo()
redo{ steps = 2 }
count(28)
undo(2)
redo(1)
count(27)

-- ---- Measuring and visibility

clear()
import("metric.octray")
is(measure{ largest = 1000000, layer = "a" }, {
    volume = 64, area = 96, components = 1, cavities = 0, genus = 0, centroid = { 2, 2, 2 },
    cell_size = 0.5, largest = { { volume = 64, from = O, to = { 4, 4, 4 }, at = O } },
})
is(measure{ largest = 0 }.largest, {})

clear()
import("parts.lua")
is(drop_small_components{ min_volume = 2, connectivity = 18, layer = "a" }, 1)
is(drop_small_components(0), 0)
local names, components = split_components{ connectivity = 6, max_layers = 2, layer = "a" }
is({ names, components }, { { layers()[1].name, layers()[2].name }, 2 })
split_components{ max_layers = 256 }

block(4)
is(line_of_sight{ from = { 0, 0, 9 }, to = { 9, 9, 9 } }, true)
is({ line_of_sight{ from = { -2, 1.5, 2.5 }, to = { 9, 1.5, 2.5 }, layer = "a" } },
   { false, { at = { 0, 1, 2 }, distance = 2, face = "-x", color = RED } })
select_viewshed{ eye = { 2, 2, 9 }, range = 5.05, mode = "replace", layer = "a" }
is(selection(), 4)
select_viewshed{ eye = { 2, 2, 9 }, target = { 0.5, 0.5, 4 }, cone = 2 }
is(selection(), 1)
deselect()
viewshed{ eye = { 2, 2, 9 }, target = O, cone = 360, range = 1e12, layer = "a" }
count(16)

-- ---- The ends of the ranges of light and cameras. scripts.txt checks that each key has an effect.

sun{ azimuth = -1e5, elevation = -90, strength = 0, size = 0 }
sun{ azimuth = 1e5, elevation = 90, strength = 1e5, size = 90 }
sky{ rotation = -1e5, strength = 0 }
sky{ rotation = 1e5, strength = 1e5 }
ground{ height = -500000 }
ground{ height = 500000 }
camera{ azimuth = -1e5, elevation = -90, zoom = 0.001, fov = 0.001, aperture = 0, focus = 0.001 }
camera{ azimuth = 1e5, elevation = 90, zoom = 1e5, fov = 179, aperture = 1e8, focus = 1e8 }
camera{ ortho = 0.001 }
camera{ ortho = 1e8, eye = { -1e8, 0, 0 }, target = { 1e8, 0, 0 } }

print("all", "checked")
