// Which pixels of a film are worth sketching, and how often.
#ifndef OCT_RENDER_TOUCH_UP_PLAN_H
#define OCT_RENDER_TOUCH_UP_PLAN_H

#include "render/sketch.h"

typedef struct oct_touch_up_plan {
    uint32_t *pixels;
    oct_sketch_batch *batches;
    int batch_count;
} oct_touch_up_plan;

// The film's own samples again, in every pixel.
bool oct_plan_retracing(oct_touch_up_plan *plan, const oct_film *film, oct_error *error);
// Further samples where a split film, exposed with `gain`, is likely to show the largest errors.
bool oct_plan_touch_up(oct_touch_up_plan *plan, const oct_film *film, float gain,
                       oct_workers *workers, oct_error *error);
void oct_touch_up_plan_free(oct_touch_up_plan *plan);

#endif
