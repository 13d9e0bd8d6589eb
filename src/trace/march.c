#include "trace/wave_passes.h"

#include <assert.h>

void oct_march_wave(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                    const oct_march_options *options) {
    static oct_wide_pass *const beams[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_wide_beams)};
    static oct_wide_pass *const march[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_wide_march)};
    static oct_wide_pass *const finish[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_wide_finish)};
    assert(oct_isa_is_supported(isa) && wave->count <= OCT_WAVE_RAYS);
    assert(!(options->in_medium && options->outcome_only));
    if (snapshot->external) {
        oct_march_on_disk(isa, snapshot, wave, options);
        return;
    }
    oct_wide_job job; // not zeroed, which would dominate the cost of a wave of one ray
    job.snapshot = snapshot;
    job.wave = wave;
    job.options = options;
    job.deferred_count = 0;
    beams[isa](&job);
    if (job.deferred_count == 0)
        return;
    march[isa](&job);
    if (!options->outcome_only)
        finish[isa](&job);
}
