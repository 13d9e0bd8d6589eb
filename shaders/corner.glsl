// The rule of trace/corner.h, which keeps rays from slipping through edges and vertices.
//
// A set of moves has a bit for each axis, x lowest, and names one of the voxels around the corner.
#include "dda.glsl"

struct Entry {
    ivec3 voxel;
    int face;
    bool is_blocked; // the voxel is one in the way, and not the diagonal one
};

ivec3 axes_of(int moves) {
    return ivec3(moves) >> ivec3(0, 1, 2) & 1;
}

int first_move(int moves) {
    return moves & -moves;
}

bool is_among(int voxels, int moves) {
    return (voxels >> moves & 1) != 0;
}

// The last move of the first order of `moves` that passes only through `open` voxels, or 0.
int find_way(int moves, int open) {
    int last = 0;
    // Backwards, so that the first order overwrites the others.
    for (int move = 4; move > 0; move >>= 1) {
        int left = moves & ~move, second = first_move(left), third = left & ~second;
        if (left == moves || !is_among(open, move))
            continue;
        if (third == 0)
            last = second;
        else if (is_among(open, move | second))
            last = third;
        else if (is_among(open, move | third))
            last = second;
    }
    return last;
}

// The voxel that the ray enters at `t`, or starts in.
Entry entry_at(Dda dda, float t, Matter medium) {
    ivec3 slabs = slabs_at(dda, t), crossed = crossings_at(dda, slabs, t);
    ivec3 heading = dda.mirror | 1;
    ivec3 before = mirrored(dda, slabs - crossed) + snapshot.origin;
    int moves = crossed.x | crossed.y << 1 | crossed.z << 2;
    int made = moves, last = moves;
    if (moves != first_move(moves)) {
        int open = 0;
        for (int some = (moves - 1) & moves; some > 0; some = (some - 1) & moves, budget -= 2)
            if (matter_at(before + axes_of(some) * heading) == medium)
                open |= 1 << some;
        last = find_way(moves, open);
        if (last == 0) {
            // With no way through, the first or the second voxel in the order x, y, z is closed.
            made = last = first_move(moves);
            if (is_among(open, made)) {
                last = first_move(moves & ~made);
                made |= last;
            }
        }
    }
    bool is_positive = (axes_of(last) & dda.mirror) != ivec3(0);
    int face = last == 0 ? OCT_FACE_NONE : (last & 6) + int(is_positive);
    return Entry(before + axes_of(made) * heading, face, made != moves);
}
