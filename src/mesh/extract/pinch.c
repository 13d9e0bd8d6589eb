#include "mesh/extract/pinch.h"

static int bit_of(int axis) {
    return 4 >> axis;
}

static bool has(oct_corner_voxels solid, oct_octant octant) {
    return solid >> octant & 1;
}

oct_corner_voxels oct_voxels_around(oct_cursor *cursor, oct_point corner) {
    const oct_point lowest = oct_point_minus(corner, (oct_point){{1, 1, 1}});
    unsigned solid = 0;
    for (oct_octant octant = 0; octant < 8; octant++)
        if (!oct_node_is_empty(oct_cursor_look(cursor, oct_cell_origin(lowest, 0, octant))))
            solid |= 1U << octant;
    return (oct_corner_voxels)solid;
}

bool oct_edge_is_pinched(oct_corner_voxels solid, int axis) {
    const int up = bit_of(axis), a = bit_of((axis + 1) % 3), b = bit_of((axis + 2) % 3);
    return has(solid, up) == has(solid, up | a | b) && has(solid, up | a) == has(solid, up | b) &&
           has(solid, up) != has(solid, up | a);
}

static int face_count(oct_corner_voxels solid) {
    int count = 0;
    for (oct_octant octant = 0; octant < 8; octant++)
        for (int axis = 0; axis < 3; axis++)
            count += has(solid, octant) && !has(solid, octant ^ bit_of(axis));
    return count;
}

// A face at the corner, on the way round it. The next face shares its edge along the axis that is
// neither of these.
typedef struct corner_face {
    oct_octant octant;
    int across, ahead;
} corner_face;

// The surface turns round the voxel itself if it can, which separates voxels that share only an
// edge.
static corner_face next_face(oct_corner_voxels solid, corner_face from) {
    const int edge = 3 - from.across - from.ahead;
    const oct_octant beside = from.octant ^ bit_of(from.ahead);
    const oct_octant diagonal = beside ^ bit_of(from.across);
    if (!has(solid, beside))
        return (corner_face){from.octant, from.ahead, edge};
    return has(solid, diagonal) ? (corner_face){diagonal, from.ahead, edge}
                                : (corner_face){beside, from.across, edge};
}

// The sum of the faces' centres points into the narrower side of the sheet, away from the others.
oct_point oct_sheet_step(oct_corner_voxels solid, oct_octant octant, int axis) {
    oct_point sum = {{0}};
    int count = 0;
    corner_face at = {octant, axis, (axis + 1) % 3};
    do {
        for (int i = 0; i < 3; i++)
            if (i != at.across)
                sum.axis[i] += at.octant & bit_of(i) ? 1 : -1;
        count++;
        at = next_face(solid, at);
    } while (at.octant != octant || at.across != axis);
    const bool is_alone = count == face_count(solid);
    for (int i = 0; i < 3; i++)
        sum.axis[i] = is_alone ? 0 : (sum.axis[i] > 0) - (sum.axis[i] < 0);
    return sum;
}
