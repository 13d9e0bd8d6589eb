// The marcher for voxels that stay on disk. oct_march_wave hands it such snapshots' waves.
#ifndef OCT_TRACE_DISK_MARCH_H
#define OCT_TRACE_DISK_MARCH_H

#include "trace/march.h"

// The same leaves and hits as in memory, unless oct_disk_check then fails.
void oct_march_on_disk(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                       const oct_march_options *options);

#endif
