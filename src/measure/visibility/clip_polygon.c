#include "measure/visibility/clip_polygon.h"

#include <assert.h>

static const int next_axis[3] = {1, 2, 0}, last_axis[3] = {2, 0, 1};

oct_patch oct_patch_of_face(const oct_extent *box, int axis) {
    const int u = next_axis[axis], v = last_axis[axis];
    return (oct_patch){axis,
                       4,
                       box->min[axis] > 0 ? box->min[axis] : box->max[axis],
                       {{box->min[u], box->min[v]},
                        {box->max[u], box->min[v]},
                        {box->max[u], box->max[v]},
                        {box->min[u], box->max[v]}}};
}

static void place(const oct_patch *patch, double u, double v, double point[3]) {
    point[patch->axis] = patch->depth;
    point[next_axis[patch->axis]] = u;
    point[last_axis[patch->axis]] = v;
}

void oct_patch_corner(const oct_patch *patch, int corner, double point[3]) {
    place(patch, patch->corners[corner][0], patch->corners[corner][1], point);
}

// Uneven weights keep the point off the diagonals, along which rays meet voxels' edges.
void oct_patch_point(const oct_patch *patch, uint32_t turn, double point[3]) {
    double u = 0, v = 0, total = 0;
    uint32_t bits = turn;
    for (int i = 0; i < patch->count; i++) {
        bits = bits * 0x2c9277b5U + 0xac564b05U;
        const double weight = 1 + bits * 0x1p-32;
        u += weight * patch->corners[i][0];
        v += weight * patch->corners[i][1];
        total += weight;
    }
    place(patch, u / total, v / total, point);
}

bool oct_patch_is_thinner(const oct_patch *patch, double width) {
    double twice_area = 0, length_squared = 0, last_u = 0, last_v = 0;
    for (int i = 1; i < patch->count; i++) {
        const double u = patch->corners[i][0] - patch->corners[0][0];
        const double v = patch->corners[i][1] - patch->corners[0][1];
        twice_area += last_u * v - last_v * u;
        if (u * u + v * v > length_squared)
            length_squared = u * u + v * v;
        last_u = u;
        last_v = v;
    }
    return twice_area * twice_area <= 4 * width * width * length_squared;
}

static void add_corner(oct_patch *patch, double u, double v) {
    if (patch->count == OCT_PATCH_CORNERS)
        return;
    patch->corners[patch->count][0] = u;
    patch->corners[patch->count++][1] = v;
}

void oct_patch_cut(oct_patch *patch, const oct_half_space *half, oct_patch *rest) {
    const int axis = patch->axis;
    const double base = half->normal[axis] * patch->depth + half->offset;
    double heights[OCT_PATCH_CORNERS] = {0};
    bool is_any_out = false;
    for (int i = 0; i < patch->count; i++) {
        heights[i] = base + half->normal[next_axis[axis]] * patch->corners[i][0] +
                     half->normal[last_axis[axis]] * patch->corners[i][1];
        is_any_out |= heights[i] < 0;
    }
    rest->axis = axis;
    rest->depth = patch->depth;
    rest->count = 0;
    if (!is_any_out)
        return;
    const oct_patch whole = *patch;
    patch->count = 0;
    for (int i = 0, before = whole.count - 1; i < whole.count; before = i++) {
        const double *from = whole.corners[before], *to = whole.corners[i];
        if (heights[before] * heights[i] < 0) {
            const double share = heights[before] / (heights[before] - heights[i]);
            const double u = from[0] + share * (to[0] - from[0]);
            const double v = from[1] + share * (to[1] - from[1]);
            add_corner(patch, u, v);
            add_corner(rest, u, v);
        }
        if (heights[i] >= 0)
            add_corner(patch, to[0], to[1]);
        if (heights[i] <= 0)
            add_corner(rest, to[0], to[1]);
    }
}

// The outline is made of the edges between a face that is turned to the eye and one that is not.
int oct_shadow_of(const oct_extent *box, oct_half_space sides[OCT_SHADOW_SIDES]) {
    int count = 0;
    for (int edge = 0; edge < 12; edge++) {
        const int u = next_axis[edge / 4], v = last_axis[edge / 4];
        const bool is_high_u = edge & 1, is_high_v = edge & 2;
        const double at_u = is_high_u ? box->max[u] : box->min[u];
        const double at_v = is_high_v ? box->max[v] : box->min[v];
        const bool shows_u = is_high_u ? at_u < 0 : at_u > 0;
        const bool shows_v = is_high_v ? at_v < 0 : at_v > 0;
        if (shows_u == shows_v)
            continue;
        assert(count < OCT_SHADOW_SIDES);
        const double centre =
            at_v * (box->min[u] + box->max[u]) - at_u * (box->min[v] + box->max[v]);
        oct_half_space *side = &sides[count++];
        *side = (oct_half_space){0};
        side->normal[u] = centre > 0 ? at_v : -at_v;
        side->normal[v] = centre > 0 ? -at_u : at_u;
    }
    return count;
}
