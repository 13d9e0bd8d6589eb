// The out-of-core marcher's entry point, and the scalar work that its kernels call.
#include "trace/corner.h"
#include "trace/dda.h"
#include "trace/disk/job.h"
#include "trace/wave_passes.h"

static void set_outcome(oct_wave *wave, int ray, oct_node leaf) {
    wave->outcome[ray] = oct_node_is_empty(leaf) ? OCT_HIT_EMPTY : OCT_HIT_SOLID;
    wave->value[ray] = oct_node_value(leaf);
}

int oct_disk_enter_leaf(const oct_disk_job *job, int ray, oct_path path) {
    const oct_lc_node found = oct_lc_maxleq(job->reader, path);
    const oct_leaf_observer *observer = job->options->observer;
    if (observer)
        observer->enter(observer->user, ray, oct_disk_origin(job->reader, found.code.path),
                        found.code.level);
    if (oct_node_identical(found.leaf, oct_wave_medium(job->wave, ray, job->options->in_medium)))
        return found.code.level;
    set_outcome(job->wave, ray, found.leaf);
    return -1;
}

static oct_node look(void *reader, oct_point voxel) {
    oct_path path;
    return oct_disk_path(reader, voxel, &path) ? oct_lc_maxleq(reader, path).leaf : OCT_EMPTY;
}

static oct_entry entry_at(const oct_disk_job *job, int index, float t) {
    const oct_ray ray = oct_wave_ray(job->wave, index);
    const oct_dda_setup setup =
        oct_dda_setup_ray(job->snapshot, (const vint *)ray.cell.axis, ray.fraction, ray.direction);
    return oct_entry_among(job->snapshot, (oct_voxel_lookup){look, job->reader}, &setup, t,
                           oct_wave_medium(job->wave, index, job->options->in_medium));
}

bool oct_disk_is_blocked(const oct_disk_job *job, int ray, float t) {
    const oct_entry entry = entry_at(job, ray, t);
    if (!entry.is_blocked)
        return false;
    oct_path path;
    set_outcome(job->wave, ray, OCT_EMPTY);
    if (oct_disk_path(job->reader, entry.voxel, &path))
        oct_disk_enter_leaf(job, ray, path);
    return true;
}

void oct_disk_finish_at_corner(const oct_disk_job *job, int ray, float t) {
    const oct_entry entry = entry_at(job, ray, t);
    for (int axis = 0; axis < 3; axis++)
        job->wave->voxel[axis][ray] = entry.voxel.axis[axis];
    job->wave->face[ray] = (int32_t)entry.face;
}

void oct_march_on_disk(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                       const oct_march_options *options) {
    static oct_disk_kernel *const march[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_disk_march)};
    for (int ray = 0; ray < wave->count; ray++)
        wave->outcome[ray] = OCT_MISS;
    const oct_disk_job job = {snapshot, oct_disk_borrow_reader(snapshot->external), wave, options};
    if (job.reader)
        march[isa](&job);
    oct_disk_return_reader(job.reader);
}
