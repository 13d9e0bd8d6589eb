// Many pictures in one call, and Ctrl+C.
#include "cli/program.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define QUICK "render --mode albedo --size 16x16 "
#define ENDLESS "render --mode preview --size 150x150 --samples 1000000 "

static void a_turntable_goes_around(void **state) {
    // Four voxels in a square: from each side, another is on the left.
    write_text("sides.txt", "0 0 0 ff0000\n1 0 0 00ff00\n1 1 0 0000ff\n0 1 0 ffffff\n");
    expect_status(0, QUICK "sides.txt -o spin/##.png --turntable 4 --view front");
    static const char *const frames[] = {"spin/00.png", "spin/01.png", "spin/02.png",
                                         "spin/03.png"};
    static const uint32_t on_the_left[] = {0xff0000ff, 0x00ff00ff, 0x0000ffff, 0xffffffff};
    for (int i = 0; i < 4; i++)
        assert_int_equal(picture_of(frames[i])->rgba[8][6], on_the_left[i]);
    assert_false(file_exists("spin/04.png"));
}

static void frames_are_numbered_as_asked(void **state) {
    write_text("%d#.lua", text_of("cube.lua"));
    static const char *const cases[][2] = {
        {"a%03d.png", "a001.png"},
        {"b%d.png", "b1.png"},
        {"plain.png", "plain_0001.png"},
        {"%s%n#.png", "%s%n1.png"},
        {"take#2_###.png", "take#2_001.png"},
        {"folder/", "folder/%d#_0001.png"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        expect_status(0, QUICK "%%d#.lua --turntable 2 -o %s", cases[i][0]);
        assert_true(file_exists(cases[i][1]));
    }
}

static void a_bad_file_does_not_stop_the_rest(void **state) {
    write_text("bad.vox", "VOX ");
    write_text("last.v2.txt", "0 0 0 123456\n");
    expect_error(1, QUICK "cube.lua bad.vox missing.bt last.v2.txt -o out/", "bad.vox");
    expect_text_in("stderr", "missing.bt");
    expect_text_in("stderr", "2 of 4 pictures");
    assert_int_equal(picture_of("out/cube.png")->rgba[8][8], 0xc04020ff);
    assert_int_equal(picture_of("out/last.v2.png")->rgba[8][8], 0x123456ff);
    assert_false(file_exists("out/bad.png"));
    expect_status(0, QUICK "cube.lua last.v2.txt -o out/{name}-small.png");
    assert_true(files_are_equal("out/cube.png", "out/cube-small.png"));
}

static void no_file_is_written_over_another(void **state) {
    write_text("cube.txt", "0 0 0 123456\n");
    expect_error(2, QUICK "cube.lua cube.txt -o one.png", "{name}");
    expect_error(2, QUICK "cube.lua cube.txt -o out/", "both be written to out/cube.png");
    assert_false(file_exists("one.png") || file_exists("out"));
    assert_int_equal(symlink("cube.txt", "link.png"), 0);
    expect_error(2, QUICK "cube.txt -o link.png", "replace an input");
    assert_string_equal(text_of("cube.txt"), "0 0 0 123456\n");
}

static void there_is_no_progress_bar_in_a_file(void **state) {
    expect_status(0, ENDLESS "cube.lua -o a.png --time 0.3");
    assert_null(strchr(text_of("stderr"), '\r'));
}

typedef struct running {
    pid_t process;
    int terminal;
} running;

// Returns once the progress bar shows on the program's terminal.
static running start_rendering(const char *arguments) {
    setenv("TERM", "xterm", 1);
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    const pid_t process = start_octray(arguments, "/dev/null", "stdout", ptsname(terminal));
    for (char shown = 0; shown != '%';)
        assert_int_equal(read(terminal, &shown, 1), 1);
    return (running){process, terminal};
}

static int interrupt(running render) {
    kill(render.process, SIGINT);
    const int status = wait_for(render.process);
    close(render.terminal);
    return status;
}

static void ctrl_c_writes_the_picture_so_far(void **state) {
    assert_int_equal(interrupt(start_rendering(ENDLESS "cube.lua -o a.png")), 0);
    const picture *found = picture_of("a.png");
    assert_true(found->rgba[75][75] >> 24 > (found->rgba[75][75] >> 8 & 255));
    for (int y = 0; y < 150; y++)
        for (int x = 0; x < 150; x++)
            assert_int_not_equal(found->rgba[y][x] >> 8, 0);
}

static void ctrl_c_ends_a_batch(void **state) {
    assert_int_equal(interrupt(start_rendering(ENDLESS "cube.lua -o #.png --turntable 3")), 1);
    assert_true(file_exists("0.png"));
    assert_false(file_exists("1.png"));
}

static void a_second_ctrl_c_quits(void **state) {
    // Nothing reads this, so the first Ctrl+C can never finish.
    assert_int_equal(mkfifo("stuck.png", 0666), 0);
    const running render = start_rendering(ENDLESS "cube.lua -o stuck.png");
    kill(render.process, SIGINT);
    int status = 0;
    while (waitpid(render.process, &status, WNOHANG) == 0) {
        kill(render.process, SIGINT);
        usleep(50000);
    }
    close(render.terminal);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(a_turntable_goes_around),
        program_test(frames_are_numbered_as_asked),
        program_test(a_bad_file_does_not_stop_the_rest),
        program_test(no_file_is_written_over_another),
        program_test(there_is_no_progress_bar_in_a_file),
        program_test(ctrl_c_writes_the_picture_so_far),
        program_test(ctrl_c_ends_a_batch),
        program_test(a_second_ctrl_c_quits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
