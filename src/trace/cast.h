// Casts the public interface's double-precision rays through the wide marcher.
#ifndef OCT_TRACE_CAST_H
#define OCT_TRACE_CAST_H

#include "simd/isa.h"
#include "trace/wave.h"
#include "tree/snapshot.h"

// See octray_cast. Fails only for want of memory, or for damage on disk.
bool oct_cast_rays(const oct_snapshot *snapshot, oct_isa isa, const octray_ray *rays, size_t count,
                   octray_hit *hits, oct_error *error);

// Its SIMD part: fills a wave with the rays, each as oct_ray_make would make it for these bounds.
typedef void oct_ray_loader(oct_wave *wave, const octray_ray *rays, int count, oct_box bounds);
OCT_WIDE_DECLARE(oct_ray_loader, oct_load_public_rays);

#endif
