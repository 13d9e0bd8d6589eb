#ifndef OCT_TRACE_CAST_WIDE_H
#define OCT_TRACE_CAST_WIDE_H

#include "octray.h"
#include "simd/isa.h"
#include "trace/wave.h"

// Fills a wave with users' rays, each as oct_ray_make would make it for these bounds.
typedef void oct_ray_loader(oct_wave *wave, const octray_ray *rays, int count, oct_box bounds);
OCT_WIDE_DECLARE(oct_ray_loader, oct_load_users_rays);

#endif
