// Checksums by which ranks find out that they were not given the same job.
#ifndef OCT_APP_CLI_CLUSTER_FINGERPRINT_H
#define OCT_APP_CLI_CLUSTER_FINGERPRINT_H

#include "render/job.h"

// Of these and of the program's version.
uint32_t cluster_fingerprint_arguments(int count, char *const *arguments);

// Of a thumbnail's sums, which costs the same for any scene and covers all that it is made from:
// imported files, materials, the sky's map. A change to a few voxels can escape it.
bool cluster_fingerprint_render_scene(const oct_render_scene *stage, const oct_camera *camera,
                                      const oct_renderer *renderer, uint32_t *fingerprint,
                                      oct_error *error);

#endif
