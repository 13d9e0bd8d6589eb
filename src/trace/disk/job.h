// What the out-of-core marcher's SIMD kernels share with its scalar code.
#ifndef OCT_TRACE_DISK_JOB_H
#define OCT_TRACE_DISK_JOB_H

#include "disk/reader.h"
#include "trace/march.h"

typedef struct oct_disk_job {
    const oct_snapshot *snapshot;
    oct_disk_reader *reader;
    oct_wave *wave;
    const oct_march_options *options;
} oct_disk_job;

typedef void oct_disk_kernel(const oct_disk_job *job);

OCT_WIDE_DECLARE(oct_disk_kernel, oct_disk_march);

// A ray enters the leaf of a path, and may stop there. Returns the leaf's level, or else -1.
int oct_disk_enter_leaf(const oct_disk_job *job, int ray, oct_path path);

// Whether a ray's way through an edge or a vertex at `t` is blocked.
bool oct_disk_is_blocked(const oct_disk_job *job, int ray, float t);
// Completes the hit of a ray that stopped there, blocked or not.
void oct_disk_finish_at_corner(const oct_disk_job *job, int ray, float t);

#endif
