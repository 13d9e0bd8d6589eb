#include "dense_topology.h"

#include "support/test.h"

#include <stdlib.h>

static oct_box with_margin(oct_box box) {
    return (oct_box){oct_point_minus(box.min, (oct_point){{1, 1, 1}}),
                     oct_point_minus(box.max, (oct_point){{-1, -1, -1}})};
}

dense_grid dense_components(const dense_grid *grid, oct_connectivity connectivity, bool of_solid,
                            int64_t *count) {
    dense_grid labels = dense_create(with_margin(grid->box));
    oct_point *stack = calloc(labels.size, sizeof *stack);
    assert_non_null(stack);
    *count = 0;
    for (size_t seed = 0; seed < labels.size; seed++) {
        stack[0] = dense_point(&labels, seed);
        if (labels.cells[seed] != DENSE_EMPTY || dense_get(grid, stack[0], NULL) != of_solid)
            continue;
        labels.cells[seed] = *count;
        for (size_t waiting = 1; waiting > 0;) {
            const oct_point at = stack[--waiting];
            for (int i = 0; i < 27; i++) {
                const oct_point step = {{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1}};
                const oct_point next = oct_point_minus(at, step);
                if (abs(step.x) + abs(step.y) + abs(step.z) > (int)connectivity + 1 ||
                    !oct_box_holds(labels.box, next) || dense_get(&labels, next, NULL) ||
                    dense_get(grid, next, NULL) != of_solid)
                    continue;
                dense_set(&labels, next, *count);
                stack[waiting++] = next;
            }
        }
        ++*count;
    }
    free(stack);
    return labels;
}

// The vertices, edges, faces and cubes of the lattice that lie between the voxels of the window
// below `high`, with signs. By faces a lattice cell counts if all voxels around it are solid, and
// otherwise if any is. By edges a vertex counts twice where it alone joins two voxels.
static int euler_at(const dense_grid *grid, oct_point high, oct_connectivity connectivity) {
    int solid = 0, euler = 0;
    for (int i = 0; i < 8; i++)
        solid |=
            dense_get(grid, oct_point_minus(high, (oct_point){{i & 1, i >> 1 & 1, i >> 2}}), NULL)
            << i;
    for (int axes = 0; axes < 8; axes++) {
        int around = 0;
        for (int i = 0; i < 8; i++)
            around |= !(i & ~axes) << i;
        const int sign = __builtin_popcount((unsigned)axes) % 2 ? -1 : 1;
        euler += connectivity == OCT_BY_FACE ? sign * ((solid & around) == around)
                                             : -sign * ((solid & around) != 0);
    }
    const bool is_pinch = solid == 0x81 || solid == 0x42 || solid == 0x24 || solid == 0x18;
    return euler + (connectivity == OCT_BY_EDGE && is_pinch);
}

oct_measures dense_measures(const dense_grid *grid, oct_connectivity connectivity) {
    int64_t components = 0, gaps = 0;
    dense_grid labels = dense_components(grid, connectivity, true, &components);
    dense_free(&labels);
    labels = dense_components(grid, connectivity == OCT_BY_FACE ? OCT_BY_VERTEX : OCT_BY_FACE,
                              false, &gaps);
    oct_measures found = {.volume = dense_count(grid),
                          .components.count = (uint64_t)components,
                          .cavities = (uint64_t)gaps - 1};
    for (size_t i = 0; i < labels.size; i++) {
        const oct_point at = dense_point(&labels, i);
        const bool is_solid = dense_get(grid, at, NULL);
        found.euler += euler_at(grid, at, connectivity);
        for (int axis = 0; axis < 3; axis++) {
            oct_point before = at;
            before.axis[axis]--;
            found.area += is_solid != dense_get(grid, before, NULL);
            if (is_solid)
                found.centroid[axis] += (at.axis[axis] + 0.5) / (double)found.volume;
        }
    }
    dense_free(&labels);
    return found;
}
