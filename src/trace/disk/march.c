// Samet's LC_OT_GTEQ step, in bits, for many rays at once.
//
// The digits that LC_OT_EQ reflects are those that a coordinate's increment carries through, so the
// path of the voxel that a ray enters begins with that of the equal-sized neighbor. One MAXLEQ of
// it finds a larger leaf or, if the neighbor is gray, the leaf within it where the ray comes in.
//
// A round takes every ray one step. The searches go a ray at a time, each from the ray's own last
// block, and overlap since none waits for another. The arithmetic goes a vector at a time.
#include "trace/disk/job.h"
#include "trace/wave_passes.h"

typedef struct disk_ray {
    oct_dda dda;
    vint voxel[3];
    vfloat t, end;
    vint tag; // the ray's index in the wave, and below it a bit for each mirrored axis
    vint low_digits, high_digits; // of the voxel's path
} disk_ray;

enum {
    FIELDS = sizeof(disk_ray) / sizeof(vint),
    MAX_ACTIVE = 128,
    ROOM = MAX_ACTIVE + 16,
    TAG_SHIFT = 3,
    HALF_DIGITS = 10,
};

#define FIELD(name) (offsetof(disk_ray, name) / sizeof(vint))

typedef union disk_ray_fields {
    disk_ray rays;
    vint fields[FIELDS];
} disk_ray_fields;

// The rays in flight, as a structure of arrays.
typedef struct active_rays {
    _Alignas(64) uint32_t fields[FIELDS][ROOM];
    int32_t leaf_levels[ROOM];                 // -1 for a ray that has stopped
    const oct_lc_block *blocks[OCT_WAVE_ROOM]; // by index in the wave
    int count;
} active_rays;

V_INLINE vint spread_ten_bits(vint bits) {
    bits &= 1023;
    bits = (bits | bits << 16) & 0x030000ff;
    bits = (bits | bits << 8) & 0x0300f00f;
    bits = (bits | bits << 4) & 0x030c30c3;
    return (bits | bits << 2) & 0x09249249;
}

// Ends the rays that are blocked at a corner, or that leave the root and so their medium.
__attribute__((noinline)) static unsigned stop_rare_lanes(const oct_disk_job *job, vint tags,
                                                          vfloat ts, unsigned at_corner,
                                                          unsigned outside) {
    unsigned stopped = 0;
    for (unsigned left = at_corner | outside; left; left &= left - 1) {
        const int lane = __builtin_ctz(left), ray = (int)(vi_lane(tags, lane) >> TAG_SHIFT);
        const float t = vf_lane(ts, lane);
        const bool is_blocked = at_corner >> lane & 1 && oct_disk_is_blocked(job, ray, t);
        if (!is_blocked && !(outside >> lane & 1))
            continue;
        if (!is_blocked) {
            job->wave->outcome[ray] = OCT_HIT_EMPTY;
            job->wave->value[ray] = 0;
        }
        job->wave->distance[ray] = t;
        stopped |= 1U << lane;
    }
    return stopped;
}

// Adds the lanes, which have just come to their voxels, to the active rays.
V_INLINE void activate(const oct_disk_job *job, active_rays *active, disk_ray_fields *w,
                       vmask lanes, vmask at_corner) {
    disk_ray *rays = &w->rays;
    const uint32_t level = (uint32_t)job->snapshot->level, last = (1U << level) - 1;
    vint all_offsets = vi(0);
    rays->low_digits = rays->high_digits = vi(0);
    V_EACH_OF_3 (axis) {
        const vint offset = rays->voxel[axis] - OCT_DDA_BIAS;
        const vint unmirrored = (offset ^ -(rays->tag >> axis & 1)) & last;
        all_offsets |= offset;
        rays->low_digits |= spread_ten_bits(unmirrored) << (2 - axis);
        if (level > HALF_DIGITS)
            rays->high_digits |= spread_ten_bits(unmirrored >> HALF_DIGITS) << (2 - axis);
    }
    const unsigned outside = vm_bits(vm_and_not(lanes, vi_has_none_of(all_offsets, vi(~last))));
    const unsigned cornered = vm_bits(vm_and(lanes, at_corner));
    if (__builtin_expect(cornered | outside, 0))
        lanes = vm_and_not(
            lanes, vm_from_bits(stop_rare_lanes(job, rays->tag, rays->t, cornered, outside)));
    const int end = active->count;
    V_UNROLL for (int field = 0; field < FIELDS; field++)
        vi_store_packed(&active->fields[field][end], lanes, w->fields[field]);
    active->count = end + vm_count(lanes);
}

V_INLINE void start_rays(const oct_disk_job *job, active_rays *active, int first) {
    const oct_wave *wave = job->wave;
    const oct_dda_setup setup = oct_dda_setup_wave(job->snapshot, wave, first);
    const oct_t_range range =
        oct_dda_clip(&setup, job->snapshot, vf_load(&wave->t_max[first]), job->options->in_medium);
    const vmask wanted = vm_and(range.exists, vm_first(wave->count - first));
    if (!vm_any(wanted))
        return;
    disk_ray_fields w = {{.dda = setup.dda, .t = range.begin, .end = range.end}};
    w.rays.tag = (vi_lane_numbers() + (uint32_t)first) << TAG_SHIFT;
    vmask crossed[3];
    V_EACH_OF_3 (axis) {
        w.rays.tag |= vi_select(setup.is_mirrored[axis], vi(1U << axis), vi(0));
        w.rays.voxel[axis] = oct_dda_slab_at_or_first(&setup.dda, axis, range.begin);
        crossed[axis] = oct_dda_enters_at(&setup.dda, axis, w.rays.voxel[axis], range.begin);
    }
    for (int lane = 0; lane < V_LANES; lane++)
        active->blocks[first + lane] = job->reader->block;
    activate(job, active, &w, wanted, oct_two_or_more(crossed));
}

static void find_leaves(const oct_disk_job *job, active_rays *active) {
    oct_disk_reader *reader = job->reader;
    const bool wants_empty_leaves = !job->options->in_medium && !job->options->observer;
    for (int i = 0, count = active->count; i < count; i++) {
        const uint32_t ray = active->fields[FIELD(tag)][i] >> TAG_SHIFT;
        const oct_path path = (oct_path)active->fields[FIELD(high_digits)][i] << (3 * HALF_DIGITS) |
                              active->fields[FIELD(low_digits)][i];
        const oct_lc_block *block = active->blocks[ray];
        if (!oct_lc_block_holds(block, path))
            block = active->blocks[ray] = oct_disk_seek_block(reader, path);
        int level = wants_empty_leaves ? oct_lc_block_empty_level(block, path) : -1;
        if (level < 0) {
            oct_disk_set_block(reader, block);
            level = oct_disk_enter_leaf(job, (int)ray, path);
            memcpy(&job->wave->distance[ray], &active->fields[FIELD(t)][i], sizeof(float));
        }
        active->leaf_levels[i] = level;
    }
}

static void leave_leaves(const oct_disk_job *job, active_rays *active) {
    const int count = active->count;
    active->count = 0;
    for (int first = 0; first < count; first += V_LANES) {
        disk_ray_fields w;
        disk_ray *rays = &w.rays;
        V_UNROLL for (int field = 0; field < FIELDS; field++) w.fields[field] =
            vi_load(&active->fields[field][first]);
        const vint level = vi_load(&active->leaf_levels[first]),
                   within = (vi(1) << (level & 31)) - 1;
        vfloat exits[3];
        V_EACH_OF_3 (axis)
            exits[axis] = oct_dda_exit_t(&rays->dda, axis, rays->voxel[axis] | within);
        rays->t = vf_min(vf_min(exits[0], exits[1]), exits[2]);
        vmask is_exit[3];
        V_EACH_OF_3 (axis) {
            is_exit[axis] = vf_equal(exits[axis], rays->t);
            rays->voxel[axis] = oct_dda_slab_at(&rays->dda, axis, rays->t);
        }
        const vmask goes_on = vm_and_not(vm_first(count - first), vi_has_top_bit(level));
        // Only exits through an edge or a vertex need the rule of trace/corner.h.
        activate(job, active, &w, vm_and(goes_on, vf_less(rays->t, rays->end)),
                 oct_two_or_more(is_exit));
    }
}

// On entry, `distance` holds the t at which each ray stopped.
V_INLINE void finish_hits(const oct_disk_job *job, int first, vmask stopped) {
    oct_wave *wave = job->wave;
    const oct_dda_setup setup = oct_dda_setup_wave(job->snapshot, wave, first);
    const vfloat t = vf_load(&wave->distance[first]);
    vf_store(&wave->distance[first], oct_dda_distance_at(&setup, t));
    vint face = vi(OCT_FACE_NONE);
    vmask crossed[3];
    V_EACH_OF_3 (axis) {
        const vint slab = oct_dda_slab_at_or_first(&setup.dda, axis, t);
        vi_store(&wave->voxel[axis][first],
                 oct_world_coordinate(job->snapshot, axis, setup.is_mirrored[axis], slab));
        crossed[axis] = oct_dda_enters_at(&setup.dda, axis, slab, t);
        const vint entered = vi_increment(vi(oct_face_of(axis, false)), setup.is_mirrored[axis]);
        face = vi_select(crossed[axis], entered, face);
    }
    vi_store(&wave->face[first], face);
    for (unsigned left = vm_bits(vm_and(stopped, oct_two_or_more(crossed))); left; left &= left - 1)
        oct_disk_finish_at_corner(job, first + __builtin_ctz(left),
                                  vf_lane(t, __builtin_ctz(left)));
}

void V_NAME(oct_disk_march)(const oct_disk_job *job) {
    const oct_wave *wave = job->wave;
    active_rays active;
    memset(&active, 0, offsetof(active_rays, blocks));
    active.count = 0;
    for (int next = 0; next < wave->count || active.count > 0;) {
        for (; next < wave->count && active.count <= MAX_ACTIVE - V_LANES; next += V_LANES)
            start_rays(job, &active, next);
        find_leaves(job, &active);
        leave_leaves(job, &active);
    }
    for (int first = 0; !job->options->outcome_only && first < wave->count; first += V_LANES) {
        const vmask stopped = vm_and_not(vm_first(wave->count - first),
                                         vi_equal(vi_load(&wave->outcome[first]), vi(OCT_MISS)));
        if (vm_any(stopped))
            finish_hits(job, first, stopped);
    }
}
