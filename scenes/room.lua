-- A study at dusk, lit by its lamps, its fire and the last sun through a window.

local plaster, oak, walnut, brick = "#e9dcc8", "#b98552", "#71472c", "#a9553c"
local brass = material{ "metal", roughness = 0.3 }
local varnish = material{ "plastic", roughness = 0.35 }

local function block(x0, y0, z0, x1, y1, z1, color, material)
    box{ from = {x0, y0, z0}, to = {x1, y1, z1}, color = color, material = material }
end

local function hollow(x0, y0, z0, x1, y1, z1)
    box{ from = {x0, y0, z0}, to = {x1, y1, z1}, mode = "carve" }
end

local function any(list)
    return list[math.random(#list)]
end

local function floor_and_walls()
    block(-4, 0, -5, 96, 100, -1, "#3b2a20")
    for y = 0, 90, 6 do
        local x = -math.random(0, 30)
        while x < 96 do
            block(math.max(x, 0), y, -1, math.min(x + 32, 96), y + 6, 0,
                  mix(oak, "#8a5a34", math.random()), varnish)
            x = x + 32
        end
    end
    block(-4, 0, -1, 0, 100, 66, plaster)
    block(0, 96, -1, 96, 100, 66, plaster)
    block(0, 0, 0, 1, 96, 20, "#3f6b68")
    block(0, 95, 0, 96, 96, 20, "#3f6b68")
    for _, z in ipairs{0, 20, 64} do
        block(0, 0, z, 2, 96, z + 2, walnut)
        block(0, 94, z, 96, 96, z + 2, walnut)
    end
end

local function window()
    block(-4, 20, 24, 2, 62, 58, "#f6f1e7")
    hollow(-4, 22, 26, 0, 60, 56)
    block(0, 19, 23, 5, 63, 25, "#f6f1e7")
    for y = 22, 48, 13 do
        for z = 26, 42, 16 do
            hollow(-4, y, z, 2, y + 12, z + 14)
        end
    end
    for _, start in ipairs{12, 61} do
        for fold = 0, 8 do
            block(2 + fold // 2 % 2, start + fold, 14, 4 + fold // 2 % 2, start + fold + 1, 60, "#c2543f")
        end
    end
    block(3, 10, 60, 4, 72, 61, "#e0b35c", brass)
end

local function fireplace()
    for z = 0, 30, 2 do
        for x = 30 + z % 4, 62, 5 do
            block(x - 2, 87, z, math.min(x + 3, 64), 96, z + 2, mix(brick, "#7c3b2c", math.random()))
        end
    end
    block(27, 85, 32, 66, 96, 35, walnut, varnish)
    block(27, 80, 0, 66, 88, 1, "#77716b")
    block(36, 88, 1, 57, 95, 21, "#241a17")
    hollow(37, 87, 1, 56, 94, 20)
    block(40, 88, 1, 53, 92, 3, "#3a2418")
    local flame = material{ "emissive", emission = 7 }
    for x = 41, 51 do
        local height = math.random(2, 4) + 6 - math.abs(x - 46)
        block(x, 89 + x % 2, 3, x + 1, 91 + x % 2, 3 + height, any{"#ffa020", "#ffc040", "#ff8a10"}, flame)
    end
    -- A landscape in a gilt frame, between candles.
    block(35, 94, 40, 58, 96, 59, "#e0b35c", brass)
    for x = 37, 55 do
        local ridge = math.floor(48 + 5 * noise(x / 5.5))
        block(x, 94, 42, x + 1, 95, 57, "#9cc7df")
        block(x, 94, 42, x + 1, 95, ridge + 2, "#5a7d9a")
        block(x, 94, 42, x + 1, 95, 44 + x // 7 % 2, "#6f9a4c")
    end
    for _, x in ipairs{30, 61} do
        block(x - 1, 88, 35, x + 2, 91, 36, "#e0b35c", brass)
        block(x, 89, 36, x + 1, 90, 42, "#f6f1e7")
        block(x, 89, 42, x + 1, 90, 44, "#ffc070", material{ "emissive", emission = 25 })
    end
end

local function bookcase()
    block(69, 86, 0, 94, 96, 56, walnut, varnish)
    for z = 3, 43, 10 do
        hollow(71, 86, z, 92, 94, z + 9)
        local x = 71
        while x < 90 do
            local width = math.random(1, 2)
            block(x, 87 + math.random(0, 1), z, x + width, 94, z + math.random(5, 8),
                  any{"#b23a32", "#2f6690", "#d9a441", "#3a7d55", "#eee2c8", "#6d4a86"})
            x = x + width + (math.random() < 0.15 and 3 or 0)
        end
    end
end

local function desk()
    block(3, 24, 20, 23, 60, 22, oak, varnish)
    block(4, 25, 0, 22, 35, 20, walnut)
    for z = 4, 16, 6 do
        block(22, 29, z, 23, 31, z + 1, "#e0b35c", brass)
    end
    block(20, 57, 0, 22, 59, 20, walnut)
    block(4, 57, 0, 6, 59, 20, walnut)
    block(12, 37, 22, 20, 48, 23, "#fbf7ee")
    block(12, 42, 22, 20, 43, 23, "#b23a32")
    block(7, 52, 22, 12, 57, 23, "#e0b35c", brass)
    block(9, 54, 23, 10, 55, 33, "#e0b35c", brass)
    block(8, 48, 32, 15, 57, 35, "#1f7a4d", "plastic")
    block(10, 50, 31, 13, 55, 32, "#ffe2b0", material{ "emissive", emission = 40 })
    block(8, 27, 22, 12, 31, 30, "#9fd4e8", material{ "glass", density = 0.2 })
    block(24, 39, 11, 35, 50, 13, "#c2543f")
    block(34, 39, 13, 36, 50, 27, walnut)
    for _, at in ipairs{{24, 39}, {24, 48}, {34, 39}, {34, 48}} do
        block(at[1], at[2], 0, at[1] + 2, at[2] + 2, 11, walnut)
    end
end

local function rug_and_cat()
    for ring, color in ipairs{"#8f2f2b", "#e7cf9f", "#2f5d73", "#c2543f", "#e7cf9f", "#8f2f2b"} do
        cylinder{ from = {62, 44, 0}, to = {62, 44, 1}, radius = 28 - ring * 3.4, color = color }
    end
    ellipsoid{ at = {58, 56, 3}, radius = {7, 4.5, 4}, color = "#e39a4a" }
    block(62, 50, 2, 68, 55, 7, "#e39a4a")
    block(62, 52, 7, 64, 54, 9, "#b86f2c")
    block(66, 52, 7, 68, 54, 9, "#b86f2c")
    block(64, 49, 2, 66, 50, 4, "#fbf7ee")
    line{ from = {52, 55, 2}, to = {56, 49, 2}, radius = 1.1, color = "#b86f2c" }
end

local function lamp_and_plant()
    cylinder{ from = {14.5, 82.5, 0}, to = {14.5, 82.5, 2}, radius = 5, color = "#e0b35c", material = brass }
    block(14, 82, 2, 15, 83, 42, "#e0b35c", brass)
    cone{ from = {14.5, 82.5, 41}, to = {14.5, 82.5, 52}, radius = 8, tip_radius = 4.5,
          color = "#ffc98a", material = material{ "emissive", emission = 4.5 } }
    cone{ from = {12, 9, 0}, to = {12, 9, 10}, radius = 4, tip_radius = 6, color = "#c8744a" }
    for _ = 1, 16 do
        local tip = {12 + math.random(-7, 9), 9 + math.random(-8, 8), math.random(17, 30)}
        line{ from = {12, 9, 9}, to = tip, color = "#3d7a3a" }
        ellipsoid{ at = tip, radius = {2.2, 2.2, 1.2}, color = any{"#4f9a45", "#69b04e", "#3d7a3a"} }
    end
end

floor_and_walls()
window()
fireplace()
bookcase()
desk()
rug_and_cat()
lamp_and_plant()

sun{ azimuth = -100, elevation = 36, color = "#ffd2a0", strength = 3.5, size = 2 }
sky{ zenith = "#a9b6e0", horizon = "#e0c8bc", strength = 0.85 }
ground{ color = "#2c3350" }
camera{ azimuth = 40, elevation = 27, fov = 22 }
