// A host that has called setlocale. Turkish has a decimal comma, an order of its own, and an "I"
// whose small letter is not "i".
#include "api/open.h"
#include "io/format.h"
#include "os/stream.h"
#include "support/files.h"
#include "support/scratch.h"

#include <locale.h>
#include <spawn.h>
#include <sys/wait.h>

static bool has_locale;

static void use_turkish(bool is_turkish) {
    if (!has_locale)
        skip();
    assert_non_null(setlocale(LC_ALL, is_turkish ? "tr" : "C"));
}

static void assert_host_has_its_comma(void) {
    char text[8];
    snprintf(text, sizeof text, "%.1f", 0.5);
    assert_string_equal(text, "0,5");
}

static oct_scene *load_script(const char *text) {
    oct_scene *scene;
    assert_ok(write_file_bytes("scene.lua", text, strlen(text), &error));
    assert_ok(scene = oct_scene_load("scene.lua", NULL, &error));
    return scene;
}

static void scripts_mean_the_same(void **state) {
    use_turkish(true);
    oct_scene_unload(load_script("assert('x' .. 0.5 == 'x0.5' and ('%.2f'):format(1) == '1.00')\n"
                                 "assert(tonumber('1.5') == 3 / 2 and not tonumber('1,5'))\n"
                                 "assert('Z' < 'a' and ('i'):upper() == 'I')"));
    assert_host_has_its_comma();
}

// The file's bytes, and then all that is read back from it.
static oct_memory_stream round_trip(const oct_scene *scene, const char *path) {
    const oct_open_options options = {.mesh.resolution = 12};
    oct_memory_stream draft = {0};
    oct_input input = {0};
    oct_scene *back;
    assert_ok(oct_scene_write(scene, path, NULL, &error) &&
              oct_memory_stream_open(&draft, &error) && oct_input_open(&input, path, &error) &&
              oct_input_peek_all(&input, 1 << 20, &error));
    fwrite(input.data, 1, input.size, draft.stream);
    oct_input_close(&input);
    assert_ok(back = oct_scene_load(path, &options, &error));
    assert_ok(oct_native_format.write(&(oct_write_job){.scene = back}, draft.stream, &error) &&
              oct_memory_stream_close(&draft, &error));
    oct_scene_unload(back);
    return draft;
}

static void every_format_is_written_and_read_the_same(void **state) {
    oct_scene *scene = load_script("box{ from = {1,2,3}, to = {4,4,4}, color = '#c04020',\n"
                                   "     material = material{ 'glass', ior = 1.25 } }");
    scene->cell_size = 0.25;
    for (const oct_format *const *format = oct_formats; *format; format++) {
        if (!(*format)->write)
            continue;
        char path[32];
        snprintf(path, sizeof path, "out%s", (*format)->extensions);
        use_turkish(false);
        const oct_memory_stream plain = round_trip(scene, path);
        use_turkish(true);
        const oct_memory_stream turkish = round_trip(scene, path);
        if (plain.size != turkish.size || memcmp(plain.bytes, turkish.bytes, plain.size) != 0)
            fail_msg("%s differs", path);
        assert_host_has_its_comma();
        free(plain.bytes);
        free(turkish.bytes);
    }
    oct_scene_unload(scene);
}

static void capitals_are_understood(void **state) {
    static const char grid[] = "#BINVOX 1\nDIM 2 2 2\nSCALE 0.5\nDATA\n\1\10";
    use_turkish(true);
    oct_scene *scene;
    assert_ok(write_file_bytes("GRID", grid, strlen(grid), &error));
    assert_ok(scene = oct_scene_load("GRID", NULL, &error));
    assert_true(oct_tree_voxel_count(&scene->voxels) == 8 && scene->cell_size == 0.25);
    assert_ok(oct_scene_write(scene, "OUT.BINVOX", NULL, &error));
    oct_scene_unload(scene);
}

static int make_locale(void **state) {
    char *const command[] = {"localedef", "-i", "tr_TR", "-f", "ISO-8859-9", "./tr", NULL};
    char folder[256];
    if (scratch_setup(state) != 0 || !getcwd(folder, sizeof folder))
        return -1;
    pid_t process = 0;
    int status = 0;
    has_locale = posix_spawnp(&process, command[0], NULL, NULL, command, environ) == 0 &&
                 waitpid(process, &status, 0) == process && status == 0;
    return setenv("LOCPATH", folder, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scripts_mean_the_same),
        cmocka_unit_test(every_format_is_written_and_read_the_same),
        cmocka_unit_test(capitals_are_understood),
    };
    return cmocka_run_group_tests(tests, make_locale, scratch_remove);
}
