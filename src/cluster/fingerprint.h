// Checksums by which ranks find out that they were not given the same job.
#ifndef OCT_CLUSTER_FINGERPRINT_H
#define OCT_CLUSTER_FINGERPRINT_H

#include "api/render_job.h"

// Of these and of the program's version.
uint32_t cluster_fingerprint_arguments(int count, char *const *arguments);

// Of a thumbnail's sums, which costs the same for any scene and covers all that it is made from:
// imported files, materials, the sky's map. A change to a few voxels can escape it.
bool cluster_fingerprint_stage(const oct_stage *stage, const oct_camera *camera,
                               const oct_renderer *renderer, uint32_t *fingerprint,
                               oct_error *error);

#endif
