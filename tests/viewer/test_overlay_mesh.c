#include "app/viewer/viewport/grid.h"
#include "app/viewer/viewport/overlay_mesh.h"
#include "support/test.h"

#define assert_near(a, b) assert_true(fabs((double)(a) - (b)) < 1e-3)

// Far from the origin, 5 above the ground, looking along +y with a right angle of view.
static const oct_viewport viewport = {{.eye = {400000.25, 0, 5},
                                       .target = {400000.25, 10, 5},
                                       .forward = {0, 1, 0},
                                       .right = {1, 0, 0},
                                       .up = {0, 0, 1},
                                       .half_width = 1,
                                       .half_height = 1},
                                      200,
                                      200,
                                      2};

static oct_overlay_mesh mesh_of(oct_vec3 from, oct_vec3 to) {
    oct_overlay_line line = {{from, to}, {0x11223344, 3, OCT_OVERLAY_ON_TOP}};
    oct_overlay_mesh mesh = {0};
    oct_overlay_mesh_fill(&mesh, &(oct_draw_list){.lines = {&line, 1, 1}}, &viewport);
    return mesh;
}

static void a_line_is_as_wide_as_the_display_needs(void **state) {
    const oct_overlay_mesh mesh =
        mesh_of((oct_vec3){400000.26, 10, 0}, (oct_vec3){400000.26, 10, 7});
    assert_int_equal(mesh.count, 6);
    for (const oct_overlay_vertex *vertex = mesh.items; vertex < mesh.items + mesh.count;
         vertex++) {
        assert_near(vertex->position[0], 0.01);
        assert_near(vertex->position[2], 10);
        assert_near(fabsf(vertex->offset[0]), 3.5);
        assert_near(vertex->offset[1], 0);
        assert_memory_equal(vertex->color, "\x11\x22\x33\x44", 4);
    }
    free(mesh.items);
}

static void lines_are_cut_off_where_they_leave_the_view(void **state) {
    oct_overlay_mesh mesh = mesh_of((oct_vec3){400000.25, -50, 0}, (oct_vec3){400000.25, 50, 0});
    assert_int_equal(mesh.count, 6);
    for (size_t i = 0; i < mesh.count; i++)
        assert_true(mesh.items[i].position[2] == 50 || fabsf(mesh.items[i].position[2] - 5) < 0.2F);
    free(mesh.items);
    mesh = mesh_of((oct_vec3){400000, -50, 0}, (oct_vec3){400001, -1, 9});
    assert_int_equal(mesh.count, 0);
    free(mesh.items);
}

static void the_grid_lies_on_whole_voxels(void **state) {
    const oct_grid grid = oct_grid_for(&viewport, 0);
    assert_true(grid.cell == 1);
    // The ray through the bottom right corner meets the ground at 400005.25, 5.
    float heading[3];
    for (int i = 0; i < 3; i++)
        heading[i] = grid.headings[0][i] - grid.headings[1][i] + grid.headings[2][i];
    const float reach = -grid.starts[2][2] / heading[2];
    assert_near(fmodf(grid.starts[2][0] + reach * heading[0], 64), 5.25);
    assert_near(fmodf(grid.starts[2][1] + reach * heading[1], 64), 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_is_as_wide_as_the_display_needs),
        cmocka_unit_test(lines_are_cut_off_where_they_leave_the_view),
        cmocka_unit_test(the_grid_lies_on_whole_voxels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
