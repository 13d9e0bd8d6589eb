#include "io/table/ray_csv.h"
#include "octray.h"
#include "support/test.h"

#include <string.h>

typedef struct reading {
    bool ok;
    size_t count;
    octray_ray rays[4];
    oct_error error;
    int warnings;
    const char *other_unit; // than metres
} reading;

static void count_warning(void *user, const char *message) {
    ((reading *)user)->warnings++;
}

static reading read_rows(oct_row_kind kind, const char *bytes, size_t size) {
    reading result = {0};
    oct_input input = oct_input_of_memory("rays.csv", bytes, size);
    oct_ray_csv *reader = oct_ray_csv_open(
        &input, kind, &(oct_context){.warnings = {count_warning, &result}}, &result.error);
    result.ok = reader && oct_ray_csv_read(reader, result.rays, 4, &result.count, &result.error);
    result.other_unit = reader ? oct_ray_csv_other_unit(reader, "m") : NULL;
    oct_ray_csv_close(reader);
    return result;
}

static reading read_text(const char *text) {
    return read_rows(OCT_ROWS_OF_RAYS, text, strlen(text));
}

static void expect_the_two_rays(reading result, const char *text) {
    static const octray_ray expected[2] = {{{1.5, -2, 3}, {0, 0.25, -1}},
                                           {{4, 5, 6.125}, {7, 8, 9}}};
    if (!result.ok || result.count != 2)
        fail_msg("%s: %zu rays: %s", text, result.count, result.error.message);
    assert_memory_equal(result.rays, expected, sizeof expected);
}

#define FIRST "1.5,-2,3,0,0.25,-1\n"
#define SECOND "4,5,6.125,7,8,9\n"
#define HEADER "ox,oy,oz,dx,dy,dz\n"

static void every_usual_form_reads_the_same(void **state) {
    static const char *const forms[] = {
        FIRST SECOND,
        HEADER FIRST SECOND,
        HEADER "m,m,m,,,\n" FIRST SECOND,
        HEADER "-,-,-,-,-,-\n" FIRST SECOND,
        HEADER "m,m,m,unitless,n/a,\xe2\x80\x93\n" FIRST SECOND,
        "x,y,z,dx,dy,dz\n" FIRST SECOND,
        "vx,vy,vz,pos_x_m,pos y m,pos z/m\n0,0.25,-1,1.5,-2,3\n7,8,9,4,5,6.125\n",
        "x,y,z," HEADER "0,0,0," FIRST "1,1,1," SECOND,
        HEADER "\n[mm],[mm],[mm],-,-,-\n" FIRST HEADER "Voxels,voxels,(voxels),1,1,1\n" SECOND,
        "\xef\xbb\xbfOX, OY, OZ, DX, DY, DZ\r\n1.5, -2, 3, 0, .25, -1\r\n+4, 5, 6.125, 7, 8, 9e0",
        "1,5;-2;3;0;0,25;-1\r4;5;6,125;7;8;9\r",
        "1,5\t-2\t3\t0\t0,25\t-1\n4\t5\t6,125\t7\t8\t9\n\x1a",
        "\"1,5\",-2,3,0,\"0,25\",-1\n4,5,\"6,125\",7,8,9\n",
        "# ox oy oz dx dy dz\n  1.5  -2 3 0 0.25 -1\n4 5 6.125\t7 8 9\n",
        "# Columns: x y z dx dy dz\n1.5 -2 3 0 0.25 -1\n4 5 6.125 7 8 9\n",
        "sep=:\nox:oy:oz:dx:dy:dz\n1.5:-2:3:0:0.25:-1\n4:5:6.125:7:8:9\n",
        "Survey 2024, north wing,,,,\n,,,,,\n" HEADER "\n" FIRST ",,,,,\n \n" SECOND "\n",
        "# 1,2,3,4,5,6\n" FIRST "#9,9,9,9,9,9\n" SECOND,
        HEADER FIRST "\xef\xbb\xbf"
                     "dz,oy,oz,dx,dy,ox\n9,5,6.125,7,8,4\n",
        ",,1.5,\xe2\x88\x92"
        "2,3,0,0.25,-1,,\n,,4,5\xc2\xa0,6.125,7,8,9,,\n",
        "a,ox,oy,oz,dx,dy,dz,b\nfirst,1.5,-2,3,0,0.25,-1,\n\"1,1,1,1\",4,5,6.125,7,8,9,x y\n",
        "id,Dir X,dir_y,dz (m),note,origin_x,oy,oz\n"
        "#1,0,0.25,-1,\"a \"\"b\"\", c\nd\",1.5,-2,3\n#2,7,8,9,caf\xe9,4,5,6.125\n",
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const reading result = read_text(forms[i]);
        expect_the_two_rays(result, forms[i]);
        assert_int_equal(result.warnings, 0);
    }
}

static void utf16_reads_the_same(void **state) {
    const char narrow[] = HEADER FIRST SECOND;
    char wide[2 * sizeof narrow] = "\xff\xfe";
    for (size_t i = 0; narrow[i]; i++)
        wide[2 + 2 * i] = narrow[i];
    expect_the_two_rays(read_rows(OCT_ROWS_OF_RAYS, wide, sizeof wide), "UTF-16");
}

static void thousands_marks_are_dropped(void **state) {
    const reading result = read_text("1,234.5;-12.345,25;1\xc2\xa0"
                                     "000;1'234'567;1,234,567.125;1\n");
    const octray_ray expected = {{1234.5, -12345.25, 1000}, {1234567, 1234567.125, 1}};
    assert_true(result.ok);
    assert_memory_equal(result.rays, &expected, sizeof expected);
    assert_false(read_text("1;2;3;4;5;1234,567.5\n").ok);
    assert_false(read_text("1;2;3;4;5;1,23.5\n").ok);
}

static void an_unknown_header_is_pointed_out(void **state) {
    const reading result = read_text("a,b,c,d,e,f\n" FIRST SECOND);
    expect_the_two_rays(result, "a to f");
    assert_int_equal(result.warnings, 1);
}

static void pairs_may_be_numbered_from_zero_or_one(void **state) {
    static const char *const tables[] = {"x1,y1,z1,x0,y0,z0\n4,5,6,1,2,3\n",
                                         "x2,y2,z2,x1,y1,z1\n4,5,6,1,2,3\n",
                                         "p2.x,p2.y,p2.z,p1.x,p1.y,p1.z\n4,5,6,1,2,3\n"};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        const reading result = read_rows(OCT_ROWS_OF_PAIRS, tables[i], strlen(tables[i]));
        assert_true(result.ok && result.count == 1 && result.warnings == 0);
        assert_memory_equal(result.rays, ((double[]){1, 2, 3, 4, 5, 6}), 6 * sizeof(double));
    }
    const char bad[] = "x0,y0,z0,x1,y1,z1\n1,2,3,?,5,6\n";
    const reading result = read_rows(OCT_ROWS_OF_PAIRS, bad, strlen(bad));
    assert_non_null(strstr(result.error.message, "line 2, column 4 (x1)"));
}

static void any_position_in_another_unit_than_metres_is_found(void **state) {
    static const struct {
        oct_row_kind kind;
        const char *table, *other;
    } cases[] = {
        {OCT_ROWS_OF_RAYS, HEADER FIRST, ""},
        {OCT_ROWS_OF_RAYS, HEADER "m,Metres,[m],mm,mm,mm\n" FIRST, ""},
        {OCT_ROWS_OF_RAYS, HEADER "m,m,mm,,,\n" FIRST, "mm"},
        {OCT_ROWS_OF_RAYS, "ox,oy_ft,oz,dx,dy,dz\n" FIRST, "ft"},
        {OCT_ROWS_OF_RAYS, HEADER "cm,cm,cm\n" FIRST HEADER "m,m,m\n" SECOND, "cm"},
        {OCT_ROWS_OF_PAIRS, "x1 (m),y1,z1,x2,y2,z2 (mm)\n" FIRST, "mm"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const reading result = read_rows(cases[i].kind, cases[i].table, strlen(cases[i].table));
        assert_true(result.ok);
        assert_string_equal(result.other_unit ? result.other_unit : "", cases[i].other);
    }
}

static void bad_rows_are_named(void **state) {
    static const char *const cases[][2] = {
        {"1,2,3\n" SECOND, "line 1, column 4 (dx): the value is missing"},
        {"x,2,3,4,5,6\n" SECOND, "line 1, column 1 (ox): 'x'"},
        {"nan,nan,nan,0,0,1\n" SECOND, "line 1, column 1 (ox): 'nan'"},
        {",2,3,4,5,6\n", "line 1, column 1 (ox)"},
        {HEADER FIRST "\n1,2,3,4,1e999,6\n", "line 4, column 5 (dy)"},
        {FIRST "#N/A,2,3,4,5,6\n", "line 2, column 1 (ox): '#N/A'"},
        {FIRST "1,2,3,4,5,6,7\n", "line 2, column 7"},
        {FIRST "1,2,3,4,5,6x\n", "line 2, column 6 (dz): '6x'"},
        {"1,5;2;3;4;5;6\n1.234;2;3;4;5;6\n", "line 2, column 1 (ox): '1.234' may be"},
        {HEADER "nan,nan,nan,nan,nan,nan\n", "line 2, column 1 (ox): 'nan'"},
        {HEADER "m,2,3,4,5,6\n", "line 2, column 1 (ox): 'm'"},
        {HEADER "m,m,m,4,5,6\n", "line 2, column 1 (ox): 'm'"},
        {"x,y,z,px,py,pz,dx,dy,dz\n", "more than one column x"},
        {HEADER FIRST "m,m,m,,,\n", "line 3, column 1 (ox): 'm'"},
        {FIRST "Total\n", "line 2, column 1"},
        {FIRST "1,2,3,0,-0,0\n", "line 2, column 4 (dx): the direction is zero"},
        {"1,2,3,4,5,6,7\n", "add a header"},
        {HEADER "1,5,2,3,4,5,6\n", "line 2, column 7"},
        {"ox,oy,oz,dx,dy\n1,2,3,4,5\n", "no column dz"},
        {"ox,oy,oz,dx,dy,dz,ox\n", "more than one column ox"},
        {HEADER "\"1,234\",2,3,4,5,6\n", "thousands"},
        {"1.234;2,5;3;4;5;6\n", "thousands"},
        {FIRST "1,2,3,4,5,\"6\n" SECOND, "line 2: a quote is not closed"},
        {"Dear reader,\nthese are not rays.\n", "expected six numbers"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const reading result = read_text(cases[i][0]);
        if (result.ok || result.error.code != OCTRAY_BAD_DATA ||
            !strstr(result.error.message, cases[i][1]))
            fail_msg("%s gave: %s", cases[i][0], result.error.message);
        assert_non_null(strstr(result.error.message, "rays.csv: "));
    }
}

static void a_table_may_have_no_rays(void **state) {
    static const char *const tables[] = {"", "\n\n", HEADER, "# nothing\n"};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        const reading result = read_text(tables[i]);
        assert_true(result.ok && result.count == 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_usual_form_reads_the_same),
        cmocka_unit_test(utf16_reads_the_same),
        cmocka_unit_test(an_unknown_header_is_pointed_out),
        cmocka_unit_test(pairs_may_be_numbered_from_zero_or_one),
        cmocka_unit_test(any_position_in_another_unit_than_metres_is_found),
        cmocka_unit_test(bad_rows_are_named),
        cmocka_unit_test(a_table_may_have_no_rays),
        cmocka_unit_test(thousands_marks_are_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
