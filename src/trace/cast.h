// Users' rays, in double precision and in any number, through the wide marcher.
#ifndef OCT_TRACE_CAST_H
#define OCT_TRACE_CAST_H

#include "octray.h"
#include "simd/isa.h"
#include "tree/snapshot.h"

// See octray_cast. Fails only for want of memory, or for damage on disk.
bool oct_cast_rays(const oct_snapshot *snapshot, oct_isa isa, const octray_ray *rays, size_t count,
                   octray_hit *hits, oct_error *error);

#endif
