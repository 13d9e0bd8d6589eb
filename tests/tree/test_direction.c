#include "fixtures.h"

// The octant's equal-sized neighbor, where its father spans 0 and 1 on each axis.
static oct_point neighbor_of(oct_octant octant, oct_point step) {
    return stepped((oct_point){{octant / 4, octant / 2 % 2, octant % 2}}, step, 0);
}

static int axes_of(oct_point step) {
    return (step.x != 0) + (step.y != 0) + (step.z != 0);
}

static void directions_know_their_steps(void **state) {
    for (int index = 0; index < DIRECTION_COUNT; index++) {
        const oct_point step = nth_step(index);
        oct_direction faces = OCT_NO_DIRECTION;
        for (int axis = 0; axis < 3; axis++) {
            assert_int_equal(oct_direction_step(direction_of(step), axis), step.axis[axis]);
            faces |= step.axis[axis] ? oct_face_direction(axis, step.axis[axis] > 0) : 0;
        }
        assert_int_equal(faces, direction_of(step));
        assert_int_equal(oct_direction_label_count(faces), axes_of(step));
    }
}

static void check_relations(oct_point step, oct_octant octant) {
    const oct_point neighbor = neighbor_of(octant, step);
    oct_point father_step; // from the octant's father to the neighbor's
    oct_octant sontype = 0;
    for (int axis = 0; axis < 3; axis++) {
        father_step.axis[axis] = (neighbor.axis[axis] + 2) / 2 - 1;
        sontype = 2 * sontype + (neighbor.axis[axis] + 2) % 2;
    }
    const oct_direction direction = direction_of(step), crossed = direction_of(father_step);
    assert_int_equal(oct_adj(direction, octant), crossed == direction);
    assert_int_equal(oct_reflect(direction, octant), sontype);
    if (axes_of(step) >= 2)
        assert_int_equal(oct_common_face(direction, octant),
                         axes_of(father_step) == 1 ? crossed : OCT_NO_DIRECTION);
    if (axes_of(step) == 3)
        assert_int_equal(oct_common_edge(direction, octant),
                         axes_of(father_step) == 2 ? crossed : OCT_NO_DIRECTION);
}

static void the_four_tables_follow_from_geometry(void **state) {
    for (int index = 0; index < DIRECTION_COUNT; index++)
        for (oct_octant octant = 0; octant < 8; octant++)
            check_relations(nth_step(index), octant);
}

// Samet 1989, section 2.
static void the_papers_examples_hold(void **state) {
    enum { LDB, LDF, LUB, LUF, RDB, RDF, RUB, RUF };
    assert_true(oct_adj(OCT_L | OCT_D, LDB));
    assert_int_equal(oct_reflect(OCT_L | OCT_D, RDB), LUB);
    assert_int_equal(oct_reflect(OCT_R | OCT_D | OCT_B, RDB), LUF);
    assert_int_equal(oct_common_face(OCT_L | OCT_D | OCT_B, LUF), OCT_L);
    assert_int_equal(oct_common_edge(OCT_L | OCT_D | OCT_B, LUB), OCT_L | OCT_B);
    assert_int_equal(oct_common_face(OCT_L | OCT_U, RUF), OCT_U); // Table 3 shows omega
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(directions_know_their_steps),
        cmocka_unit_test(the_four_tables_follow_from_geometry),
        cmocka_unit_test(the_papers_examples_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
