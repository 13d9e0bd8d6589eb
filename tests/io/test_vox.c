#include "vox_builder.h"

#include "support/pool.h"

#include <math.h>
#include <zlib.h>

static const oct_scene *read_voxels(oct_pool *pool, const sample *file, uint64_t count) {
    const oct_scene *scene = read_sample(pool, file);
    assert_int_equal(oct_tree_voxel_count(&scene->voxels), count);
    return scene;
}

static bool is_rotation(int code) {
    return (code & 3) != 3 && (code >> 2 & 3) != 3 && (code & 3) != (code >> 2 & 3);
}

// point = R * point + shift
static void move_point(double point[3], int code, const double shift[3]) {
    double matrix[3][3] = {{0}}, moved[3];
    matrix[0][code & 3] = code & 16 ? -1 : 1;
    matrix[1][code >> 2 & 3] = code & 32 ? -1 : 1;
    matrix[2][3 - (code & 3) - (code >> 2 & 3)] = code & 64 ? -1 : 1;
    for (int i = 0; i < 3; i++)
        moved[i] =
            matrix[i][0] * point[0] + matrix[i][1] * point[1] + matrix[i][2] * point[2] + shift[i];
    memcpy(point, moved, sizeof moved);
}

static void check_rotations(oct_pool *pool, int outer, int inner) {
    const oct_point size = {{3, 4, 5}};
    const uint8_t records[][4] = {{0, 0, 0, 1}, {2, 0, 0, 2}, {0, 3, 1, 3}, {1, 2, 4, 4}};
    const sample *file = vox_begin(150);
    vox_model(size, 4, records);
    vox_palette();
    char frame[64];
    snprintf(frame, sizeof frame, "_r=%d,_t=10 -20 3", outer);
    vox_transform(0, 1, -1, "", frame);
    vox_group(1, 1, (int32_t[]){2});
    snprintf(frame, sizeof frame, "_t=-7 1 40,_r=%d", inner);
    vox_transform(2, 3, 0, "", frame);
    vox_shape(3, 0);
    const oct_scene *scene = read_voxels(pool, file, 4);
    for (int i = 0; i < 4; i++) {
        double at[3];
        for (int axis = 0; axis < 3; axis++)
            at[axis] = records[i][axis] - floor(size.axis[axis] / 2.0) + 0.5;
        move_point(at, inner, (double[]){-7, 1, 40});
        move_point(at, outer, (double[]){10, -20, 3});
        assert_voxel(scene, (int)floor(at[0]), (int)floor(at[1]), (int)floor(at[2]), records[i][3]);
    }
}

static void all_pairs_of_rotations_place_voxel_centres(void **state) {
    int pairs = 0;
    for (int outer = 0; outer < 128; outer++) {
        for (int inner = 0; inner < 128; inner++) {
            if (is_rotation(outer) && is_rotation(inner)) {
                check_rotations(*state, outer, inner);
                pairs++;
            }
        }
    }
    assert_int_equal(pairs, 48 * 48);
    release_scene();
}

static void the_default_palette_has_its_known_colours(void **state) {
    const uint32_t known[][2] = {{1, 0xffffff},   {2, 0xffffcc},   {7, 0xffccff},
                                 {215, 0x000033}, {216, 0xee0000}, {226, 0x00ee00},
                                 {245, 0x000011}, {255, 0x111111}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        const sample *file = vox_begin(150);
        vox_dot((uint8_t)known[i][0]);
        assert_voxel(read_voxels(*state, file, 1), 0, 0, 0, known[i][1]);
    }
    release_scene();
}

// Two models in one place, listed against the order of their ids.
static const sample *overlap(int version, int count, const void *second_records) {
    const sample *file = vox_begin(version);
    vox_palette();
    vox_dot(1);
    vox_model((oct_point){{1, 1, 1}}, count, second_records);
    vox_transform(0, 1, -1, "", "");
    vox_group(1, 2, (int32_t[]){4, 2});
    for (int i = 0; i < 2; i++) {
        vox_transform(4 - 2 * i, 5 - 2 * i, 0, "", "");
        vox_shape(5 - 2 * i, i);
    }
    return file;
}

static void overlaps_go_by_version_and_last_record(void **state) {
    const uint8_t records[][4] = {{0, 0, 0, 9}, {0, 0, 0, 2}, {5, 0, 0, 3}, {0, 0, 0, 0}};
    assert_voxel(read_voxels(*state, overlap(150, 2, records), 1), 0, 0, 0, 2);
    assert_voxel(read_voxels(*state, overlap(200, 2, records), 1), 0, 0, 0, 1);
    assert_string_equal(warned, "");
    assert_voxel(read_voxels(*state, overlap(150, 4, records), 1), 0, 0, 0, 1);
    assert_contains(warned, "outside their model's size: 1");
    release_scene();
}

// One group is shown twice, and hidden once by its node and once by its layer.
static sample *shared_group(void) {
    sample *file = vox_begin(200);
    vox_transform(0, 1, -1, "", "");
    vox_group(1, 4, (int32_t[]){10, 11, 12, 13});
    vox_transform(10, 2, 0, "_hidden=0", "_t=10 0 0");
    vox_transform(11, 2, 0, "_hidden=1", "_t=20 0 0");
    vox_transform(12, 2, 1, "", "_t=30 0 0");
    vox_transform(13, 2, 7, "_name=on no known layer", "_t=40 0 0");
    vox_group(2, 1, (int32_t[]){3});
    vox_transform(3, 4, 0, "", "_t=0 0 5");
    vox_shape(4, 1);
    vox_model((oct_point){{1, 1, 1}}, 0, "");
    vox_dot(1);
    vox_dot(2);
    vox_entry("LAYR", 1, "_hidden=1");
    vox_entry("LAYR", 0, "_name=shown");
    vox_entry("rCAM", 0, "_radius=0");
    vox_entry("what", 0, "an=unknown chunk");
    return file;
}

static void groups_are_shared_and_hidden(void **state) {
    const oct_scene *scene = read_voxels(*state, shared_group(), 2);
    assert_voxel(scene, 10, 0, 5, 0xffffff);
    assert_voxel(scene, 40, 0, 5, 0xffffff);
    assert_string_equal(warned, "");
    assert_int_equal(scene->layer_count, 2);
    assert_string_equal(scene->layers[0].name, "shown");
    assert_string_equal(scene->layers[1].name, "shown (hidden)");
    assert_true(scene->layers[1].is_hidden && scene->active_layer == 0);
    assert_int_equal(oct_tree_voxel_count(&scene->layers[1].voxels), 2);
    release_scene();
}

// Two layers each cover the other in one place, which no order of them can show.
static void layers_keep_the_order_of_objects(void **state) {
    const sample *file = vox_begin(150);
    vox_palette();
    vox_transform(0, 1, -1, "", "");
    vox_group(1, 5, (int32_t[]){10, 11, 12, 13, 14});
    vox_transform(10, 2, 0, "", "");
    vox_transform(11, 3, 5, "", "");
    vox_transform(12, 3, 5, "", "_t=9 0 0");
    vox_transform(13, 2, 0, "", "_t=9 0 0");
    vox_transform(14, 2, 6, "", "");
    vox_shape(2, 0);
    vox_shape(3, 1);
    vox_dot(1);
    vox_dot(2);
    vox_entry("LAYR", 5, "_name=roof");
    vox_entry("LAYR", 6, "_name=roof,_hidden=1");
    const oct_scene *scene = read_voxels(*state, file, 2);
    assert_voxel(scene, 0, 0, 0, 2);
    assert_voxel(scene, 9, 0, 0, 1);
    const char *const names[] = {"Layer 0", "roof", "roof 2"};
    assert_int_equal(scene->layer_count, 3);
    for (int i = 0; i < 3; i++) {
        assert_string_equal(scene->layers[i].name, names[i]);
        assert_int_equal(oct_tree_voxel_count(&scene->layers[i].voxels), i < 2 ? 2 : 1);
    }
    release_scene();
}

static void animations_show_their_lowest_frame(void **state) {
    const sample *file = vox_begin(150);
    vox_palette();
    vox_open_chunk("PACK");
    VOX_INTS(2);
    vox_close_chunk();
    vox_dot(1);
    vox_dot(2);
    assert_voxel(read_voxels(*state, file, 1), 0, 0, 0, 1);
    assert_contains(warned, "first frame");

    vox_open_chunk("nTRN");
    VOX_INTS(0, 0, 1, -1, -1, 2);
    vox_dict("_f=9,_t=9 0 0");
    vox_dict("_f=3,_t=3 0 0");
    vox_close_chunk();
    vox_open_chunk("nSHP");
    VOX_INTS(1, 0, 2, 0);
    vox_dict("_f=5");
    VOX_INTS(1);
    vox_dict("_f=2");
    vox_close_chunk();
    vox_entry("rCAM", 0, "_radius=80");
    assert_voxel(read_voxels(*state, file, 1), 3, 0, 0, 2);
    assert_contains(warned, "first frame");
    assert_contains(warned, "cameras");
    release_scene();
}

// A model of 3x2x2 whose cells hold 0 to 11, in a stream that lacks its last `cut` bytes.
static void add_compressed(sample *file, oct_point size, size_t cut) {
    uint8_t packed[64];
    uLongf length = sizeof packed;
    assert_int_equal(compress(packed, &length, (Bytef[]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, 12),
                     Z_OK);
    vox_open_chunk("TDCZ");
    vox_ints(3, size.axis);
    put_bytes(file, packed, length - cut);
    vox_close_chunk();
}

static const sample *teardown_file(oct_point size, size_t cut) {
    sample *file = vox_begin(150);
    vox_palette();
    add_compressed(file, size, cut);
    return file;
}

static void teardown_models_are_inflated(void **state) {
    const oct_point size = {{3, 2, 2}};
    for (size_t cut = 0; cut <= 4; cut += 4) {
        const oct_scene *scene = read_voxels(*state, teardown_file(size, cut), 11);
        for (int i = 1; i < 12; i++)
            assert_voxel(scene, i % 3 - 1, i / 3 % 2 - 1, i / 6 - 1, (oct_value)i);
    }
    assert_refused(*state, teardown_file(size, 9), OCTRAY_BAD_DATA, "TDCZ data is damaged");
    assert_refused(*state, teardown_file((oct_point){{4096, 4096, 4096}}, 0), OCTRAY_OVER_LIMIT,
                   "limit");
}

static oct_material material_at_origin(oct_pool *pool, const sample *file) {
    const oct_scene *scene = read_voxels(pool, file, 1);
    oct_value value = 0;
    assert_true(oct_tree_get(&scene->voxels, (oct_point){{0}}, &value));
    assert_int_equal(scene->material_count, 1 + oct_value_material(value));
    const oct_material material = scene->materials[oct_value_material(value)];
    release_scene();
    return material;
}

static oct_material matl(oct_pool *pool, const char *pairs) {
    const sample *file = vox_begin(200);
    vox_dot(7);
    vox_entry("MATL", 7, pairs);
    for (int unused = 0; unused <= 256; unused += 8)
        vox_entry("MATL", unused, "_type=_metal,_metal=0.125");
    return material_at_origin(pool, file);
}

static void materials_go_by_their_type(void **state) {
    const oct_material stale = matl(*state, "_emit=0.5,_metal=1,_rough=0.1,_ior=0.3");
    assert_true(stale.emission == 0 && stale.metallic == 0 && stale.ior == OCT_DIFFUSE.ior);
    const oct_material metal = matl(*state, "_type=_metal,_metal=0.75,_trans=1,_rough=0.25");
    assert_true(metal.metallic == 0.75F && metal.transparency == 0 && metal.roughness == 0.25F);
    const oct_material glass = matl(*state, "_type=_glass,_alpha=0.5,_metal=1,_ior=0.25");
    assert_true(glass.transparency == 0.5F && glass.metallic == 0 && glass.ior == 1.25F);
    assert_true(glass.density == 0.25F);
    const oct_material blend = matl(*state, "_type=_blend,_metal=0.5,_alpha=1,_weight=1,_ri=2");
    assert_true(blend.metallic == 0.5F && blend.transparency == 0 && blend.ior == 2);
    assert_true(matl(*state, "_type=_emit,_weight=0.5,_flux=2").emission == 16);
    assert_true(matl(*state, "_type=_metal,_metal=lots").metallic == 0);
    assert_contains(warned, "not a number");
    assert_true(matl(*state, "_type=_media,_d=0.5").density == 0.5F);
    assert_contains(warned, "cloud");

    const sample *file = vox_begin(150);
    vox_dot(7);
    vox_open_chunk("MATT");
    const int32_t one = 0x3f800000, half = 0x3f000000, quarter = 0x3e800000;
    VOX_INTS(7, 2, one, 0x8a, half, quarter, one); // glass with roughness, ior and total power
    vox_close_chunk();
    const oct_material old = material_at_origin(*state, file);
    assert_true(old.transparency == 1 && old.roughness == 0.5F && old.ior == 1.25F);
}

static const sample *one_transform(int child, int model, const char *frame) {
    const sample *file = vox_begin(150);
    vox_dot(1);
    vox_transform(0, child, -1, "", frame);
    vox_shape(1, model);
    return file;
}

static void broken_graphs_are_refused(void **state) {
    assert_refused(*state, one_transform(0, 0, ""), OCTRAY_BAD_DATA, "cycle");
    assert_refused(*state, one_transform(5, 0, ""), OCTRAY_BAD_DATA, "node 5 is missing");
    assert_refused(*state, one_transform(1, 1, ""), OCTRAY_BAD_DATA, "model 1 is missing");
    assert_refused(*state, one_transform(1, 0, "_r=0"), OCTRAY_BAD_DATA, "48 rotations");
    assert_refused(*state, one_transform(1, 0, "_t=1 2"), OCTRAY_BAD_DATA, "three whole numbers");
    assert_refused(*state, one_transform(1, 0, "_t=500001 0 0"), OCTRAY_OUT_OF_RANGE,
                   "coordinate range");
    const sample *file = one_transform(1, 0, "");
    vox_shape(1, 0);
    assert_refused(*state, file, OCTRAY_BAD_DATA, "two nodes");
}

// Each group lists the next one `width` times.
static const sample *nested_groups(int depth, int width, int voxels) {
    static const uint8_t records[1 << 14][4];
    const sample *file = vox_begin(150);
    vox_model((oct_point){{1, 1, 1}}, voxels, records);
    for (int id = 0; id < depth; id++)
        vox_group(id, width, (int32_t[]){id + 1, id + 1});
    vox_shape(depth, 0);
    return file;
}

static void explosions_meet_their_limits(void **state) {
    read_sample(*state, nested_groups(1023, 1, 1));
    assert_refused(*state, nested_groups(1024, 1, 1), OCTRAY_OVER_LIMIT, "limit of 1024 nodes");
    assert_refused(*state, nested_groups(60, 2, 1), OCTRAY_OVER_LIMIT,
                   "limit of 1048576 instances");
    assert_refused(*state, nested_groups(17, 2, 1 << 14), OCTRAY_OVER_LIMIT, "limit of 1073741824");
}

static void damage_is_survived(void **state) {
    sample *file = shared_group();
    vox_entry("MATL", 1, "_type=_glass,_trans=0.5");
    assert_every_truncation_is_refused(*state, file);
    assert_survives_damage(*state, file);
    file = vox_begin(150);
    add_compressed(file, (oct_point){{3, 2, 2}}, 0);
    assert_survives_damage(*state, file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(all_pairs_of_rotations_place_voxel_centres),
        pool_test(the_default_palette_has_its_known_colours),
        pool_test(overlaps_go_by_version_and_last_record),
        pool_test(groups_are_shared_and_hidden),
        pool_test(layers_keep_the_order_of_objects),
        pool_test(animations_show_their_lowest_frame),
        pool_test(teardown_models_are_inflated),
        pool_test(materials_go_by_their_type),
        pool_test(broken_graphs_are_refused),
        pool_test(explosions_meet_their_limits),
        pool_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
