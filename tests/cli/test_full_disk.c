// Every kind of output, on a disk that fills at its first byte, in its middle and at its last.
#include "cli/program.h"

#include "io/format.h"

#include <glob.h>
#include <sys/stat.h>

static size_t size_of(const char *path) {
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    return (size_t)status.st_size;
}

static size_t count_files(void) {
    glob_t found;
    assert_int_equal(glob("*", GLOB_PERIOD, NULL, &found), 0);
    const size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

static void expect_old_file_kept(const char *command, const char *path) {
    expect_status(0, "%s %s", command, path);
    const size_t size = size_of(path), rooms[] = {0, size / 2, size - 1}, files = count_files();
    write_text(path, "old");
    for (int i = 0; i < 3; i++) {
        const limits disk = {.has_small_disk = true, .file_bytes = rooms[i]};
        expect_status_within(disk, 1, "%s %s", command, path);
        expect_text_in("stderr", path);
        expect_text_in("stderr", "cannot write: File too large");
        assert_string_equal(text_of(path), "old");
        assert_int_equal(count_files(), files);
    }
}

static void scenes_and_meshes_are_kept(void **state) {
    write_text("ball.lua", "sphere{ at = {0,0,0}, radius = 9, color = '#c04020' }");
    for (const oct_format *const *format = oct_formats; *format; format++) {
        if (!(*format)->write)
            continue;
        char path[32];
        snprintf(path, sizeof path, "out%s", (*format)->extensions);
        expect_old_file_kept("convert ball.lua", path);
    }
    expect_old_file_kept("edit ball.lua -e erode{} -o", "out.octray");
    expect_old_file_kept("viewshed ball.lua --eye 20,0,0 -o", "out.vox");
}

static void a_mesh_and_its_materials_are_kept_together(void **state) {
    expect_status(0, "convert cube.lua out.obj");
    const limits disk = {.has_small_disk = true, .file_bytes = size_of("out.obj") - 1};
    assert_true(size_of("out.mtl") <= disk.file_bytes);
    assert_int_equal(rename("out.mtl", "old.mtl"), 0);
    write_text("out.mtl", text_of("old.mtl"));
    write_text("blue.lua", "box{ from = {0,0,0}, to = {8,8,8}, color = '#2040c0' }");
    expect_status_within(disk, 1, "convert blue.lua out.obj");
    assert_true(files_are_equal("out.mtl", "old.mtl"));
}

static void pictures_are_kept(void **state) {
    const char *render = "render cube.lua --size 48x32 --samples 1 -o";
    expect_old_file_kept(render, "out.png");
    expect_old_file_kept(render, "out.hdr");
    expect_old_file_kept("slice cube.lua -o", "out.png");
    expect_old_file_kept("slice cube.lua -o", "out.svg");
}

static void results_that_are_cut_short_are_an_error(void **state) {
    static const char *const commands[] = {
        "--help",
        "info cube.lua",
        "info cube.lua --json",
        "measure cube.lua",
        "slice cube.lua --json",
        "cast cube.lua rays.csv",
        "sight cube.lua rays.csv",
        "render cube.lua --size 48x32 --samples 1 -o /dev/stdout",
    };
    FILE *rays = fopen("rays.csv", "w");
    for (int i = 0; i < 5000; i++)
        fputs("4,4,20,0,0,-1\n", rays);
    fclose(rays);
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        expect_status(0, "%s", commands[i]);
        const size_t size = size_of("stdout"), rooms[] = {0, size / 2, size - 1};
        for (int j = 0; j < 3; j++) {
            const limits disk = {.has_small_disk = true, .file_bytes = rooms[j]};
            expect_status_within(disk, 1, "%s", commands[i]);
            expect_text_in("stderr", "cannot write");
            expect_text_in("stderr", "File too large");
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(scenes_and_meshes_are_kept),
        program_test(a_mesh_and_its_materials_are_kept_together),
        program_test(pictures_are_kept),
        program_test(results_that_are_cut_short_are_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
