// Checksums by which ranks find out that they were not given the same job.
#ifndef OCT_APP_CLI_CLUSTER_FINGERPRINT_H
#define OCT_APP_CLI_CLUSTER_FINGERPRINT_H

#include "render/job.h"

// A checksum of the arguments and of the program's version.
uint32_t cluster_fingerprint_arguments(int count, char *const *arguments);

// A checksum of a thumbnail's sums. It costs the same for any scene, and covers all that the scene
// is made from: imported files, materials, the sky's map. It can miss a change to a few voxels.
bool cluster_fingerprint_render_scene(const oct_render_scene *scene, const oct_camera *camera,
                                      const oct_renderer *renderer, uint32_t *fingerprint,
                                      oct_error *error);

#endif
