// Looking into the octree. None of this changes the scene, and guides.h draws it all.
#ifndef OCT_APP_EDITOR_INSPECT_H
#define OCT_APP_EDITOR_INSPECT_H

#include "app/editor/editor.h"
#include "app/editor/viewport.h"
#include "base/vec3.h"
#include "trace/ray.h"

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
    bool is_probing;         // a press sends the probe, in place of using the tool
} oct_inspector;

// Change it freely; oct_editor_update takes it up.
oct_inspector *oct_editor_inspector(oct_editor *editor);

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
    oct_dvec entry;
} oct_probe_leaf;

typedef struct oct_probe {
    oct_dvec from, to;
    oct_hit hit;
    int leaf_count;     // of those listed, which are the first
    int step_counts[4]; // of all leaves, by oct_probe_step
    oct_probe_leaf leaves[OCT_MAX_PROBE_LEAVES];
} oct_probe;

// Follows the pointer's ray through the shown scene, and again whenever that changes.
void oct_editor_send_probe(oct_editor *editor, const oct_pointer *pointer);
void oct_editor_clear_probe(oct_editor *editor);
// NULL if there is none.
const oct_probe *oct_editor_probe(const oct_editor *editor);

#endif
