// Ways to convert a mesh, and one measured run of any of them.
#ifndef TESTS_BENCH_MESH_TRIAL_H
#define TESTS_BENCH_MESH_TRIAL_H

#include "mesh/voxelize/lattice.h"
#include "tree/node.h"

// Returns the voxels that it made.
typedef uint64_t mesh_method(const oct_mesh *mesh, const oct_mesh_options *options);

mesh_method convert_by_labeling, convert_by_openvdb;
// Solid, with one of Embree's rays for each empty leaf in place of the labeling.
mesh_method convert_by_leaf_tests;
// The surface, with a DF-expression for each face, overlaid in pairs as in the paper.
mesh_method convert_by_overlays;

typedef struct mesh_trial {
    double seconds, processor_seconds;
    double megabytes; // the rise in resident memory, at its peak
    uint64_t voxels;
} mesh_trial;

// Runs it in a process of its own, and keeps the lower of each figure in `best`, which starts
// zeroed.
void mesh_trial_run(mesh_trial *best, mesh_method *method, const oct_mesh *mesh,
                    const oct_mesh_options *options);

// ---- For the methods. The trial's end frees what they take.

oct_pool *mesh_trial_pool(void);
oct_lattice mesh_trial_lattice(const oct_mesh *mesh, const oct_mesh_options *options);
// Fills in each face's three corners, in voxels, and their indices.
void mesh_trial_triangles(const oct_lattice *lattice, float *points, uint32_t *indices);

#endif
