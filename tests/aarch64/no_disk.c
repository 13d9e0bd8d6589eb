// Stands in for the marcher of trees on disk, which needs SQLite and is not tested on Arm.
#include "trace/wave_passes.h"

#include <stdlib.h>

void oct_march_on_disk(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                       const oct_march_options *options) {
    abort();
}
