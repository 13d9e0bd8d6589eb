#include "exporting.h"

#include "edit/edit.h"
#include "edit/shapes/shapes.h"
#include "scene/layers.h"
#include "support/files.h"
#include "support/scratch.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

static oct_scene written, reread;
static oct_input loaded;
static bool is_loaded;

int export_setup(void **state) {
    oct_pool *pool = NULL;
    assert_ok(pool = oct_pool_create(&error));
    oct_scene_init(&written, pool);
    oct_scene_init(&reread, pool);
    *state = &written;
    return scratch_setup(state);
}

static void unload(void) {
    if (is_loaded)
        oct_input_close(&loaded);
    is_loaded = false;
}

int export_teardown(void **state) {
    oct_pool *pool = written.voxels.pool;
    unload();
    release_scene();
    oct_scene_release(&written);
    oct_scene_release(&reread);
    assert_int_equal(oct_pool_bytes(pool), 0);
    oct_pool_release(pool);
    return scratch_remove(state);
}

void set_voxels(oct_scene *scene, const dense_grid *grid) {
    oct_tree tree = dense_to_tree(grid, scene->voxels.pool);
    assert_ok(oct_scene_take_voxels(scene, &tree, &error));
}

void add_block(oct_scene *scene, oct_box box, oct_value value) {
    oct_tree tree = oct_tree_copy(&scene->layers[scene->active_layer].voxels);
    const oct_shape shape = oct_box_shape(box);
    assert_ok(oct_apply_shape(&tree, &shape, (oct_brush){.value = value}, NULL, &error));
    assert_ok(oct_scene_take_voxels(scene, &tree, &error));
}

dense_grid asymmetric_model(void) {
    dense_grid grid = dense_create((oct_box){{{-2, 3, 1}}, {{8, 10, 5}}});
    dense_fill(&grid, (oct_box){{{-2, 3, 1}}, {{8, 5, 2}}}, 0xc04020);
    dense_fill(&grid, (oct_box){{{-2, 5, 1}}, {{-1, 10, 2}}}, 0x30a050);
    dense_fill(&grid, (oct_box){{{-2, 3, 2}}, {{-1, 4, 5}}}, 0x0860f8);
    return grid;
}

void write_scene(const oct_scene *scene, const char *path) {
    warned[0] = 0;
    assert_ok(oct_scene_write(scene, path, &collecting_context, &error));
}

void assert_not_written(const oct_scene *scene, const char *path, octray_status code,
                        const char *cause) {
    oct_error error;
    assert_fails(oct_scene_write(scene, path, NULL, &error), code);
    assert_contains(error.message, path);
    assert_contains(error.message, cause);
    assert_int_not_equal(access(path, F_OK), 0);
}

const oct_scene *read_back(const oct_scene *scene, const char *path) {
    oct_pool *pool = scene->voxels.pool;
    oct_scene_release(&reread);
    oct_scene_init(&reread, pool);
    assert_ok(read_scene_file(&reread, path, &error));
    assert_tree_valid(&reread.voxels);
    return &reread;
}

const uint8_t *bytes_of(const char *path, size_t *size) {
    unload();
    assert_ok(is_loaded = oct_input_open(&loaded, path, &error));
    assert_ok(oct_input_peek_all(&loaded, 1 << 30, &error));
    *size = loaded.size;
    return loaded.data;
}

// The exit status, or -1 if it does not start.
static int run(const char *const *arguments) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t process = 0;
    int status = 0;
    const bool ran =
        posix_spawnp(&process, arguments[0], &actions, NULL, (char **)arguments, environ) == 0 &&
        waitpid(process, &status, 0) == process && WIFEXITED(status);
    posix_spawn_file_actions_destroy(&actions);
    return ran ? WEXITSTATUS(status) : -1;
}

bool is_installed(const char *program) {
    return run((const char *[]){"sh", "-c", "command -v \"$0\"", program, NULL}) == 0;
}

void run_peer(const char *const *arguments) {
    assert_int_equal(run(arguments), 0);
}
