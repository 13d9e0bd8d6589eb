#include "measure/visibility/box_visibility.h"

#include "base/vec3.h"
#include "measure/visibility/occluders.h"
#include "trace/march.h"

#include <math.h>

// A voxel that takes more is behind many edges, and at most a speck of it is visible.
enum { MAX_RAYS_PER_VOXEL = 256, MAX_RAYS_PER_CELL = 32 };

void oct_visibility_tester_free(oct_visibility_tester *tester) {
    free(tester->wave);
    free(tester->fragments.items);
    free(tester->next.items);
}

// The narrowest strip of a face that counts. Far away it is the precision of a ray of floats.
static double min_width(const oct_visibility_query *query, const oct_clip_polygon *polygon) {
    const double distance =
        fabs(polygon->depth) + fabs(polygon->corners[0][0]) + fabs(polygon->corners[0][1]);
    return query->is_voxel ? 0x1p-12 + 0x1p-23 * distance : 0x1p-24;
}

// Adds a ray for the polygon to the wave, unless it needs none.
static bool add_ray(oct_visibility_tester *tester, oct_face_fragment *next) {
    oct_visibility_query *query = next->query;
    double point[3];
    if (query->is_visible ||
        !oct_view_cone_sample(tester->view, &next->polygon, query->rays, point))
        return false;
    if (query->rays++ >= (query->is_voxel ? MAX_RAYS_PER_VOXEL : MAX_RAYS_PER_CELL)) {
        query->is_visible = !query->is_voxel;
        return false;
    }
    oct_ray ray = tester->view->ray;
    for (int axis = 0; axis < 3; axis++)
        ray.direction[axis] = (float)point[axis];
    ray.t_max = (float)oct_length(point) + 1;
    oct_wave_add(tester->wave, &ray);
    return true;
}

// The part of a box that is on the eye's side of the polygon's plane. False if there is none.
static bool part_before(const oct_view_cone *view, oct_box box, const oct_clip_polygon *polygon,
                        oct_extent *part) {
    *part = oct_view_cone_extent(view, box);
    double *min = &part->min[polygon->axis], *max = &part->max[polygon->axis];
    if (polygon->depth > 0 && *max > polygon->depth)
        *max = polygon->depth;
    if (polygon->depth < 0 && *min < polygon->depth)
        *min = polygon->depth;
    return *min < *max;
}

static double apparent_size(const oct_extent *box) {
    double size = 0, distance = 0;
    for (int axis = 0; axis < 3; axis++) {
        size += (box->max[axis] - box->min[axis]) *
                (box->max[(axis + 1) % 3] - box->min[(axis + 1) % 3]);
        distance += (box->max[axis] + box->min[axis]) * (box->max[axis] + box->min[axis]);
    }
    return size / distance;
}

// A solid's surface is made of small leaves, and larger ones may lie behind it on the ray.
static void find_larger_occluder(const oct_view_cone *view, const oct_ray *ray, double distance,
                                 const oct_clip_polygon *polygon, oct_extent *occluder) {
    const double length = ray->t_max - 1;
    for (int depth = 4; distance + depth < length; depth *= 3) {
        oct_point voxel;
        for (int axis = 0; axis < 3; axis++)
            voxel.axis[axis] = (int32_t)floor(view->eye[axis] +
                                              ray->direction[axis] * (distance + depth) / length);
        const oct_box box = oct_solid_box_at(view->snapshot, voxel);
        oct_extent deeper;
        if (oct_box_is_empty(box) || !part_before(view, box, polygon, &deeper))
            return;
        if (apparent_size(&deeper) > apparent_size(occluder))
            *occluder = deeper;
    }
}

// Keeps what is outside the occluder's shadow for the next round.
static bool clip_to_shadow(oct_visibility_tester *tester, oct_face_fragment *shaded,
                           const oct_extent *occluder) {
    oct_half_space sides[OCT_SHADOW_SIDES];
    const int count = oct_shadow_volume(occluder, sides);
    if (!OCT_LIST_RESERVE(&tester->next, OCT_SHADOW_SIDES))
        return false;
    for (int i = 0; i < count; i++) {
        oct_face_fragment *lit = &tester->next.items[tester->next.count];
        lit->query = shaded->query;
        oct_clip_polygon_cut(&shaded->polygon, &sides[i], &lit->polygon);
        tester->next.count +=
            lit->polygon.count >= 3 &&
            !oct_clip_polygon_is_thinner(&lit->polygon, min_width(lit->query, &lit->polygon));
    }
    return true;
}

static bool process_hit(oct_visibility_tester *tester, oct_face_fragment *aimed, int index) {
    const oct_view_cone *view = tester->view;
    const oct_hit hit = oct_wave_hit(tester->wave, index);
    oct_extent occluder;
    if (hit.outcome == OCT_MISS ||
        !part_before(view, oct_cell_box(hit.voxel, 0), &aimed->polygon, &occluder))
        aimed->query->is_visible = true;
    if (aimed->query->is_visible)
        return true;
    part_before(view, oct_solid_box_at(view->snapshot, hit.voxel), &aimed->polygon, &occluder);
    if (!aimed->query->is_voxel) {
        const oct_ray ray = oct_wave_ray(tester->wave, index);
        find_larger_occluder(view, &ray, hit.distance, &aimed->polygon, &occluder);
    }
    return clip_to_shadow(tester, aimed, &occluder);
}

// Casts a ray at each polygon, and puts what is still undecided in `next`.
static bool run_round(oct_visibility_tester *tester) {
    oct_wave *wave = tester->wave;
    oct_face_fragment *fragments = tester->fragments.items, *aimed[OCT_WAVE_RAYS];
    for (size_t done = 0; done < tester->fragments.count;) {
        int count = wave->count = 0;
        for (; done < tester->fragments.count && count < OCT_WAVE_RAYS; done++)
            if (add_ray(tester, &fragments[done]))
                aimed[count++] = &fragments[done];
        oct_march_wave(tester->isa, tester->view->snapshot, wave, &(oct_march_options){0});
        for (int i = 0; i < count; i++)
            if (!process_hit(tester, aimed[i], i))
                return false;
    }
    return true;
}

bool oct_test_visibility(oct_visibility_tester *tester, oct_visibility_query *boxes, size_t count) {
    if (!tester->wave)
        tester->wave = oct_wave_create();
    tester->next.count = 0;
    if (!tester->wave || !OCT_LIST_RESERVE(&tester->next, 3 * count))
        return false;
    for (oct_visibility_query *each = boxes; each < boxes + count; each++) {
        const oct_extent extent = oct_view_cone_extent(tester->view, each->box);
        for (int axis = 0; axis < 3; axis++)
            if (each->axes >> axis & 1)
                tester->next.items[tester->next.count++] =
                    (oct_face_fragment){each, oct_clip_polygon_of_face(&extent, axis)};
    }
    while (tester->next.count > 0) {
        const oct_fragment_list used = tester->fragments;
        tester->fragments = tester->next;
        tester->next = used;
        tester->next.count = 0;
        if (!run_round(tester))
            return false;
    }
    return true;
}
