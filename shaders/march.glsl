// The marcher of trace/lanes/march.c: Samet's OT_GTEQ step in bits. The nearest common ancestor is
// at the highest bit in which the old and new voxels differ, and the path down is the new one's.
#include "corner.glsl"

const int MARCH_MISSED = 0, MARCH_STOPPED = 1, MARCH_PAUSED = 2, MARCH_GOING = 3;

// The neighbor steps taken in this draw.
int step_count = 0;

// The ancestor stack: a node for each even level of cells. They are picked by masks, since an array
// with a varying index leaves a GPU's registers, and softpipe stores to one wrongly.
struct Ancestors {
    ivec4 low, middle, high;
};
#if OCT_WORLD_LEVEL > 24
#error the ancestors need more room
#endif

Ancestors mask_of(int level) {
    ivec4 levels = level - ivec4(0, 2, 4, 6);
    return Ancestors(-ivec4(equal(levels, ivec4(0))), -ivec4(equal(levels, ivec4(8))),
                     -ivec4(equal(levels, ivec4(16))));
}

void set_ancestor(inout Ancestors links, int level, int node) {
    Ancestors mask = mask_of(level);
    links.low ^= (links.low ^ node) & mask.low;
    links.middle ^= (links.middle ^ node) & mask.middle;
    links.high ^= (links.high ^ node) & mask.high;
}

int ancestor_at(Ancestors links, int level) {
    Ancestors mask = mask_of(level);
    ivec4 node = (links.low & mask.low) | (links.middle & mask.middle) | (links.high & mask.high);
    return node.x | node.y | node.z | node.w;
}

// The level of the cells of the node that holds both voxels.
int common_cell_level(ivec3 a, ivec3 b) {
    ivec3 changed = a ^ b;
    return ((floatBitsToInt(float(changed.x | changed.y | changed.z)) >> 23) - 127) & ~1;
}

// Whether the leaf at a cell without a child is of the medium, and how much larger it is.
bool passes(Cell cell, Matter medium, out int extra_levels) {
    extra_levels = empty_extra_levels(cell);
    if (is_set(cell) != medium.is_solid)
        return false;
    return !medium.is_solid || solid_leaf(cell, extra_levels) == medium.value;
}

// Moves the ray on to the voxel after its leaf, unless it ends first or a corner is closed to it.
int leave_leaf(Dda dda, float end, Matter medium, int leaf_level, inout ivec3 voxel,
               inout float t) {
    ivec3 last = voxel | ((1 << leaf_level) - 1);
    vec3 exits = exit_t(dda, last);
    t = smallest(exits);
    if (!(t < end))
        return MARCH_MISSED;
    step_count++;
    // Only an exit through an edge or a vertex can be blocked by the corner rule.
    ivec3 leaves = ivec3(equal(exits, vec3(t)));
    if (leaves.x + leaves.y + leaves.z > 1 && entry_at(dda, t, medium).is_blocked)
        return MARCH_STOPPED;
    // The maximum guarantees progress, however a driver rounds.
    voxel = max(slabs_at(dda, t), max(voxel, (last + 1) * leaves));
    return is_in_root(voxel) ? MARCH_GOING : medium.is_solid ? MARCH_STOPPED : MARCH_MISSED;
}

// Marches from `t`, at first OCT_DDA_START, until the ray enters a voxel that differs from its
// medium. `t` alone says where a ray is, so a march that runs out of budget pauses, and a later one
// resumes from there.
int march(Dda dda, float t_max, Matter medium, inout float t) {
    float end = t_max / dda.length_per_t;
    if (!dda.is_valid || !(end > 0.0))
        return MARCH_MISSED;
    if (!medium.is_solid)
        clip_to_bounds(dda, t, end);
    if (!(t < end))
        return MARCH_MISSED;
    ivec3 voxel = slabs_at(dda, t);
    if (!is_in_root(voxel))
        return medium.is_solid ? MARCH_STOPPED : MARCH_MISSED;

    int node = snapshot.root, level = snapshot.level - 2;
    Ancestors ancestors = Ancestors(ivec4(node), ivec4(node), ivec4(node));
    int outcome = MARCH_GOING;
    for (; outcome == MARCH_GOING; budget--) {
        Cell cell = cell_at(node, voxel ^ dda.mirror, level);
        int extra_levels;
        if (level > 0 && has_child(cell)) {
            level -= 2;
            node = child_of(cell);
            set_ancestor(ancestors, level, node);
        } else if (passes(cell, medium, extra_levels)) {
            ivec3 before = voxel;
            outcome = leave_leaf(dda, end, medium, level + extra_levels, voxel, t);
            if (outcome == MARCH_GOING) {
                level = common_cell_level(before, voxel);
                node = ancestor_at(ancestors, level);
                outcome = budget > 0 ? MARCH_GOING : MARCH_PAUSED;
            }
        } else {
            outcome = MARCH_STOPPED;
        }
    }
    return outcome;
}
