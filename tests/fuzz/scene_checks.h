// What must hold of any scene that a reader accepts.
#ifndef TESTS_FUZZ_SCENE_CHECKS_H
#define TESTS_FUZZ_SCENE_CHECKS_H

#include "base/bytes.h"
#include "io/format.h"
#include "trace/ray.h"

// Its trees are valid, rays hit its voxels, and it comes back the same from an .octray file.
void check_scene(const oct_scene *scene);

// Whether the file was read, into a sound scene. If not, the error had a fitting code.
bool read_and_check(oct_pool *pool, oct_scene_reader *read, oct_bytes file);

enum { PROBE_COUNT = 8 };

// Rays at the middle of a voxel from nearby: along axes, through edges and vertices, and askew.
void aim_probes(oct_ray rays[PROBE_COUNT], oct_point voxel);
// By the wide marcher.
void march_probes(const oct_snapshot *snapshot, const oct_ray rays[PROBE_COUNT],
                  oct_hit hits[PROBE_COUNT]);
void assert_hits_equal(const oct_hit *hit, const oct_hit *expected);

#endif
