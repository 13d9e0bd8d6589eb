#include "fixture.h"

#include "io/image/hdr.h"
#include "support/dense.h"
#include "support/files.h"
#include "support/scratch.h"

#include <string.h>
#include <sys/stat.h>

#define LONG_NAME "a-script-whose-name-is-longer-than-lua-would-keep-in-its-own-messages.lua"

static bool run_file(oct_scene *scene, const char *path, oct_error *error) {
    oct_input input;
    assert_ok(oct_input_open(&input, path, &error));
    oct_session *session = oct_session_create(scene, NULL, error);
    const bool ok = session && oct_session_run_input(session, &input, error);
    oct_session_destroy(session);
    oct_input_close(&input);
    return ok;
}

static bool run_bytes(fixture *test, const char *path, const char *bytes, size_t size,
                      oct_error *error) {
    if (!write_file_bytes(path, bytes, size, error))
        return false;
    const bool is_done = run_file(&test->scene, path, error);
    assert_int_equal(remove(path), 0);
    return is_done;
}

#define RUN_LITERAL(test, path, text, error) run_bytes(test, path, text, sizeof(text) - 1, error)

static void any_ordinary_text_runs(void **state) {
    fixture *test = *state;
    assert_ok(RUN_LITERAL(test, "a.lua", "\xef\xbb\xbf#!octray\r-- caf\xe9\rvoxel(0,0,0)", &error));
    assert_ok(RUN_LITERAL(test, "a.lua", "\xff\xfev\0o\0x\0e\0l\0(\0\x31\0,\0\x31\0,\0\x31\0)\0",
                          &error));
    assert_int_equal(oct_tree_voxel_count(&test->scene.voxels), 2);
}

static void errors_name_the_whole_path(void **state) {
    oct_error error;
    assert_false(RUN_LITERAL(*state, LONG_NAME, "#!octray\r\nlocal a = {} + 1", &error));
    assert_string_equal(error.message,
                        LONG_NAME ":2: attempt to perform arithmetic on a table value");
    assert_false(RUN_LITERAL(*state, "a.lua", "\033LuaT\0", &error));
    assert_non_null(strstr(error.message, "a.lua: compiled Lua is not accepted"));
}

static void a_sky_map_is_found_beside_the_script(void **state) {
    fixture *test = *state;
    const oct_image *map = &test->scene.lighting.sky.map;
    float pixels[2][4] = {{1, 2, 4, 1}, {8, 8, 8, 1}};
    assert_int_equal(mkdir("set", 0700), 0);
    assert_ok(write_hdr_file(&(oct_image){2, 1, pixels}, "set/sky.hdr", &error));
    assert_ok(RUN_LITERAL(test, "set/a.lua", "sky{ map = 'sky.hdr' } sky{ strength = 2 }", &error));
    assert_refused(test, "sky{ map = 'set/sky.hdr' } sky{ color = '#fff' } error('stop')", "stop");
    assert_fails_with(test, "sky{ map = 'set' }", OCTRAY_BAD_DATA, "not an ordinary file");
    assert_int_equal(map->width, 2);
    assert_float_equal(map->pixels[0][2], 4, 0.05F);
    assert_runs(test, "sky{ zenith = '#fff' }");
    assert_null(map->pixels);
    assert_int_equal(remove("set/sky.hdr") | rmdir("set"), 0);
}

static void the_sample_scene_runs(void **state) {
    oct_scene *scene = &((fixture *)*state)->scene;
    assert_ok(run_file(scene, OCTRAY_SOURCE_DIR "/scenes/island.lua", &error));
    assert_tree_valid(&scene->voxels);
    assert_true(oct_tree_voxel_count(&scene->voxels) > 100000 && scene->camera_count > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        script_test(any_ordinary_text_runs),
        script_test(errors_name_the_whole_path),
        script_test(a_sky_map_is_found_beside_the_script),
        script_test(the_sample_scene_runs),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
