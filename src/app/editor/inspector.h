// The octree inspector: its settings, the cutting plane and the ray probe. None changes the scene.
#ifndef OCT_APP_EDITOR_INSPECTOR_H
#define OCT_APP_EDITOR_INSPECTOR_H

#include "app/editor/shared_scene.h"
#include "app/editor/viewport.h"

typedef struct oct_cutting_plane {
    bool is_on;
    int axis;
    int32_t position;
    bool hides_below; // the voxels below `position`; otherwise those at it and above
} oct_cutting_plane;

typedef struct oct_inspector {
    oct_cutting_plane cut;   // tools neither pick nor change what it hides
    bool shows_leaves;       // outlines those around the middle of the view, coloured by size
    bool shows_empty_leaves; // as well as the solid ones
    bool is_probing;         // a press casts the ray probe instead of using the tool
} oct_inspector;

// Whether they hide the same voxels.
bool oct_cuts_equal(oct_cutting_plane a, oct_cutting_plane b);
// The part of the coordinate range that it leaves visible: all of it if the plane is off.
oct_box oct_cut_visible_box(oct_cutting_plane cut);
// A copy whose `voxels` are cropped by the plane, or are `cropped` if that is given. NULL on
// failure.
oct_shared_scene *oct_cut_scene(const oct_scene *scene, oct_cutting_plane cut,
                                const oct_tree *cropped, oct_error *error);

enum { OCT_MAX_PROBE_LEAVES = 1024 };

// How the ray entered a leaf. The number is that of the planes that it crossed at once.
typedef enum oct_probe_step {
    OCT_STEP_START,
    OCT_STEP_FACE,
    OCT_STEP_EDGE,
    OCT_STEP_VERTEX,
} oct_probe_step;

typedef struct oct_probe_leaf {
    oct_point origin;
    int level;
    bool is_solid;
    oct_probe_step step;
    char direction[4]; // of the step in Samet's letters, such as "R" or "LUF"
    oct_vec3 entry;
} oct_probe_leaf;

// One ray, with the leaves that it passed through, for debugging the traversal.
typedef struct oct_ray_probe {
    oct_vec3 from, to;
    oct_hit hit;
    int leaf_count;     // of `leaves`, which holds only the first ones
    int step_counts[4]; // of all leaves, by oct_probe_step
    oct_probe_leaf leaves[OCT_MAX_PROBE_LEAVES];
} oct_ray_probe;

bool oct_ray_probe_trace(oct_ray_probe *probe, const oct_tree *voxels, const oct_pointer *pointer,
                         oct_error *error);

#endif
