// Which pixels of a film are worth sketching, and how often.
#ifndef OCT_RENDER_ADAPTIVE_AA_PLAN_H
#define OCT_RENDER_ADAPTIVE_AA_PLAN_H

#include "render/direct_pass.h"

typedef struct oct_adaptive_aa_plan {
    uint32_t *pixels;
    oct_direct_pass_batch *batches;
    int batch_count;
} oct_adaptive_aa_plan;

// The film's own samples again, in every pixel.
bool oct_plan_retracing(oct_adaptive_aa_plan *plan, const oct_film *film, oct_error *error);
// Further samples where a split film, exposed with `gain`, is likely to show the largest errors.
bool oct_plan_adaptive_aa(oct_adaptive_aa_plan *plan, const oct_film *film, float gain,
                          oct_workers *workers, oct_error *error);
void oct_adaptive_aa_plan_free(oct_adaptive_aa_plan *plan);

#endif
