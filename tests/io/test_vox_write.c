#include "exporting.h"

#include "io/vox/palette.h"
#include "scene/layers.h"

#include <math.h>
#include <stdlib.h>

static int chunk_count(const char *path, const char *id) {
    size_t size = 0;
    const uint8_t *bytes = bytes_of(path, &size);
    int count = 0;
    int32_t numbers[2];
    for (size_t at = 20; at < size; at += 12 + (size_t)numbers[0]) {
        memcpy(numbers, bytes + at + 4, 8);
        count += memcmp(bytes + at, id, 4) == 0;
    }
    return count;
}

static void a_wide_scene_is_cut_into_models_that_come_back_in_place(void **state) {
    test_random random = {1};
    dense_grid grid = dense_create((oct_box){{{-301, -9, -4}}, {{300, 250, 3}}});
    dense_randomize(&grid, &random, 2000, 200);
    for (size_t i = 0; i < grid.size; i++)
        if (grid.cells[i] != DENSE_EMPTY)
            grid.cells[i] &= 0xffffff;
    set_voxels(*state, &grid);
    write_scene(*state, "a.vox");
    assert_string_equal(warned, "");
    assert_in_range(chunk_count("a.vox", "SIZE"), 3, 6);
    assert_tree_equals_dense(&read_back(*state, "a.vox")->voxels, &grid);
    dense_free(&grid);
}

static void one_that_fits_is_one_model_wherever_it_lies(void **state) {
    oct_scene *scene = *state;
    write_scene(scene, "a.vox");
    assert_int_equal(oct_tree_voxel_count(&read_back(scene, "a.vox")->voxels), 0);
    add_block(scene, (oct_box){{{-100, -7, 900}}, {{156, 2, 905}}}, 0x123456);
    write_scene(scene, "a.vox");
    assert_int_equal(chunk_count("a.vox", "SIZE"), 1);
    assert_true(oct_tree_equal(&read_back(scene, "a.vox")->voxels, &scene->voxels));
}

static void far_voxels_are_kept_with_a_warning(void **state) {
    oct_scene *scene = *state;
    add_block(scene, oct_cell_box((oct_point){{-500000, -500000, -500000}}, 0), 1);
    add_block(scene, oct_cell_box((oct_point){{500000, 500000, 500000}}, 0), 2);
    write_scene(scene, "a.vox");
    assert_contains(warned, "beyond MagicaVoxel's range");
    assert_true(oct_tree_equal(&read_back(scene, "a.vox")->voxels, &scene->voxels));
}

static void too_many_voxels_are_refused(void **state) {
    add_block(*state, oct_cell_box((oct_point){{0}}, 16), 1);
    assert_not_written(*state, "a.vox", OCTRAY_OVER_LIMIT, "500000000 voxels");
}

static void layers_keep_their_order_names_and_visibility(void **state) {
    oct_scene *scene = *state;
    add_block(scene, (oct_box){{{0, 0, 0}}, {{9, 9, 9}}}, 1);
    const char *names[] = {"Roof \"é\"", "Empty", "Top"};
    for (int i = 0; i < 3; i++) {
        assert_ok(oct_layer_add(scene, names[i], &error));
        if (i != 1)
            add_block(scene, (oct_box){{{i, 3, 3}}, {{20, 5, 5}}}, 2 + (oct_value)i);
    }
    assert_ok(oct_layer_show(scene, 1, false, &error));
    write_scene(scene, "a.vox");
    assert_string_equal(warned, "");
    const oct_scene *back = read_back(scene, "a.vox");
    assert_true(oct_tree_equal(&back->voxels, &scene->voxels));
    for (int i = 0, last = -1; i < scene->layer_count; i++) {
        const oct_layer *layer = &scene->layers[i];
        const int found = oct_layer_find(back, layer->name);
        if (found < 0 && oct_node_is_empty(layer->voxels.root))
            continue;
        assert_true(found > last);
        assert_int_equal(back->layers[found].is_hidden, layer->is_hidden);
        assert_true(oct_tree_equal(&back->layers[found].voxels, &layer->voxels));
        last = found;
    }
}

static void add_material_voxel(oct_scene *scene, int x, const oct_material *material) {
    uint32_t index = 0;
    assert_ok(oct_scene_add_material(scene, material, &index, &error));
    add_block(scene, oct_cell_box((oct_point){{x, 0, 0}}, 0), oct_value_of(0x8090a0, index));
}

static const oct_material *material_at(const oct_scene *scene, int x) {
    oct_value value = 0;
    assert_true(oct_tree_get(&scene->voxels, (oct_point){{x, 0, 0}}, &value));
    return &scene->materials[oct_value_material(value)];
}

static void materials_come_back_exactly(void **state) {
    const oct_material kept[] = {
        OCT_DIFFUSE,
        OCT_MATERIAL_WITH(.metallic = 1, .roughness = 0.25F),
        OCT_MATERIAL_WITH(.gloss = 1, .roughness = 0.5F, .ior = 1.25F),
        OCT_MATERIAL_WITH(.transparency = 1, .ior = 1.33F, .density = 0.75F),
        OCT_MATERIAL_WITH(.transparency = 0.5F, .metallic = 0.25F, .gloss = 1, .ior = 2,
                          .density = 1),
        OCT_MATERIAL_WITH(.transparency = 1, .ior = 1, .density = 0.125F),
        OCT_MATERIAL_WITH(.emission = 0.5F),
        OCT_MATERIAL_WITH(.emission = 40),
    };
    const int count = sizeof kept / sizeof *kept;
    for (int i = 0; i < count; i++)
        add_material_voxel(*state, i, &kept[i]);
    write_scene(*state, "a.vox");
    assert_string_equal(warned, "");
    const oct_scene *back = read_back(*state, "a.vox");
    for (int i = 0; i < count; i++)
        assert_true(oct_materials_equal(material_at(back, i), &kept[i]));

    const oct_material odd =
        OCT_MATERIAL_WITH(.metallic = 0.1F, .gloss = 0.2F, .transparency = 0.3F, .roughness = 0.4F,
                          .ior = 1.7F, .density = 0.02F, .emission = 7000);
    add_material_voxel(*state, count, &odd);
    write_scene(*state, "a.vox");
    assert_contains(warned, "MagicaVoxel has none like them: 1\n");
    assert_true(oct_materials_equal(material_at(read_back(*state, "a.vox"), count), &odd));
}

static int color_distance(oct_value a, oct_value b) {
    int most = 0;
    for (int shift = 0; shift < 24; shift += 8)
        most = (int)fmax(most, abs((int)(a >> shift & 255) - (int)(b >> shift & 255)));
    return most;
}

// The skin has 200 far-apart colours and a lamp; the inside has thousands.
static void the_palette_goes_to_what_can_be_seen(void **state) {
    oct_scene *scene = *state;
    uint32_t lamp = 0;
    assert_ok(oct_scene_add_material(scene, &(oct_material)OCT_MATERIAL_WITH(.emission = 2), &lamp,
                                     &error));
    test_random random = {4};
    dense_grid grid = dense_create((oct_box){{{0, 0, 0}}, {{20, 20, 20}}});
    const oct_box inside = {{{1, 1, 1}}, {{19, 19, 19}}};
    for (size_t i = 0; i < grid.size; i++) {
        const int64_t n = (int64_t)i % 199;
        grid.cells[i] = oct_box_holds(inside, dense_point(&grid, i))
                            ? (int64_t)(random_bits(&random) & 0xffffff)
                            : 51 * (n / 36 << 16 | n / 6 % 6 << 8 | n % 6);
    }
    grid.cells[0] = oct_value_of(0x333333, lamp);
    set_voxels(scene, &grid);
    write_scene(scene, "a.vox");
    assert_contains(warned, "reduced to a palette of 255");
    const oct_scene *back = read_back(scene, "a.vox");
    assert_true(material_at(back, 0)->emission == 2);
    for (size_t i = 0; i < grid.size; i++) {
        oct_value value = 0;
        assert_true(oct_tree_get(&back->voxels, dense_point(&grid, i), &value));
        assert_int_equal(back->materials[oct_value_material(value)].emission > 0, i == 0);
        if (!oct_box_holds(inside, dense_point(&grid, i)))
            assert_int_equal(color_distance(value, (oct_value)grid.cells[i]), 0);
    }
    dense_free(&grid);
}

// An even grid of 255 colours over this square would be out by up to 8, and 5.3 on average.
static void a_gradient_stays_near_its_colours(void **state) {
    enum { COUNT = 1 << 16 };
    oct_color_sample *samples = calloc(COUNT, sizeof *samples);
    for (oct_value i = 0; i < COUNT; i++)
        samples[i] = (oct_color_sample){.value = i << 8 | 0x40, .weight = 1};
    oct_value palette[OCT_PALETTE_SIZE];
    assert_int_equal(oct_quantize(samples, COUNT, palette), OCT_PALETTE_SIZE);
    double sum = 0;
    for (int i = 0; i < COUNT; i++)
        sum += color_distance(samples[i].value, palette[samples[i].entry]);
    free(samples);
    assert_true(sum / COUNT < 7.5);
}

static void of_256_materials_only_the_least_seen_is_lost(void **state) {
    for (uint32_t least = 0; least < 256; least += 85) {
        oct_color_sample samples[256];
        for (uint32_t i = 0; i < 256; i++)
            samples[i] =
                (oct_color_sample){.value = oct_value_of(i, i), .weight = i == least ? 1 : 9};
        oct_value palette[OCT_PALETTE_SIZE];
        assert_int_equal(oct_quantize(samples, 256, palette), OCT_PALETTE_SIZE);
        for (int i = 0; i < 256; i++)
            assert_int_equal(palette[samples[i].entry] == samples[i].value,
                             oct_value_material(samples[i].value) != least);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        export_test(a_wide_scene_is_cut_into_models_that_come_back_in_place),
        export_test(one_that_fits_is_one_model_wherever_it_lies),
        export_test(far_voxels_are_kept_with_a_warning),
        export_test(too_many_voxels_are_refused),
        export_test(layers_keep_their_order_names_and_visibility),
        export_test(materials_come_back_exactly),
        export_test(the_palette_goes_to_what_can_be_seen),
        cmocka_unit_test(a_gradient_stays_near_its_colours),
        cmocka_unit_test(of_256_materials_only_the_least_seen_is_lost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
