// Line of sight (Samet 1989). One point sees another if the ray between them gets to that point,
// or into the voxel that holds it, without hitting any other voxel.
#ifndef OCT_MEASURE_VISIBILITY_LINE_OF_SIGHT_H
#define OCT_MEASURE_VISIBILITY_LINE_OF_SIGHT_H

#include "simd/isa.h"
#include "trace/wave.h"
#include "tree/snapshot.h"

// Users' points lie within plus and minus this.
#define OCT_SIGHT_LIMIT 1e12

typedef struct oct_segment_ends {
    double from[3], to[3];
} oct_segment_ends;

typedef struct oct_sight_result {
    bool is_clear;
    double distance; // to what blocks, or else to the far point
    oct_hit blocker;
} oct_sight_result;

// By the reference marcher. The points, and the difference between them, are finite.
oct_sight_result oct_line_of_sight(const oct_snapshot *snapshot, const oct_segment_ends *ends);
// The same by the wide marcher, for up to OCT_WAVE_RAYS. `wave` is working memory.
void oct_lines_of_sight(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                        const oct_segment_ends *ends, int count, oct_sight_result *sights);

// From units such as metres. What only rounding keeps off a grid plane is put on it.
void oct_point_to_voxels(double point[3], double voxel_length);

#endif
