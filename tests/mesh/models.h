// Meshes that tests build, and their conversion.
#ifndef TESTS_MESH_MODELS_H
#define TESTS_MESH_MODELS_H

#include "base/vec3.h"
#include "mesh/voxelize/voxelize.h"

// Each adds triangles that face outward and have the mesh's last paint.
void add_triangle(oct_mesh *mesh, oct_vec3 a, oct_vec3 b, oct_vec3 c);
void add_quad(oct_mesh *mesh, oct_vec3 a, oct_vec3 b, oct_vec3 c, oct_vec3 d);
// Two triangles for each of -x, +x, -y, +y, -z and +z, in that order.
void add_box(oct_mesh *mesh, oct_vec3 min, oct_vec3 max);
// `rings` is even, so that it reaches its bounds.
void add_sphere(oct_mesh *mesh, oct_vec3 center, double radius, int rings);
void add_color(oct_mesh *mesh, uint32_t color);
void flip_triangles(oct_mesh *mesh, size_t first, size_t end);

// What the last conversion warned of.
extern char notes[1024];
// A valid tree, for the caller to clear.
oct_tree convert(oct_pool *pool, const oct_mesh *mesh, oct_mesh_options options);
uint64_t count_converted(oct_pool *pool, const oct_mesh *mesh, oct_mesh_options options);
void assert_not_converted(oct_pool *pool, const oct_mesh *mesh, oct_mesh_options options,
                          octray_status code, const char *cause);
// The voxel's value, or -1.
int64_t voxel_at(const oct_tree *tree, int x, int y, int z);

#endif
