#include "tree/linear/code.h"

oct_point oct_path_offset(oct_path path) {
    oct_point offset;
    for (int axis = 0; axis < 3; axis++) {
        uint64_t bits = path >> (2 - axis) & 0x1249249249249249;
        bits = (bits | bits >> 2) & 0x10c30c30c30c30c3;
        bits = (bits | bits >> 4) & 0x100f00f00f00f00f;
        bits = (bits | bits >> 8) & 0x001f0000ff0000ff;
        bits = (bits | bits >> 16) & 0x001f00000000ffff;
        offset.axis[axis] = (int32_t)((bits | bits >> 32) & 0x1fffff);
    }
    return offset;
}

// The paper's three procedures are one loop. Each reflects digits while ADJ holds, and then goes on
// in the direction of COMMON_EDGE or COMMON_FACE: in every case, that of the shared labels.
bool oct_lc_eq_neighbor(oct_code *code, int root_level, oct_direction direction) {
    oct_path path = code->path;
    for (int level = code->level; direction != OCT_NO_DIRECTION; level++) {
        if (level == root_level)
            return false;
        const oct_octant previous = (oct_octant)(path >> (3 * level) & 7);
        path ^= (oct_path)(previous ^ oct_reflect(direction, previous)) << (3 * level);
        direction = oct_shared_labels(direction, previous);
    }
    code->path = path;
    return true;
}
