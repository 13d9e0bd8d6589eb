// A round trip would hide a double mirroring, so OctoMap's tools read what octray writes.
#include "exporting.h"

#include "support/data.h"

#include <math.h>
#include <stdlib.h>

#define CELL_SIZE 0.25

// Takes a cube that bt2vrml lists out of the grid, which must hold all of it.
static void take_cube(dense_grid *left, const double centre[3], double size, bool is_y_up) {
    const double z_up[3] = {centre[0], is_y_up ? -centre[2] : centre[1], centre[is_y_up ? 1 : 2]};
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = (int32_t)lround((z_up[axis] - size / 2) / CELL_SIZE);
        box.max.axis[axis] = (int32_t)lround((z_up[axis] + size / 2) / CELL_SIZE);
    }
    assert_true(dense_cell(left, box.min) == 1 && dense_is_uniform(left, box));
    dense_fill(left, box, DENSE_EMPTY);
}

static void check_map(oct_scene *scene, const char *path) {
    dense_grid left = asymmetric_model();
    dense_fill(&left, oct_cell_box((oct_point){{4, 6, 2}}, 1), 0x808080);
    set_voxels(scene, &left);
    for (size_t i = 0; i < left.size; i++)
        left.cells[i] = left.cells[i] == DENSE_EMPTY ? DENSE_EMPTY : 1;
    scene->cell_size = CELL_SIZE;
    write_scene(scene, path);
    const bool is_binvox = oct_path_has_extension(path, ".binvox");
    if (is_binvox)
        run_peer((const char *[]){"binvox2bt", "-o", "a.bt", path, NULL});
    run_peer((const char *[]){"bt2vrml", "a.bt", NULL});

    FILE *listing = fopen("a.bt.wrl", "r");
    assert_non_null(listing);
    double centre[3] = {0};
    for (char line[256]; fgets(line, sizeof line, listing);) {
        char *numbers = strstr(line, "translation");
        const char *size = strstr(line, "size");
        for (int axis = 0; numbers && axis < 3; axis++)
            centre[axis] = strtod(strchr(numbers, ' '), &numbers);
        if (size)
            take_cube(&left, centre, strtod(strchr(size, ' '), NULL), is_binvox);
    }
    fclose(listing);
    assert_int_equal(dense_count(&left), 0);
    dense_free(&left);
}

static void a_map_has_its_cells_in_place_in_metres(void **state) {
    check_map(*state, "a.bt");
}

static void so_has_a_binvox_grid_with_y_up(void **state) {
    check_map(*state, "a.binvox");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        export_test(a_map_has_its_cells_in_place_in_metres),
        export_test(so_has_a_binvox_grid_with_y_up),
    };
    return is_installed("bt2vrml") && is_installed("binvox2bt")
               ? cmocka_run_group_tests(tests, NULL, NULL)
               : TEST_SKIPPED;
}
