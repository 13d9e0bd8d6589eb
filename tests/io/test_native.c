#include "native_scene.h"
#include "reading.h"

#include "edit/edit.h"
#include "edit/shapes/shapes.h"
#include "scene/layers.h"
#include "support/checkerboard.h"
#include "support/dense.h"
#include "support/files.h"
#include "support/pool.h"
#include "support/scratch.h"
#include "tree/census.h"

#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define PATH "scene.octray"

static oct_scene scene, back;
static sample file, other;

static void load_bytes(sample *to, const char *path) {
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    to->name = PATH;
    to->size = fread(to->data, 1, sizeof to->data, stream);
    assert_true(feof(stream));
    fclose(stream);
}

static void save(const oct_scene *saved) {
    warned[0] = 0;
    assert_ok(oct_scene_write(saved, PATH, &collecting_context, &error));
    assert_string_equal(warned, "");
}

// Saves `scene` and reads it into `back`. Returns the file's size.
static size_t round_trip(void) {
    save(&scene);
    oct_scene_init(&back, scene.voxels.pool);
    assert_ok(read_scene_file(&back, PATH, &error));
    assert_tree_valid(&back.voxels);
    assert_true(oct_tree_equal(&scene.voxels, &back.voxels));
    struct stat status;
    assert_int_equal(stat(PATH, &status), 0);
    return (size_t)status.st_size;
}

static void clean_up(void) {
    oct_scene_release(&scene);
    oct_scene_release(&back);
    assert_int_equal(unlink(PATH), 0);
}

static void assert_file_is_unchanged(void) {
    load_bytes(&other, PATH);
    assert_int_equal(other.size, file.size);
    assert_memory_equal(other.data, file.data, file.size);
}

static void the_version_1_file_opens(void **state) {
    load_bytes(&file, NATIVE_SCENE_PATH);
    assert_is_native_scene(read_sample(*state, &file));
    assert_string_equal(warned, "");
    release_scene();
}

static void everything_comes_back_and_saves_to_the_same_bytes(void **state) {
    oct_scene_init(&scene, *state);
    native_scene_make(&scene);
    round_trip();
    assert_is_native_scene(&back);
    assert_true(oct_node_identical(back.layers[0].voxels.root, back.layers[2].voxels.root));
    load_bytes(&file, PATH);
    save(&back);
    assert_file_is_unchanged();
    clean_up();
}

static void an_empty_scene_comes_back(void **state) {
    oct_scene_init(&scene, *state);
    round_trip();
    assert_int_equal(back.layer_count, 1);
    clean_up();
}

static void the_longest_lists_come_back(void **state) {
    oct_scene_init(&scene, *state);
    native_scene_make(&scene);
    for (int i = 0; i < OCT_MAX_MATERIALS; i++) {
        char name[OCT_MAX_NAME_BYTES];
        snprintf(name, sizeof name, "%063d", i);
        if (scene.layer_count < OCT_MAX_LAYERS)
            assert_ok(oct_layer_duplicate(&scene, 2, name, &error));
        if (scene.camera_count < OCT_MAX_CAMERAS)
            assert_ok(oct_scene_set_camera(&scene, name, &scene.cameras[0].view, &error));
        scene.materials[i].emission = (float)i;
        if (i % 2)
            memcpy(scene.material_names[i], name, sizeof name);
    }
    scene.material_count = OCT_MAX_MATERIALS;
    round_trip();
    assert_int_equal(back.layer_count, OCT_MAX_LAYERS);
    assert_string_equal(back.layers[100].name, scene.layers[100].name);
    assert_int_equal(back.camera_count, OCT_MAX_CAMERAS);
    assert_memory_equal(back.materials, scene.materials, sizeof scene.materials);
    assert_memory_equal(back.material_names, scene.material_names, sizeof scene.material_names);
    clean_up();
}

static void every_flipped_bit_and_truncation_is_caught(void **state) {
    load_bytes(&file, NATIVE_SCENE_PATH);
    assert_every_truncation_is_refused(*state, &file);
    for (size_t at = 0; at < file.size; at++) {
        for (int bit = 0; bit < 8; bit += at < 100 ? 1 : 5) {
            file.data[at] ^= 1 << bit;
            assert_refused(*state, &file, OCTRAY_BAD_DATA, at < 20 ? "header: " : "byte ");
            file.data[at] ^= 1 << bit;
        }
    }
    assert_survives_damage(*state, &file);
}

static void a_million_colors_survive(void **state) {
    dense_grid grid = dense_create((oct_box){{{-50, -50, -50}}, {{50, 50, 50}}});
    for (size_t i = 0; i < grid.size; i++)
        grid.cells[i] = dense_value((int)i);
    oct_scene_init(&scene, *state);
    oct_tree tree = dense_to_tree(&grid, *state);
    assert_ok(oct_scene_take_voxels(&scene, &tree, &error));
    round_trip();
    assert_tree_equals_dense(&back.voxels, &grid);
    oct_tree_summary census;
    assert_ok(oct_tree_summarize(&back.voxels, &census, &error));
    assert_int_equal(census.colors, 1000000);
    dense_free(&grid);
    clean_up();
}

static void a_vast_pattern_stays_small(void **state) {
    oct_scene_init(&scene, *state);
    oct_tree tree = checkerboard_tree(*state, 18);
    assert_ok(oct_scene_take_voxels(&scene, &tree, &error));
    assert_in_range(round_trip(), 1, 1000);
    assert_in_range(oct_pool_bytes(*state), 1, 30000);
    clean_up();
}

// It compresses so well that its chunks need padding.
static void a_large_plain_sky_map_comes_back(void **state) {
    oct_scene_init(&scene, *state);
    oct_image *map = &scene.lighting.sky.map;
    assert_ok(oct_image_create(map, 601, 300, &error));
    map->pixels[70000][1] = 1e30F;
    map->pixels[601 * 300 - 1][2] = 1e-40F;
    round_trip();
    assert_memory_equal(back.lighting.sky.map.pixels, map->pixels, sizeof *map->pixels * 601 * 300);
    clean_up();
}

static void a_scene_that_could_not_be_opened_is_not_saved(void **state) {
    oct_scene_init(&scene, *state);
    save(&scene);
    load_bytes(&file, PATH);
    scene.lighting.sun.size = NAN;
    oct_error error;
    assert_fails(oct_scene_write(&scene, PATH, NULL, &error), OCTRAY_BAD_DATA);
    assert_contains(error.message, PATH ": sun: the size must be");
    assert_file_is_unchanged();
    clean_up();
}

// Gives the status of a child that runs `job` under a limit.
static int run_limited(bool (*job)(void), int resource, rlim_t limit) {
    fflush(NULL);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0)
        _exit(setrlimit(resource, &(struct rlimit){limit, limit}) != 0 || !job());
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return status;
}

static bool save_is_refused(void) {
    signal(SIGXFSZ, SIG_IGN);
    oct_error error;
    return !oct_scene_write(&scene, PATH, NULL, &error) && error.code == OCTRAY_IO_FAILED &&
           strstr(error.message, "too large");
}

static void kill_self(int number) {
    raise(SIGKILL);
}

static bool save_until_killed(void) {
    signal(SIGXFSZ, kill_self);
    oct_error error;
    return oct_scene_write(&scene, PATH, NULL, &error);
}

static void a_failed_or_killed_save_leaves_the_old_file(void **state) {
    oct_scene_init(&scene, *state);
    save(&scene);
    load_bytes(&file, PATH);
    native_scene_make(&scene);
    glob_t left;
    assert_int_equal(run_limited(save_is_refused, RLIMIT_FSIZE, 500), 0);
    assert_file_is_unchanged();
    assert_int_equal(glob(".*.tmp", 0, NULL, &left), GLOB_NOMATCH);
    assert_int_equal(WTERMSIG(run_limited(save_until_killed, RLIMIT_FSIZE, 500)), SIGKILL);
    assert_file_is_unchanged();
    const int nameless = open(".", O_WRONLY | O_TMPFILE, 0600);
    assert_int_equal(glob(".*.tmp", 0, NULL, &left), nameless >= 0 ? GLOB_NOMATCH : 0);
    if (nameless >= 0)
        close(nameless);
    else
        unlink(left.gl_pathv[0]);
    globfree(&left);
    clean_up();
}

static bool carve_save_and_load_a_cube(void) {
    oct_error error;
    oct_tree tree = {.pool = oct_pool_create(&error)};
    if (!tree.pool)
        return false;
    const oct_shape cube = oct_box_shape(oct_cell_box((oct_point){{0}}, 16));
    const oct_ellipsoid ball = oct_sphere_shape((double[]){30000.5, 20000.5, 10000.5}, 20);
    const uint64_t ball_voxels = 33401; // the lattice points within 20 of the origin
    oct_scene_init(&scene, tree.pool);
    oct_scene_init(&back, tree.pool);
    return oct_apply_shape(&tree, &cube, (oct_brush){0}, NULL, &error) &&
           oct_apply_shape(&tree, &ball.shape, (oct_brush){.mode = OCT_CARVE}, NULL, &error) &&
           oct_scene_take_voxels(&scene, &tree, &error) &&
           oct_scene_write(&scene, PATH, NULL, &error) && read_scene_file(&back, PATH, &error) &&
           oct_tree_equal(&scene.voxels, &back.voxels) &&
           oct_tree_voxel_count(&back.voxels) == (1ULL << 48) - ball_voxels;
}

static void a_carved_cube_of_65536_takes_under_50_mb(void **state) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    skip(); // their shadow memory counts against the limit
#endif
    assert_int_equal(run_limited(carve_save_and_load_a_cube, RLIMIT_DATA, 50000000), 0);
    assert_int_equal(unlink(PATH), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_carved_cube_of_65536_takes_under_50_mb), // while the heap is small
        pool_test(the_version_1_file_opens),
        pool_test(everything_comes_back_and_saves_to_the_same_bytes),
        pool_test(an_empty_scene_comes_back),
        pool_test(the_longest_lists_come_back),
        pool_test(every_flipped_bit_and_truncation_is_caught),
        pool_test(a_million_colors_survive),
        pool_test(a_vast_pattern_stays_small),
        pool_test(a_large_plain_sky_map_comes_back),
        pool_test(a_scene_that_could_not_be_opened_is_not_saved),
        pool_test(a_failed_or_killed_save_leaves_the_old_file),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
