// The wide marcher's last pass. Setting up the DDAs again, in order and with full vectors, costs
// less than carrying each one's voxel and face out of the march.
#include "trace/lanes/hit.h"

void V_NAME(oct_wide_finish)(oct_wide_job *job) {
    const oct_snapshot snapshot = *job->snapshot; // which the stores to the wave cannot alias
    oct_lookups lookups;
    oct_lookups_begin(&lookups, snapshot.pool, job->wave, job->options->in_medium);
    for (int i = 0; i < job->deferred_count; i++) {
        const oct_wide_stop stop = oct_load_stop(job->wave, job->deferred[i]);
        if (!vm_any(stop.lanes))
            continue;
        const oct_dda_setup setup = oct_dda_setup_wave(&snapshot, job->wave, job->deferred[i]);
        oct_store_hits(&snapshot, &lookups, job->deferred[i], &setup, &stop);
    }
    oct_lookups_flush(&lookups);
}
