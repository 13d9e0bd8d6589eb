// Public scenes, against the figures that a separate reader gives for them.
#include "io/format.h"
#include "measure/measure.h"

#include "support/data.h"
#include "support/dense.h"
#include "support/files.h"
#include "support/pool.h"

#include <stdlib.h>

static const struct known_scene {
    const char *name;
    uint64_t voxels, area;
    int size[3], colors;
    float centroid[3]; // from the lowest corner
} known_scenes[] = {
    {"vox/scene_house6.vox", 207466, 60320, {126, 124, 64}, 24, {64.74F, 70.62F, 24.98F}},
    {"vox/scene_church1.vox", 181774, 44228, {124, 123, 24}, 22, {62.63F, 86.41F, 10.25F}},
    {"vox/scene_park.vox", 27716, 38338, {126, 126, 20}, 15, {68.97F, 65.86F, 1.89F}},
    {"vox/scene_tentcity.vox", 88033, 54262, {126, 126, 26}, 28, {73.95F, 71.62F, 8.90F}},
    {"vox/test_multiple_model_scene.vox", 12926, 26760, {106, 106, 16}, 7, {53.53F, 50.11F, 3.70F}},
    {"vox/test_meta_chunk.vox", 64000, 9600, {40, 40, 40}, 1, {19.50F, 19.50F, 19.50F}},
    {"binvox/park.binvox", 27716, 38338, {126, 126, 20}, 1, {68.97F, 65.86F, 1.89F}},
    {"octomap/geb079.bt", 185673, 357010, {487, 187, 39}, 1, {252.67F, 93.76F, 17.41F}},
    {"octomap/bunny-1024.bt", 3218310, 7187374, {1024, 794, 1016}, 1, {446.23F, 331.55F, 406.54F}},
};

typedef struct tally {
    double sums[3];
    uint32_t colors[256];
    int color_count;
} tally;

static bool add_leaf(void *user, oct_point origin, int level, oct_value value) {
    tally *total = user;
    const double side = 1 << level;
    for (int axis = 0; axis < 3; axis++)
        total->sums[axis] += side * side * side * (origin.axis[axis] + (side - 1) / 2);
    int slot = 0;
    while (slot < total->color_count && total->colors[slot] != oct_value_color(value))
        slot++;
    total->colors[slot] = oct_value_color(value);
    total->color_count += slot == total->color_count;
    return total->color_count < 256;
}

static void check_scene(oct_pool *pool, const struct known_scene *known) {
    oct_scene scene;
    oct_scene_init(&scene, pool);
    assert_ok(read_scene_file(&scene, test_data_path(known->name), &error));
    assert_tree_valid(&scene.voxels);
    assert_int_equal(oct_tree_voxel_count(&scene.voxels), known->voxels);
    tally total = {0};
    assert_true(oct_tree_visit_leaves(&scene.voxels, add_leaf, &total));
    assert_int_equal(total.color_count, known->colors);
    oct_measures found;
    assert_ok(oct_measure(&scene.voxels, OCT_BY_FACE, 0, &found, NULL, &error));
    assert_int_equal(found.area, known->area);
    const oct_box bounds = oct_tree_bounds(&scene.voxels);
    for (int axis = 0; axis < 3; axis++) {
        assert_int_equal(bounds.max.axis[axis] - bounds.min.axis[axis], known->size[axis]);
        const double mean = total.sums[axis] / (double)known->voxels - bounds.min.axis[axis];
        assert_float_equal(mean, known->centroid[axis], 0.0051);
        assert_float_equal(found.centroid[axis] - 0.5 - bounds.min.axis[axis], mean, 1e-4);
    }
    oct_scene_release(&scene);
}

static void real_files_give_their_known_figures(void **state) {
    for (size_t i = 0; i < sizeof known_scenes / sizeof *known_scenes; i++)
        check_scene(*state, &known_scenes[i]);
}

// Gives the size of the scene as an .octray file.
static size_t check_native_copy(oct_pool *pool, const char *name) {
    static oct_scene scene, back;
    oct_scene_init(&scene, pool);
    oct_scene_init(&back, pool);
    assert_ok(read_scene_file(&scene, test_data_path(name), &error));
    char *data = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&data, &size);
    assert_ok(oct_native_format.write(&(oct_write_job){.scene = &scene}, stream, &error));
    fclose(stream);
    oct_input input = oct_input_of_memory(name, data, size);
    assert_ok(oct_scene_read(&back, &input, NULL, NULL, &error));
    assert_true(oct_tree_equal(&scene.voxels, &back.voxels));
    free(data);
    oct_scene_release(&scene);
    oct_scene_release(&back);
    return size;
}

static void real_files_survive_the_native_format(void **state) {
    for (size_t i = 0; i < sizeof known_scenes / sizeof *known_scenes; i++)
        check_native_copy(*state, known_scenes[i].name);
    const size_t house_under_xz = 142508;
    assert_in_range(check_native_copy(*state, "vox/scene_house6.vox"), 1, house_under_xz - 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {pool_test(real_files_give_their_known_figures),
                                       pool_test(real_files_survive_the_native_format)};
    return test_data_is_present() ? cmocka_run_group_tests(tests, NULL, NULL) : TEST_SKIPPED;
}
