#include "cli/program.h"

#include <stdio.h>
#include <stdlib.h>

#define HEADER "hit,distance,x,y,z,face,color\n"

static void hits_match_their_values_on_paper(void **state) {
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

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(hits_match_their_values_on_paper),
        program_test(many_waves_stream_in_order),
        program_test(no_rays_give_only_the_header),
        program_test(a_bad_row_ends_the_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
