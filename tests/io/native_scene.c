#include "native_scene.h"

#include "scene/layers.h"
#include "support/dense.h"
#include "support/test.h"

enum { LAYERS = 5, ACTIVE_LAYER = 2, MAP_WIDTH = 6, MAP_HEIGHT = 3 };

static const struct {
    const char *name;
    bool is_hidden;
    oct_box box;
} layers[LAYERS] = {
    {"Rock", false, {{{-37, -35, -18}}, {{41, 33, 0}}}},
    {"Kugel \xc3\xa4", false, {{{-9, -9, -9}}, {{9, 9, 9}}}},
    {"Rock again", true, {{{-37, -35, -18}}, {{41, 33, 0}}}},
    {"Nothing", false, {{{0, 0, 0}}, {{1, 1, 1}}}},
    {"Far", true, {{{499998, -500000, 499998}}, {{500001, -499997, 500001}}}},
};

static const oct_material materials[] = {
    OCT_MATERIAL_WITH(),
    OCT_MATERIAL_WITH(.metallic = 0.9F, .gloss = 0.1F, .roughness = 0.3F, .ior = 1.45F),
    OCT_MATERIAL_WITH(.gloss = 1, .transparency = 0.8F, .roughness = 0.05F, .ior = 1.33F,
                      .density = 0.25F),
    OCT_MATERIAL_WITH(.ior = 1, .emission = 12.5F),
};

static const oct_stored_camera cameras[] = {
    {"hero",
     {OCT_PERSPECTIVE, .eye = {true, {60.5, -80.25, 40.1}}, .target = {true, {0, 1, -2}},
      .fov = {true, 35}, .aperture = {true, 0.7}, .focus = {true, 101.3}}},
    {"plan",
     {OCT_ORTHOGRAPHIC, .azimuth = {true, -15}, .elevation = {true, 90},
      .ortho_height = {true, 120}}},
    {"iso", {OCT_ISOMETRIC, .zoom = {true, 1.25}}},
    {"open", {.projection = OCT_PROJECTION_UNSET}},
};

static const oct_lighting lighting = {
    .sun = {-130.5F, 22, {1, 0.8F, 0.6F}, 2.5F, 1.5F},
    .sky = {{0.1F, 0.2F, 0.9F}, {0.7F, 0.75F, 0.8F}, .rotation = 33, .strength = 0.4F},
    .ground = {true, true, -20, {0.2F, 0.3F, 0.1F}},
};

static const double cell_size = 0.05;

static float map_value(int pixel, int channel) {
    return channel == 3 ? 1 : (float)(pixel * 3 + channel) / 7;
}

// The rock repeats, so it has references. The ball has more values than the palette has slots.
static int64_t voxel_of(int layer, oct_point at) {
    if (layer == 0 || layer == 2)
        return at.z == -1 && (at.x & 2) ? 0x0140a030 : 0x00808078;
    if (layer == 1 && at.x * at.x + at.y * at.y + at.z * at.z <= 64)
        return oct_value_of((at.x + 9) * 14 << 16 | (at.y + 9) * 14 << 8 | (at.z > 0) * 255, 2);
    return layer == 4 && (at.x + at.y + at.z) % 2 == 0 ? (int64_t)0xffffffff : DENSE_EMPTY;
}

static dense_grid grid_of(int layer) {
    dense_grid grid = dense_create(layers[layer].box);
    for (size_t i = 0; i < grid.size; i++)
        grid.cells[i] = voxel_of(layer, dense_point(&grid, i));
    return grid;
}

static void make_layers(oct_scene *scene) {
    oct_layer made[LAYERS];
    for (int i = 0; i < LAYERS; i++) {
        dense_grid grid = grid_of(i);
        made[i] = (oct_layer){.is_hidden = layers[i].is_hidden,
                              .voxels = dense_to_tree(&grid, scene->voxels.pool)};
        memcpy(made[i].name, layers[i].name, strlen(layers[i].name) + 1);
        dense_free(&grid);
    }
    assert_ok(oct_scene_set_layers(scene, made, LAYERS, NULL, &error));
    for (int i = 0; i < LAYERS; i++)
        oct_tree_clear(&made[i].voxels);
    scene->active_layer = ACTIVE_LAYER;
}

void native_scene_make(oct_scene *scene) {
    make_layers(scene);
    scene->cell_size = cell_size;
    memcpy(scene->materials, materials, sizeof materials);
    scene->material_count = sizeof materials / sizeof *materials;
    memcpy(scene->cameras, cameras, sizeof cameras);
    scene->camera_count = sizeof cameras / sizeof *cameras;
    scene->lighting = lighting;
    oct_image *map = &scene->lighting.sky.map;
    assert_ok(oct_image_create(map, MAP_WIDTH, MAP_HEIGHT, &error));
    for (int i = 0; i < MAP_WIDTH * MAP_HEIGHT * 4; i++)
        map->pixels[i / 4][i % 4] = map_value(i / 4, i % 4);
}

static void check_layers(const oct_scene *scene) {
    assert_int_equal(scene->layer_count, LAYERS);
    assert_int_equal(scene->active_layer, ACTIVE_LAYER);
    dense_grid seen = dense_create((oct_box){{{-37, -35, -18}}, {{41, 33, 9}}});
    for (int i = 0; i < LAYERS; i++) {
        assert_string_equal(scene->layers[i].name, layers[i].name);
        assert_int_equal(scene->layers[i].is_hidden, layers[i].is_hidden);
        dense_grid grid = grid_of(i);
        assert_tree_equals_dense(&scene->layers[i].voxels, &grid);
        for (size_t at = 0; !layers[i].is_hidden && at < grid.size; at++)
            if (grid.cells[at] != DENSE_EMPTY)
                dense_set(&seen, dense_point(&grid, at), grid.cells[at]);
        dense_free(&grid);
    }
    assert_tree_equals_dense(&scene->voxels, &seen);
    dense_free(&seen);
}

// For members without padding.
#define assert_same(a, b, member) assert_memory_equal(&(a)->member, &(b)->member, sizeof(a)->member)
#define assert_same_option(a, b, member)                                                           \
    do {                                                                                           \
        assert_same(&(a)->member, &(b)->member, is_given);                                         \
        assert_same(&(a)->member, &(b)->member, value);                                            \
    } while (0)

static void check_view(const oct_view *a, const oct_view *b) {
    assert_same(a, b, projection);
    assert_same_option(a, b, eye);
    assert_same_option(a, b, target);
    assert_same_option(a, b, azimuth);
    assert_same_option(a, b, elevation);
    assert_same_option(a, b, zoom);
    assert_same_option(a, b, fov);
    assert_same_option(a, b, ortho_height);
    assert_same_option(a, b, aperture);
    assert_same_option(a, b, focus);
}

static void check_lighting(const oct_lighting *found) {
    assert_same(found, &lighting, sun);
    assert_same(found, &lighting, sky.zenith);
    assert_same(found, &lighting, sky.horizon);
    assert_same(found, &lighting, sky.rotation);
    assert_same(found, &lighting, sky.strength);
    assert_same(found, &lighting, ground.visible);
    assert_same(found, &lighting, ground.has_height);
    assert_same(found, &lighting, ground.height);
    assert_same(found, &lighting, ground.color);
    assert_int_equal(found->sky.map.width, MAP_WIDTH);
    assert_int_equal(found->sky.map.height, MAP_HEIGHT);
    for (int i = 0; i < MAP_WIDTH * MAP_HEIGHT * 4; i++)
        assert_true(found->sky.map.pixels[i / 4][i % 4] == map_value(i / 4, i % 4));
}

void assert_is_native_scene(const oct_scene *scene) {
    check_layers(scene);
    check_lighting(&scene->lighting);
    assert_true(scene->cell_size == cell_size);
    assert_int_equal(scene->material_count, sizeof materials / sizeof *materials);
    assert_memory_equal(scene->materials, materials, sizeof materials);
    assert_int_equal(scene->camera_count, sizeof cameras / sizeof *cameras);
    for (int i = 0; i < scene->camera_count; i++) {
        assert_string_equal(scene->cameras[i].name, cameras[i].name);
        check_view(&scene->cameras[i].view, &cameras[i].view);
    }
}
