// Many pictures in one call, and Ctrl+C.
#include "cli/program.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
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

// Bit n is whether FOLDER/n.png exists.
static unsigned frames_in(const char *folder) {
    unsigned found = 0;
    for (int frame = 0; frame < 10; frame++) {
        char path[64];
        snprintf(path, sizeof path, "%s/%d.png", folder, frame);
        found |= (unsigned)file_exists(path) << frame;
    }
    return found;
}

static void a_range_renders_its_frames_of_the_whole(void **state) {
    static const struct {
        const char *range;
        unsigned frames;
    } cases[] = {{"0", 0x01},     {"3-5", 0x38},  {"5-", 0x60},   {"1-5:2", 0x2a},
                 {"1-4:2", 0x0a}, {"0-:3", 0x49}, {"06-06", 0x40}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *range = cases[i].range;
        expect_status(0, QUICK "cube.lua --turntable 7 --frames %s -o %s/#.png", range, range);
        assert_int_equal(frames_in(range), cases[i].frames);
    }
    write_text("other.lua", text_of("cube.lua"));
    expect_status(0, QUICK "cube.lua other.lua --turntable 7 --frames 2 -o {name}/#.png");
    assert_int_equal(frames_in("cube"), 0x04);
    assert_int_equal(frames_in("other"), 0x04);
    expect_status(0, QUICK "cube.lua --turntable 7 -o all/#.png");
    assert_true(files_are_equal("3-5/3.png", "all/3.png"));
    assert_false(files_are_equal("3-5/3.png", "all/0.png"));
}

static void bad_ranges_are_refused(void **state) {
    static const char *const cases[][2] = {
        {"7", "no frame 7"},      {"2-7", "are 0 to 6"},  {"7-", "no frame 7"},
        {"4-2", "ends before"},   {"0-4:0", "step of 0"}, {"-3", "not a range"},
        {"1,2", "not a range"},   {"1:5", "not a range"}, {"1-2:", "not a range"},
        {"1-2-3", "not a range"}, {"1.5", "not a range"}, {"4294967297", "not a range"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        expect_status(2, QUICK "cube.lua --turntable 7 -o out/ --frames %s", cases[i][0]);
        expect_text_in("stderr", cases[i][1]);
    }
    expect_error(2, QUICK "cube.lua -o out/ --frames 0", "needs --turntable");
    assert_false(file_exists("out"));
}

static void a_job_resumes_where_pictures_are_missing(void **state) {
    assert_int_equal(mkdir("out", 0777), 0);
    write_text("out/0.png", "kept");
    write_text("out/2.png", "");
    assert_int_equal(chmod("out/0.png", 0444), 0);
    expect_status(0, QUICK "cube.lua --turntable 4 -o out/#.png --skip-existing");
    expect_text_in("stderr", "skipped 1 existing picture; 3 to render");
    assert_string_equal(text_of("out/0.png"), "kept");
    assert_int_equal(frames_in("out"), 0x0f);
    assert_int_equal(picture_of("out/2.png")->rgba[8][8], 0xc04020ff);
    // A scene with nothing left to render is not even opened.
    write_text("cube.lua", "error('opened')");
    expect_status(0, QUICK "cube.lua --turntable 4 -o out/#.png --skip-existing -q");
    assert_string_equal(text_of("stderr"), "");
}

static void a_killed_array_resumes(void **state) {
    static const char *const tasks[] = {
        QUICK "cube.lua --turntable 7 --frames 0-:2 --skip-existing -o out/#.png",
        QUICK "cube.lua --turntable 7 --frames 1-:2 --skip-existing -o out/#.png",
    };
    // Nothing reads this, so the first task cannot get past it.
    assert_int_equal(mkdir("out", 0777), 0);
    assert_int_equal(mkfifo("out/4.png", 0666), 0);
    const pid_t doomed = start_octray(tasks[0], "/dev/null", "/dev/null", "/dev/null");
    expect_status(0, "%s", tasks[1]);
    while (!file_exists("out/2.png")) {
        assert_int_equal(waitpid(doomed, NULL, WNOHANG), 0);
        usleep(10000);
    }
    kill(doomed, SIGKILL);
    assert_int_equal(wait_for(doomed), -SIGKILL);
    assert_int_equal(unlink("out/4.png"), 0);
    assert_int_equal(frames_in("out"), 0x2f);

    expect_status(0, "%s", tasks[0]);
    expect_text_in("stderr", "skipped 2 existing pictures; 2 to render");
    expect_status(0, QUICK "cube.lua --turntable 7 -o whole/#.png");
    for (int frame = 0; frame < 7; frame++) {
        char resumed[32], whole[32];
        snprintf(resumed, sizeof resumed, "out/%d.png", frame);
        snprintf(whole, sizeof whole, "whole/%d.png", frame);
        assert_true(files_are_equal(resumed, whole));
    }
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

static void a_resumable_job_writes_no_unfinished_picture(void **state) {
    assert_int_equal(interrupt(start_rendering(ENDLESS "cube.lua -o a.png --skip-existing")),
                     -SIGINT);
    assert_false(file_exists("a.png"));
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
        program_test(a_range_renders_its_frames_of_the_whole),
        program_test(bad_ranges_are_refused),
        program_test(a_job_resumes_where_pictures_are_missing),
        program_test(a_killed_array_resumes),
        program_test(there_is_no_progress_bar_in_a_file),
        program_test(ctrl_c_writes_the_picture_so_far),
        program_test(ctrl_c_ends_a_batch),
        program_test(a_resumable_job_writes_no_unfinished_picture),
        program_test(a_second_ctrl_c_quits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
