#include "fixture.h"

#include "support/dense.h"

#include <string.h>

static void shapes_hold_the_centres_inside_them(void **state) {
    static const struct {
        const char *text;
        uint64_t voxels;
    } cases[] = {
        {"box{ from = {0,0,0}, to = {8,8,8}, color = '#c04020' }", 512},
        {"box{ from = {8,0,8}, to = {0,8,0} } sphere{ at = {4,4,8}, radius = 3, mode = 'carve' }",
         512 - 136 / 2},
        {"box{ from = {0.5,0.6,-0.4}, to = {2.5,2.6,0.4} }", 0},
        {"box{ from = {0.5,0.6,-0.6}, to = {2.5,2.6,0.6} }", 8},
        {"ellipsoid{ at = {0.5,0.5,0.5}, radius = {3,1,0.5} }", 9},
        {"cylinder{ from = {0,0,0}, to = {0,0,5}, radius = 2 }", 60},
        {"cone{ from = {0.5,0.5,0}, to = {0.5,0.5,2}, radius = 2 }", 10},
        {"line{ from = {0,0,0}, to = {-99,40,7} }", 100},
        {"shape{ from = {0,0,0}, to = {5,5,5}, inside = function(x,y,z) return x == y end }", 25},
        {"heightfield{ height = { {1,2,3}, {0,4.4,4.6} } }", 15},
        {"heightfield{ size = {4,2}, height = function(x) return x > 0 and x or nil end }", 12},
        {"box{ from = {0,0,0}, to = {8,8,8} } voxel{ at = {1,2,3}, mode = 'intersect' }", 1},
    };
    fixture *test = *state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_runs(test, cases[i].text);
        assert_tree_valid(&test->scene.voxels);
        assert_int_equal(oct_tree_voxel_count(&test->scene.voxels), cases[i].voxels);
        assert_runs(test, "box{ from = {0, 0, 0}, to = {0, 0, 0}, mode = 'intersect' }");
    }
}

static void single_voxels_keep_their_order(void **state) {
    assert_runs(*state,
                "assert(bounds() == nil)\n"
                "voxel(0, 0, 0, '#f00')  voxel{ 1, 0, 0, color = 0x00ff00 }\n"
                "box{ from = {1,0,0}, to = {4,1,1}, color = '#0000FF' }\n"
                "voxel{ at = {2,0,0}, mode = 'carve' }  voxel(3, 0, 0, '#123456')\n"
                "voxel{ at = {9,9,9}, mode = 'paint', color = '#fff' }\n"
                "voxel{ at = {900000,0,0}, mode = 'carve' }\n"
                "assert(get_voxel(0, 0, 0) == '#ff0000' and get_voxel{1,0,0} == '#0000ff')\n"
                "assert(get_voxel(2, 0, 0) == nil and get_voxel(3, 0, 0) == '#123456')\n"
                "local from, to = bounds()\n"
                "assert(from[1] == 0 and to[1] == 4 and voxel_count() == 3)\n"
                "voxel(-500000, 500000, 0)");
    const fixture *test = *state;
    assert_true(oct_tree_get(&test->scene.voxels, (oct_point){{-500000, 500000, 0}}, NULL));
}

static void painting_changes_only_what_is_given(void **state) {
    assert_runs(
        *state,
        "gold = material{ 'metal', roughness = 0.5 }\n"
        "box{ from = {0,0,0}, to = {3,1,1}, color = '#111111', material = gold }\n"
        "voxel{ at = {0,0,0}, mode = 'paint', color = '#222222' }\n"
        "voxel{ at = {1,0,0}, mode = 'paint', material = 'glass' }\n"
        "shape{ from = {1,0,0}, to = {9,1,1}, mode = 'paint',\n"
        "       inside = function(x) return x == 1 or '#333333' end }\n"
        "local color, kind = get_voxel(0, 0, 0) assert(color == '#222222' and kind == gold)\n"
        "color, kind = get_voxel(1, 0, 0)\n"
        "assert(color == '#111111' and kind == material'glass' and kind ~= gold)\n"
        "assert(get_voxel(2, 0, 0) == '#333333' and voxel_count() == 3)");
    const oct_scene *scene = &((fixture *)*state)->scene;
    assert_int_equal(scene->material_count, 3);
    assert_true(scene->materials[1].metallic == 1 && scene->materials[1].roughness == 0.5F);
    assert_true(oct_material_is_glass(&scene->materials[2]));
}

static void terrain_has_a_skin_and_a_core(void **state) {
    assert_runs(*state,
                "heightfield{ at = {10,20,-5}, size = {3,3}, fill = '#0000ff', skin = 2,\n"
                "  height = function(x, y) return x - 5 end,\n"
                "  color = ramp{ {5, '#000000'}, {7, '#fe0000'} } }\n"
                "assert(get_voxel(11, 21, 6) == nil and get_voxel(11, 21, 4) == '#7f0000')\n"
                "assert(get_voxel(11, 21, 3) == '#0000ff' and not get_voxel(11, 21, -6))\n"
                "heightfield{ height = {{1}, {1}}, color = {{'#111'}, {'#222'}} }\n"
                "assert(get_voxel(0, 1, 0) == '#222222')\n"
                "heightfield{ size = {1,1}, height = function() return 1, '#333' end }\n"
                "assert(get_voxel(0, 0, 0) == '#333333')");
}

static void terrain_takes_noise_and_ramps_as_any_function(void **state) {
    assert_runs(
        *state,
        "local hills, bands = noise{ size = 5, low = 1, high = 20 }, ramp{ {0,0}, {20,255} }\n"
        "heightfield{ size = {9,9}, height = hills, color = bands }\n"
        "for x = 0, 8 do\n"
        "  local top = math.floor(hills(x, 3) + 0.5)\n"
        "  assert(get_voxel(x, 3, top - 1) == bands(hills(x, 3)) and not get_voxel(x, 3, top))\n"
        "end");
}

static void colors_and_noise(void **state) {
    assert_runs(*state,
                "assert(rgb(255, 127.6, -3) == '#ff8000' and hsv(-120, 1, 1) == '#0000ff')\n"
                "assert(hsv(60, 0.5, 0.8) == '#cccc66')\n"
                "assert(mix('#000', '#c86400', 0.25) == '#321900')\n"
                "assert(select(2, channels('#102030')) == 32)\n"
                "local bands = ramp{ {0, '#111'}, {1, '#111'}, {1, '#222'} }\n"
                "assert(bands(-9) == '#111111' and bands(1) == '#222222')\n"
                "local hills = noise{ seed = 3, size = 9, octaves = 4, low = 5, high = 6 }\n"
                "assert(hills(1, 2) > 5 and hills(1, 2) < 6 and hills(1, 2) ~= hills(2, 2))\n"
                "assert(noise(0.3, 7) == noise{}(0.3, 7, 0))");
}

static void lights_and_cameras_are_stored(void **state) {
    assert_runs(*state, "sky{ color = '#ffffff' }  sun{ strength = 0 }\n"
                        "ground{ visible = false, height = -3 }\n"
                        "camera{ 'top', elevation = 90, ortho = 40 }  camera{ eye = {1,2,3} }");
    const oct_scene *scene = &((fixture *)*state)->scene;
    const oct_lighting *light = &scene->lighting;
    for (int channel = 0; channel < 3; channel++) {
        assert_float_equal(light->sky.zenith[channel], 1, 1e-6F);
        assert_float_equal(light->sky.horizon[channel], 1, 1e-6F);
    }
    assert_true(light->sky.strength == 1 && light->sun.strength == 0 && light->sun.elevation > 0);
    assert_true(!light->ground.visible && light->ground.has_height && light->ground.height == -3);
    assert_string_equal(scene->cameras[0].name, "top");
    assert_true(scene->cameras[0].view.ortho_height.value == 40);
    assert_true(scene->cameras[1].view.eye.value[2] == 3 && !scene->cameras[1].view.fov.is_given);
}

static void errors_name_the_place_and_the_argument(void **state) {
    static const char *const cases[][2] = {
        {"\nbox{ colour = 1 }", "test.lua:2: box: unknown key 'colour': did you mean 'color'?"},
        {"sun{ brightness = 1 }", "it must be one of azimuth, elevation"},
        {"sphere{ at = {0,0,0} }", "test.lua:1: sphere: 'radius' is missing"},
        {"sphere{ at = {0,0,0}, radius = 0/0 }", "'radius' must be a number, not NaN"},
        {"sphere{ at = {0,0,0}, radius = -1 }", "'radius' must be a number from 0"},
        {"sphere{ at = {0,0,0}, radius = '3' }", "not \"3\""},
        {"sphere{ at = {0,1/0,0}, radius = 1 }", "item 2 of 'at'"},
        {"sphere{ at = {0,0}, radius = 1 }", "'at' must be three numbers"},
        {"sphere{ {0,0,0}, radius = 1 }", "a value has no key"},
        {"sphere(1, 2)", "it takes one table"},
        {"voxel(1.5, 0, 0)", "voxel: 'x' must be a whole number, not 1.5"},
        {"voxel(0, 0, 0, '#12345g')", "'color' must be a colour"},
        {"voxel{ at = {0,0,0}, mode = 'crave' }", "did you mean 'carve'?"},
        {"voxel{ at = {0,0,0}, mode = 'paint' }", "painting needs 'color' or 'material'"},
        {"voxel(0, 0, 0, '#fff', 'glas')", "did you mean 'glass'?"},
        {"cone{ from = {0,0,0}, to = {0,0,0}, radius = 1 }", "different points"},
        {"heightfield{ height = { {1,2}, {3} } }", "'height' must have 2 rows of 2"},
        {"heightfield{ height = { {1,0/0} } }", "'height' at x = 1, y = 0"},
        {"shape{ from = {0,0,0}, to = {9,9,9}, inside = function(x) return x.y end }",
         "test.lua:1: attempt to index"},
        {"shape{ from = {0,0,0}, to = {9,9,9}, inside = voxel }", "cannot be changed from within"},
        {"camera{ fov = 30, ortho = 5 }", "not both"},
        {"box\xc2\xa0{}", "no-break space"},
        {"box{", "test.lua:1:"},
        {"\n\nerror()", "test.lua:3: an error with no message"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refused(*state, cases[i][0], cases[i][1]);
    assert_fails_with(*state, "voxel(0, 0, 500001)", OCTRAY_OUT_OF_RANGE, "z = 500001");
    assert_fails_with(*state, "for i = 1, 256 do voxel(i, 0, 0, 0, material{ emission = i }) end",
                      OCTRAY_OVER_LIMIT, "256 materials");
    assert_fails_with(*state, "sky{ map = 'absent.hdr' }", OCTRAY_NOT_FOUND,
                      "sky: 'map': absent.hdr");
}

static void a_failed_chunk_changes_nothing_but_variables(void **state) {
    fixture *test = *state;
    assert_runs(test, "voxel(1, 1, 1)");
    assert_refused(test,
                   "lamp = material'emissive' voxel(2, 2, 2, 0, lamp) voxel_count()\n"
                   "voxel(3, 3, 3) sun{ strength = 9 } camera{} error('stop')",
                   "stop");
    assert_true(test->scene.material_count == 1 && test->scene.camera_count == 0);
    assert_true(test->scene.lighting.sun.strength != 9);
    assert_runs(test, "voxel(4, 4, 4, 0, lamp) print(voxel_count(), 'voxels')");
    assert_string_equal(test->printed, "2\tvoxels");
    assert_true(test->scene.materials[1].emission > 0);
}

static void random_numbers_repeat(void **state) {
    static const char text[] = "local a = math.random() math.randomseed() print(a, math.random())";
    fixture *test = *state;
    char first[sizeof test->printed];
    assert_runs(test, text);
    memcpy(first, test->printed, sizeof first);
    fixture_restart(test, 0, 0);
    assert_runs(test, text);
    assert_string_equal(test->printed, first);
    assert_runs(test, "math.randomseed(0) local a = math.random() print(a, a)");
    assert_string_equal(test->printed, first);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        script_test(shapes_hold_the_centres_inside_them),
        script_test(single_voxels_keep_their_order),
        script_test(painting_changes_only_what_is_given),
        script_test(terrain_has_a_skin_and_a_core),
        script_test(terrain_takes_noise_and_ramps_as_any_function),
        script_test(colors_and_noise),
        script_test(lights_and_cameras_are_stored),
        script_test(errors_name_the_place_and_the_argument),
        script_test(a_failed_chunk_changes_nothing_but_variables),
        script_test(random_numbers_repeat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
