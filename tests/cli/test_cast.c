#include "cli/program.h"

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define HEADER "hit,distance,x,y,z,face,color\n"

static void hits_match_analytic_values(void **state) {
    write_text("rays.csv", "ox,oy,oz,dx,dy,dz\n"
                           "-2,1.5,2.5,5,0,-0\n"
                           "10,1.5,2.5,-1e-300,0,0\n"
                           "0.5,-4,1.5,3,4,0\n"
                           "0,9,0,0,-1e300,0\n"
                           "1,1,-400000.123456,0,0,1\n"
                           "1,1,1e9,0,0,-1\n"
                           "3.5,4.5,5.5,1,1,1\n"
                           "8,1,1,-1,0,0\n"
                           "8,9,0,0,-1,0\n");
    expect_status(0, "cast cube.lua rays.csv");
    assert_string_equal(text_of("stdout"), HEADER "1,2,0,1,2,-x,#c04020\n"
                                                  "1,2,7,1,2,+x,#c04020\n"
                                                  "1,5,3,0,1,-y,#c04020\n"
                                                  "1,1,0,7,0,+y,#c04020\n"
                                                  "1,400000.123456,1,1,0,-z,#c04020\n"
                                                  "1,999999992,1,1,7,+z,#c04020\n"
                                                  "1,0,3,4,5,inside,#c04020\n"
                                                  "1,0,7,1,1,+x,#c04020\n"
                                                  "0,,,,,,\n");
    assert_string_equal(text_of("stderr"), "");
}

static void many_waves_stream_in_order(void **state) {
    FILE *rays = fopen("rays.csv", "w");
    FILE *expected = fopen("expected.csv", "w");
    assert_true(rays && expected);
    fputs(HEADER, expected);
    for (int i = 0; i < 9 * 4096; i++) {
        fprintf(rays, "%d.5,0.5,%d,0,0,-1\n", i % 11, 8 + i);
        if (i % 11 < 8)
            fprintf(expected, "1,%d,%d,0,7,+z,#c04020\n", i, i % 11);
        else
            fputs("0,,,,,,\n", expected);
    }
    assert_int_equal(fclose(rays) | fclose(expected), 0);
    assert_int_equal(
        wait_for(start_octray("cast cube.lua - --threads 3", "rays.csv", "stdout", "stderr")), 0);
    assert_true(files_are_equal("stdout", "expected.csv"));
    setenv("OCTRAY_KERNEL", "plain", 1);
    expect_status(0, "cast cube.lua rays.csv --threads 1");
    assert_true(files_are_equal("stdout", "expected.csv"));
}

static void no_rays_give_only_the_header(void **state) {
    expect_status(0, "cast cube.lua -");
    assert_string_equal(text_of("stdout"), HEADER);
}

static void a_bad_row_ends_the_output(void **state) {
    write_text("rays.csv", "9,9,9,1,0,0\n1,2,x,0,0,1\n9,9,9,1,0,0\n");
    expect_status(1, "cast cube.lua rays.csv");
    assert_string_equal(text_of("stdout"), HEADER "0,,,,,,\n");
    expect_text_in("stderr", "rays.csv: line 2, column 3 (oz)");
}

static void a_table_in_other_units_is_pointed_out(void **state) {
    write_text("rays.csv", "ox,oy,oz,dx,dy,dz\nmm,mm,mm,,,\n-2,1.5,2.5,1,0,0\n");
    expect_status(0, "cast cube.lua rays.csv");
    assert_string_equal(text_of("stdout"), HEADER "1,2,0,1,2,-x,#c04020\n");
    expect_text_in("stderr", "rays.csv: the table says mm, but is read in voxels");
    write_text("rays.csv", "ox (voxels),oy,oz,dx,dy,dz\n-2,1.5,2.5,1,0,0\n");
    expect_status(0, "cast cube.lua rays.csv");
    assert_string_equal(text_of("stderr"), "");
}

// ---- A row at a time

static int open_fifo(const char *path) {
    assert_int_equal(mkfifo(path, 0666), 0);
    const int descriptor = open(path, O_RDWR | O_CLOEXEC);
    assert_true(descriptor >= 0);
    return descriptor;
}

// Each character takes `width` bytes: 2 is UTF-16.
static void send_text(int descriptor, const char *text, size_t width) {
    for (; *text; text++)
        assert_int_equal(write(descriptor, (char[2]){*text}, width), width);
}

static void await_text(int descriptor, const char *text) {
    enum { PATIENCE_MILLISECONDS = 120000 };
    for (char byte = 0; *text; text++) {
        if (poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, PATIENCE_MILLISECONDS) != 1)
            fail_msg("no answer: %s", text);
        assert_int_equal(read(descriptor, &byte, 1), 1);
        assert_int_equal(byte, *text);
    }
}

static void converse(const char *arguments, const char *in, size_t width) {
    static const char *const turns[][2] = {
        {"", HEADER},
        {"-2,1.5,2.5,1,0,0\n", "1,2,0,1,2,-x,#c04020\n"},
        {"9,9,9,1,0,0\r\n\n# a pause\n-3,1.5", "0,,,,,,\n"},
        {",2.5,1,0,0\n", "1,3,0,1,2,-x,#c04020\n"},
    };
    const int rays = open_fifo("rays"), hits = open_fifo("hits");
    const pid_t process = start_octray(arguments, in, "hits", "stderr");
    for (size_t i = 0; i < sizeof turns / sizeof *turns; i++) {
        send_text(rays, turns[i][0], width);
        await_text(hits, turns[i][1]);
    }
    send_text(rays, "9,9,9,1,0,0", width);
    close(rays);
    await_text(hits, "0,,,,,,\n");
    assert_int_equal(wait_for(process), 0);
    assert_int_equal(close(hits) | remove("rays") | remove("hits"), 0);
}

static void a_program_may_wait_for_each_answer(void **state) {
    converse("cast cube.lua - --threads 1", "rays", 1);
    converse("cast cube.lua rays --threads 3", "/dev/null", 1);
    converse("cast cube.lua -", "rays", 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(hits_match_analytic_values),
        program_test(many_waves_stream_in_order),
        program_test(no_rays_give_only_the_header),
        program_test(a_bad_row_ends_the_output),
        program_test(a_table_in_other_units_is_pointed_out),
        program_test(a_program_may_wait_for_each_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
