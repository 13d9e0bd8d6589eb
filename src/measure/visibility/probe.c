#include "measure/visibility/probe.h"

#include "base/vec3.h"
#include "measure/visibility/occluders.h"
#include "trace/march.h"

#include <math.h>

// A voxel that takes more is behind many edges, and whatever shows of it is a speck.
enum { MOST_RAYS_FOR_A_VOXEL = 256, MOST_RAYS_FOR_A_CELL = 32 };

typedef struct oct_probed_patch {
    oct_probed_box *whole;
    oct_patch patch;
} probed_patch;

void oct_probe_free(oct_probe *probe) {
    free(probe->wave);
    free(probe->patches.items);
    free(probe->next.items);
}

// The narrowest strip of a face that counts. Far away it is what a ray of floats can be aimed at.
static double least_width(const oct_probed_box *whole, const oct_patch *patch) {
    const double distance =
        fabs(patch->depth) + fabs(patch->corners[0][0]) + fabs(patch->corners[0][1]);
    return whole->is_voxel ? 0x1p-12 + 0x1p-23 * distance : 0x1p-24;
}

// Adds a ray for the patch to the wave, unless it needs none.
static bool aim(oct_probe *probe, probed_patch *next) {
    oct_probed_box *whole = next->whole;
    double point[3];
    if (whole->shows || !oct_view_cone_aim(probe->outlook, &next->patch, whole->rays, point))
        return false;
    if (whole->rays++ >= (whole->is_voxel ? MOST_RAYS_FOR_A_VOXEL : MOST_RAYS_FOR_A_CELL)) {
        whole->shows = !whole->is_voxel;
        return false;
    }
    oct_ray ray = probe->outlook->ray;
    for (int axis = 0; axis < 3; axis++)
        ray.direction[axis] = (float)point[axis];
    ray.reach = (float)sqrt(oct_dot(point, point)) + 1;
    oct_wave_add(probe->wave, &ray);
    return true;
}

// The part of a box that is on the eye's side of the patch's plane. False if there is none.
static bool part_before(const oct_view_cone *outlook, oct_box box, const oct_patch *patch,
                        oct_extent *part) {
    *part = oct_view_cone_extent(outlook, box);
    double *min = &part->min[patch->axis], *max = &part->max[patch->axis];
    if (patch->depth > 0 && *max > patch->depth)
        *max = patch->depth;
    if (patch->depth < 0 && *min < patch->depth)
        *min = patch->depth;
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
static void look_deeper(const oct_view_cone *outlook, const oct_ray *ray, double distance,
                        const oct_patch *patch, oct_extent *blocker) {
    const double length = ray->reach - 1;
    for (int depth = 4; distance + depth < length; depth *= 3) {
        oct_point voxel;
        for (int axis = 0; axis < 3; axis++)
            voxel.axis[axis] = (int32_t)floor(outlook->eye[axis] +
                                              ray->direction[axis] * (distance + depth) / length);
        const oct_box box = oct_solid_box_at(outlook->snapshot, voxel);
        oct_extent deeper;
        if (oct_box_is_empty(box) || !part_before(outlook, box, patch, &deeper))
            return;
        if (apparent_size(&deeper) > apparent_size(blocker))
            *blocker = deeper;
    }
}

// Keeps what is outside the blocker's shadow for the next round.
static bool cut_shadow(oct_probe *probe, probed_patch *shaded, const oct_extent *blocker) {
    oct_half_space sides[OCT_SHADOW_SIDES];
    const int count = oct_shadow_of(blocker, sides);
    if (!OCT_LIST_RESERVE(&probe->next, OCT_SHADOW_SIDES))
        return false;
    for (int i = 0; i < count; i++) {
        probed_patch *lit = &probe->next.items[probe->next.count];
        lit->whole = shaded->whole;
        oct_patch_cut(&shaded->patch, &sides[i], &lit->patch);
        probe->next.count +=
            lit->patch.count >= 3 &&
            !oct_patch_is_thinner(&lit->patch, least_width(lit->whole, &lit->patch));
    }
    return true;
}

static bool judge(oct_probe *probe, probed_patch *aimed, int index) {
    const oct_view_cone *outlook = probe->outlook;
    const oct_hit hit = oct_wave_hit(probe->wave, index);
    oct_extent blocker;
    if (hit.outcome == OCT_MISS ||
        !part_before(outlook, oct_cell_box(hit.voxel, 0), &aimed->patch, &blocker))
        aimed->whole->shows = true;
    if (aimed->whole->shows)
        return true;
    part_before(outlook, oct_solid_box_at(outlook->snapshot, hit.voxel), &aimed->patch, &blocker);
    if (!aimed->whole->is_voxel) {
        const oct_ray ray = oct_wave_ray(probe->wave, index);
        look_deeper(outlook, &ray, hit.distance, &aimed->patch, &blocker);
    }
    return cut_shadow(probe, aimed, &blocker);
}

// Casts a ray at each patch, and puts what is still in doubt in `next`.
static bool run_round(oct_probe *probe) {
    oct_wave *wave = probe->wave;
    probed_patch *patches = probe->patches.items, *aimed[OCT_WAVE_RAYS];
    for (size_t done = 0; done < probe->patches.count;) {
        int count = wave->count = 0;
        for (; done < probe->patches.count && count < OCT_WAVE_RAYS; done++)
            if (aim(probe, &patches[done]))
                aimed[count++] = &patches[done];
        oct_march_wave(probe->isa, probe->outlook->snapshot, wave, &(oct_march_options){0});
        for (int i = 0; i < count; i++)
            if (!judge(probe, aimed[i], i))
                return false;
    }
    return true;
}

bool oct_probe_boxes(oct_probe *probe, oct_probed_box *boxes, size_t count) {
    if (!probe->wave)
        probe->wave = oct_wave_create();
    probe->next.count = 0;
    if (!probe->wave || !OCT_LIST_RESERVE(&probe->next, 3 * count))
        return false;
    for (oct_probed_box *each = boxes; each < boxes + count; each++) {
        const oct_extent extent = oct_view_cone_extent(probe->outlook, each->box);
        for (int axis = 0; axis < 3; axis++)
            if (each->axes >> axis & 1)
                probe->next.items[probe->next.count++] =
                    (probed_patch){each, oct_patch_of_face(&extent, axis)};
    }
    while (probe->next.count > 0) {
        const oct_patch_list used = probe->patches;
        probe->patches = probe->next;
        probe->next = used;
        probe->next.count = 0;
        if (!run_round(probe))
            return false;
    }
    return true;
}
