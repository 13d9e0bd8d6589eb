// Samet's LC_OT_GTEQ step, in bits.
//
// The digits that LC_OT_EQ reflects are those that a coordinate's increment carries through, so the
// path of the voxel that a ray enters begins with that of the equal-sized neighbor. One MAXLEQ of
// it finds a larger leaf or, if the neighbor is gray, the leaf within it where the ray comes in.
#include "trace/disk_march.h"

#include "disk/reader.h"
#include "trace/corner.h"
#include "trace/course.h"

typedef struct disk_march {
    const oct_snapshot *snapshot;
    oct_disk_reader *reader;
    const oct_leaf_observer *observer;
    int ray;
} disk_march;

static oct_node look(void *reader, oct_point voxel) {
    oct_path path;
    return oct_disk_path(reader, voxel, &path) ? oct_lc_maxleq(reader, path).leaf : OCT_EMPTY;
}

static void observe(const disk_march *m, oct_code leaf) {
    if (m->observer)
        m->observer->enter(m->observer->user, m->ray, oct_disk_origin(m->reader, leaf.path),
                           leaf.level);
}

static oct_entry entry_at(const disk_march *m, const oct_plot *plot, float time, oct_node medium) {
    return oct_entry_among(m->snapshot, (oct_voxel_view){look, m->reader}, plot, time, medium);
}

static oct_hit stop_at(const disk_march *m, const oct_entry *entry, float distance) {
    oct_path path;
    if (!oct_disk_path(m->reader, entry->voxel, &path))
        return oct_entry_hit(entry, OCT_EMPTY, distance);
    const oct_lc_node found = oct_lc_maxleq(m->reader, path);
    observe(m, found.code);
    return oct_entry_hit(entry, found.leaf, distance);
}

static oct_hit march_ray(const disk_march *m, const oct_ray *ray, oct_node medium) {
    const oct_hit miss = {.outcome = OCT_MISS};
    const oct_plot plot =
        oct_plot_ray(m->snapshot, (const vint *)ray->cell.axis, ray->fraction, ray->direction);
    const oct_span span = oct_clip(&plot, m->snapshot, ray->reach, !oct_node_is_empty(medium));
    if (!span.exists)
        return miss;

    const uint32_t last_layer = (1U << m->snapshot->level) - 1;
    oct_path mirror = 0;
    vint layers[3];
    V_EACH_OF_3 (axis) {
        mirror |= oct_path_along(axis, plot.is_mirrored[axis] ? last_layer : 0);
        layers[axis] = oct_layer_at_or_first(&plot.course, axis, span.begin);
    }
    float time = span.begin;
    for (bool may_be_blocked = true;;) {
        if (may_be_blocked && entry_at(m, &plot, time, medium).is_blocked)
            break;
        oct_path path = mirror;
        uint32_t offsets = 0;
        V_EACH_OF_3 (axis) {
            path ^= oct_path_along(axis, layers[axis]);
            offsets |= layers[axis] - OCT_COURSE_BIAS;
        }
        if (offsets > last_layer)
            break;
        const oct_lc_node found = oct_lc_maxleq(m->reader, path);
        if (!oct_node_identical(found.leaf, medium))
            break;
        observe(m, found.code);

        float exits[3];
        V_EACH_OF_3 (axis)
            exits[axis] =
                oct_exit_time(&plot.course, axis, layers[axis] | ((1U << found.code.level) - 1));
        time = vf_min(vf_min(exits[0], exits[1]), exits[2]);
        if (time >= span.end)
            return miss;
        // Through a face there is always a way round within the leaf.
        may_be_blocked = (exits[0] == time) + (exits[1] == time) + (exits[2] == time) > 1;
        V_EACH_OF_3 (axis)
            layers[axis] = oct_layer_at(&plot.course, axis, time);
    }
    const oct_entry entry = entry_at(m, &plot, time, medium);
    return stop_at(m, &entry, oct_distance_at(&plot, time));
}

void oct_march_on_disk(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                       const oct_march_options *options) {
    (void)isa;
    disk_march m = {snapshot, oct_disk_borrow_reader(snapshot->on_disk), options->observer, 0};
    for (; m.ray < wave->count; m.ray++) {
        const oct_ray ray = oct_wave_ray(wave, m.ray);
        const oct_node medium = options->in_medium ? oct_solid(wave->medium[m.ray]) : OCT_EMPTY;
        const oct_hit hit = m.reader ? march_ray(&m, &ray, medium) : (oct_hit){.outcome = OCT_MISS};
        oct_wave_set_hit(wave, m.ray, &hit);
    }
    oct_disk_return_reader(m.reader);
}
