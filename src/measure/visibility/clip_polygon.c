#include "measure/visibility/clip_polygon.h"

#include <assert.h>

static const int next_axis[3] = {1, 2, 0}, last_axis[3] = {2, 0, 1};

oct_clip_polygon oct_clip_polygon_of_face(const oct_extent *box, int axis) {
    const int u = next_axis[axis], v = last_axis[axis];
    return (oct_clip_polygon){axis,
                              4,
                              box->min[axis] > 0 ? box->min[axis] : box->max[axis],
                              {{box->min[u], box->min[v]},
                               {box->max[u], box->min[v]},
                               {box->max[u], box->max[v]},
                               {box->min[u], box->max[v]}}};
}

static void point_in_plane(const oct_clip_polygon *polygon, double u, double v, double point[3]) {
    point[polygon->axis] = polygon->depth;
    point[next_axis[polygon->axis]] = u;
    point[last_axis[polygon->axis]] = v;
}

void oct_clip_polygon_corner(const oct_clip_polygon *polygon, int corner, double point[3]) {
    point_in_plane(polygon, polygon->corners[corner][0], polygon->corners[corner][1], point);
}

// Uneven weights keep the point off the diagonals, along which rays meet voxels' edges.
void oct_clip_polygon_point(const oct_clip_polygon *polygon, uint32_t seed, double point[3]) {
    double u = 0, v = 0, total = 0;
    uint32_t bits = seed;
    for (int i = 0; i < polygon->count; i++) {
        bits = bits * 0x2c9277b5U + 0xac564b05U;
        const double weight = 1 + bits * 0x1p-32;
        u += weight * polygon->corners[i][0];
        v += weight * polygon->corners[i][1];
        total += weight;
    }
    point_in_plane(polygon, u / total, v / total, point);
}

bool oct_clip_polygon_is_thinner(const oct_clip_polygon *polygon, double width) {
    double twice_area = 0, length_squared = 0, last_u = 0, last_v = 0;
    for (int i = 1; i < polygon->count; i++) {
        const double u = polygon->corners[i][0] - polygon->corners[0][0];
        const double v = polygon->corners[i][1] - polygon->corners[0][1];
        twice_area += last_u * v - last_v * u;
        if (u * u + v * v > length_squared)
            length_squared = u * u + v * v;
        last_u = u;
        last_v = v;
    }
    return twice_area * twice_area <= 4 * width * width * length_squared;
}

static void add_corner(oct_clip_polygon *polygon, double u, double v) {
    if (polygon->count == OCT_MAX_POLYGON_CORNERS)
        return;
    polygon->corners[polygon->count][0] = u;
    polygon->corners[polygon->count++][1] = v;
}

void oct_clip_polygon_cut(oct_clip_polygon *polygon, const oct_half_space *half,
                          oct_clip_polygon *rest) {
    const int axis = polygon->axis;
    const double base = half->normal[axis] * polygon->depth + half->offset;
    double distances[OCT_MAX_POLYGON_CORNERS] = {0};
    bool is_any_out = false;
    for (int i = 0; i < polygon->count; i++) {
        distances[i] = base + half->normal[next_axis[axis]] * polygon->corners[i][0] +
                       half->normal[last_axis[axis]] * polygon->corners[i][1];
        is_any_out |= distances[i] < 0;
    }
    rest->axis = axis;
    rest->depth = polygon->depth;
    rest->count = 0;
    if (!is_any_out)
        return;
    const oct_clip_polygon whole = *polygon;
    polygon->count = 0;
    for (int i = 0, before = whole.count - 1; i < whole.count; before = i++) {
        const double *from = whole.corners[before], *to = whole.corners[i];
        if (distances[before] * distances[i] < 0) {
            const double share = distances[before] / (distances[before] - distances[i]);
            const double u = from[0] + share * (to[0] - from[0]);
            const double v = from[1] + share * (to[1] - from[1]);
            add_corner(polygon, u, v);
            add_corner(rest, u, v);
        }
        if (distances[i] >= 0)
            add_corner(polygon, to[0], to[1]);
        if (distances[i] <= 0)
            add_corner(rest, to[0], to[1]);
    }
}

// The silhouette is made of the edges between a face that is turned to the eye and one that is not.
int oct_shadow_volume(const oct_extent *box, oct_half_space sides[OCT_SHADOW_SIDES]) {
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
