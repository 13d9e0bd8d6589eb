#include "cli/program.h"

#include <stdlib.h>
#include <string.h>

static void help_and_version_are_results(void **state) {
    expect_status(0, "--version");
    expect_text_in("stdout", "octray ");
    static const char *const commands[] = {"view", "render", "info", "cast", "convert"};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        expect_status(0, "--help");
        expect_text_in("stdout", commands[i]);
        expect_status(0, "%s --nonsense -h", commands[i]);
        expect_text_in("stdout", "--script-time SECONDS");
        assert_string_equal(text_of("stderr"), "");
    }
    expect_status(0, "help render");
    expect_text_in("stdout", "-o, --output OUT");
}

static void wrong_usage_names_its_cause(void **state) {
    static const char *const cases[][2] = {
        {"", "Usage"},
        {"rendre", "did you mean render?"},
        {"--verison", "did you mean --version?"},
        {"cube.lua", "octray view cube.lua"},
        {"info", "info needs SCENE"},
        {"info cube.lua extra", "'extra'"},
        {"info cube.lua --jsno", "did you mean --json?"},
        {"info cube.lua --json=yes", "takes no value"},
        {"cast cube.lua", "RAYS.csv"},
        {"convert cube.lua out.xyz", ".txt"},
        {"render cube.lua", "-o OUT.png"},
        {"render cube.lua -o", "-o needs a value"},
        {"render cube.lua -o --quiet", "-o needs a value"},
        {"render cube.lua -o a.jpg", ".png or .hdr"},
        {"render cube.lua -o a.hdr --transparent", "needs a .png"},
        {"render cube.lua -o a.png -ortho 4", "did you mean --ortho?"},
        {"render cube.lua -o a.png --mode previw", "did you mean preview?"},
        {"render cube.lua -o a.png --samples 0", "--samples: 0 is not between 1 and"},
        {"render cube.lua -o a.png --samples 2.5", "whole number"},
        {"render cube.lua -o a.png --samples 4x", "whole number"},
        {"render cube.lua -o a.png --threads -1", "--threads"},
        {"render cube.lua -o a.png --exposure nan", "finite"},
        {"render cube.lua -o a.png --exposure 1,5", "finite"},
        {"render cube.lua -o a.png --size 64", "--size"},
        {"render cube.lua -o a.png --size 0x4", "limits"},
        {"render cube.lua -o a.png --size 30000x30000", "limits"},
        {"render cube.lua -o a.png --size 9999999999999x9999999999999", "limits"},
        {"render cube.lua -o a.png --eye 1,2", "three"},
        {"render cube.lua -o a.png --eye 1,2,3,4", "three"},
        {"render cube.lua -o a.png --eye 1,inf,3", "three"},
        {"render cube.lua -o a.png --eye 1,2,3 --target 1,2,3", "same point"},
        {"render cube.lua -o a.png --fov 180", "field of view"},
        {"render cube.lua -o a.png --fov 40 --ortho 10", "together"},
        {"render cube.lua -o a.png --view side", "front"},
        {"render cube.lua -o a.png --sky blue", ".hdr"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_error(2, cases[i][0], cases[i][1]);
    assert_false(file_exists("a.png"));
}

static void options_take_every_usual_form(void **state) {
    write_text("--cube.lua", text_of("cube.lua"));
    expect_status(0, "render cube.lua -o a.png --mode normal --size 16x16 --azimuth -30");
    expect_status(0, "render --azimuth=-3e1 --size=16X16 -ob.png --mode=NORMAL -- --cube.lua");
    assert_true(files_are_equal("a.png", "b.png"));
}

static void failures_name_the_file(void **state) {
    write_text("bad.lua", "\nbox{");
    expect_error(1, "info missing.vox", "missing.vox");
    expect_error(1, "info bad.lua --json", "bad.lua");
    expect_error(1, "cast cube.lua missing.csv", "missing.csv");
    expect_error(1, "convert cube.lua missing/a.txt", "missing/a.txt");
    expect_error(1, "render cube.lua -o a.png --sky missing.hdr", "missing.hdr");
    // The output is checked first: the scene's own error is never reached.
    expect_error(1, "render bad.lua -o missing/a.png", "missing/a.png");
}

static void lost_output_is_a_failure(void **state) {
    write_text("rays.csv", "0,0,20,0,0,-1\n");
    static const char *const runs[] = {"--help", "info cube.lua", "cast cube.lua rays.csv"};
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        assert_int_equal(wait_for(start_octray(runs[i], "/dev/null", "/dev/full", "stderr")), 1);
        expect_text_in("stderr", "standard output: No space left");
    }
}

static void script_limits_can_be_set(void **state) {
    write_text("endless.lua", "while true do end");
    expect_error(1, "info endless.lua --script-time 0.05", "time");
    write_text("greedy.lua", "local text = string.rep('x', 8 << 20)");
    expect_error(1, "convert greedy.lua a.txt --script-memory 4", "memory");
    expect_status(0, "convert greedy.lua a.txt --script-memory 64");
}

static void an_unknown_kernel_is_refused(void **state) {
    setenv("OCTRAY_KERNEL", "mmx", 1);
    expect_error(1, "render cube.lua -o a.png", "OCTRAY_KERNEL");
    expect_error(1, "cast cube.lua -", "OCTRAY_KERNEL");
    expect_error(1, "view cube.lua", "OCTRAY_KERNEL");
}

static void the_program_starts_without_opengl(void **state) {
    // The dynamic loader then lists the libraries instead of running the program.
    setenv("LD_TRACE_LOADED_OBJECTS", "1", 1);
    const pid_t process = start_octray("", "/dev/null", "stdout", "stderr");
    unsetenv("LD_TRACE_LOADED_OBJECTS");
    assert_int_equal(wait_for(process), 0);
    expect_text_in("stdout", "libc.so");
    assert_null(strstr(text_of("stdout"), "GL"));
}

static void a_window_that_cannot_open_is_a_failure(void **state) {
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    expect_error(1, "view cube.lua", "octray: error: ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(help_and_version_are_results),
        program_test(wrong_usage_names_its_cause),
        program_test(options_take_every_usual_form),
        program_test(failures_name_the_file),
        program_test(lost_output_is_a_failure),
        program_test(script_limits_can_be_set),
        program_test(an_unknown_kernel_is_refused),
        program_test(the_program_starts_without_opengl),
        program_test(a_window_that_cannot_open_is_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
