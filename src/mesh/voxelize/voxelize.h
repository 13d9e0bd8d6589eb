// Triangles to an octree by connectivity labeling (Tamminen and Samet 1984): make the tree of the
// surface, label the components of the empty space, and fill those whose winding number is not 0.
#ifndef OCT_MESH_VOXELIZE_VOXELIZE_H
#define OCT_MESH_VOXELIZE_VOXELIZE_H

#include "mesh/mesh.h"
#include "mesh/voxelize/options.h"
#include "tree/tree.h"

// Fills an empty tree. The low corner of the mesh's bounds goes to the origin. The result is the
// same on any number of threads. Holes that were closed are noted in `context`, which may be NULL.
bool oct_voxelize(oct_tree *tree, const oct_mesh *mesh, const oct_mesh_options *options,
                  const oct_context *context, oct_error *error);

#endif
