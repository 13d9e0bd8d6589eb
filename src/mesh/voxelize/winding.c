#include "mesh/voxelize/winding.h"

enum { LEAF_FACES = 16 };

// A group counts as one small face from this many radii away.
#define FAR_RADII 3.0

// In preorder.
typedef struct oct_face_group {
    oct_vec3 center, area;
    double radius;
    uint32_t first, count; // of its faces
    uint32_t end;          // the group after its own parts
} oct_face_group;

// Three times the coordinate of the face's centre.
static int32_t center_on(const oct_lattice_face *face, int axis) {
    return face->corners[0][axis] + face->corners[1][axis] + face->corners[2][axis];
}

// Splits the faces at the middle of their longest side, and returns how many come first.
static uint32_t partition(oct_lattice_face *faces, uint32_t count) {
    int32_t min[3] = {INT32_MAX, INT32_MAX, INT32_MAX}, max[3] = {0};
    for (uint32_t i = 0; i < count; i++)
        for (int axis = 0; axis < 3; axis++) {
            const int32_t center = center_on(&faces[i], axis);
            min[axis] = center < min[axis] ? center : min[axis];
            max[axis] = center > max[axis] ? center : max[axis];
        }
    int longest = 0;
    for (int axis = 1; axis < 3; axis++)
        if (max[axis] - min[axis] > max[longest] - min[longest])
            longest = axis;
    const int32_t middle = min[longest] + (max[longest] - min[longest]) / 2;
    uint32_t low = 0;
    for (uint32_t i = 0; i < count; i++)
        if (center_on(&faces[i], longest) <= middle) {
            const oct_lattice_face moved = faces[i];
            faces[i] = faces[low];
            faces[low++] = moved;
        }
    return low < count ? low : count / 2;
}

static void measure_leaf(oct_face_group *g, const oct_lattice_face *faces) {
    for (uint32_t i = 0; i < g->count; i++) {
        g->area = oct_vec3_add(g->area, oct_face_area(&faces[i]));
        g->center =
            oct_vec3_add(g->center, oct_vec3_scale(oct_face_center(&faces[i]), 1.0 / g->count));
    }
    for (uint32_t i = 0; i < g->count; i++)
        for (int corner = 0; corner < 3; corner++) {
            const oct_vec3 away =
                oct_vec3_sub(oct_vec3_from_ints(faces[i].corners[corner]), g->center);
            g->radius = fmax(g->radius, oct_vec3_length(away));
        }
}

// The smallest sphere around both.
static void measure_pair(oct_face_group *g, const oct_face_group *a, const oct_face_group *b) {
    g->area = oct_vec3_add(a->area, b->area);
    const oct_vec3 apart = oct_vec3_sub(b->center, a->center);
    const double distance = oct_vec3_length(apart);
    g->radius = fmax((distance + a->radius + b->radius) / 2, fmax(a->radius, b->radius));
    const double share = distance > 0 ? fmin((g->radius - a->radius) / distance, 1) : 0;
    g->center = oct_vec3_add(a->center, oct_vec3_scale(apart, share));
}

static bool add_group(oct_winding *winding, uint32_t first, uint32_t count) {
    const size_t index = winding->groups.count;
    oct_face_group g = {.first = first, .count = count};
    if (!OCT_LIST_ADD(&winding->groups, g))
        return false;
    if (count <= LEAF_FACES) {
        measure_leaf(&g, winding->faces + first);
    } else {
        const uint32_t low = partition(winding->faces + first, count);
        if (!add_group(winding, first, low) || !add_group(winding, first + low, count - low))
            return false;
        const oct_face_group *part = &winding->groups.items[index + 1];
        measure_pair(&g, part, &winding->groups.items[part->end]);
    }
    g.end = (uint32_t)winding->groups.count;
    winding->groups.items[index] = g;
    return true;
}

bool oct_winding_build(oct_winding *winding, const oct_lattice_face *faces, size_t count) {
    *winding = (oct_winding){0};
    if (count == 0)
        return true;
    winding->faces = malloc(count * sizeof *faces);
    if (!winding->faces)
        return false;
    memcpy(winding->faces, faces, count * sizeof *faces);
    return add_group(winding, 0, (uint32_t)count);
}

void oct_winding_free(oct_winding *winding) {
    free(winding->faces);
    free(winding->groups.items);
}

// Van Oosterom and Strackee 1983.
static double solid_angle(const oct_lattice_face *face, oct_vec3 point) {
    const oct_vec3 a = oct_vec3_sub(oct_vec3_from_ints(face->corners[0]), point);
    const oct_vec3 b = oct_vec3_sub(oct_vec3_from_ints(face->corners[1]), point);
    const oct_vec3 c = oct_vec3_sub(oct_vec3_from_ints(face->corners[2]), point);
    const double la = oct_vec3_length(a), lb = oct_vec3_length(b), lc = oct_vec3_length(c);
    const double spread =
        la * lb * lc + oct_vec3_dot(a, b) * lc + oct_vec3_dot(b, c) * la + oct_vec3_dot(c, a) * lb;
    return face->sign * 2 * atan2(oct_vec3_dot(a, oct_vec3_cross(b, c)), spread);
}

double oct_winding_at(const oct_winding *winding, oct_vec3 point) {
    double angle = 0;
    for (size_t index = 0; index < winding->groups.count;) {
        const oct_face_group *g = &winding->groups.items[index++];
        const oct_vec3 away = oct_vec3_sub(g->center, point);
        const double distance = oct_vec3_length(away);
        if (distance > FAR_RADII * g->radius) {
            angle += oct_vec3_dot(away, g->area) / (distance * distance * distance);
            index = g->end;
        } else if (g->count <= LEAF_FACES) {
            for (uint32_t i = 0; i < g->count; i++)
                angle += solid_angle(&winding->faces[g->first + i], point);
        }
    }
    return angle / (4 * OCT_PI);
}
