// Exact visibility of boxes, by ray casting and clipping. A ray is aimed at what is left of a face.
// If it arrives, the box is visible. If not, the shadow volume of its occluder is clipped from the
// face, until nothing is left. So the answer does not depend on a sampling density.
#ifndef OCT_MEASURE_VISIBILITY_BOX_VISIBILITY_H
#define OCT_MEASURE_VISIBILITY_BOX_VISIBILITY_H

#include "base/list.h"
#include "measure/visibility/view_cone.h"
#include "simd/isa.h"
#include "trace/wave.h"

typedef struct oct_visibility_query {
    oct_box box;
    int axes;      // a bit for each axis whose front face is tested
    bool is_voxel; // a larger cell gets fewer rays, and if they run out it counts as visible
    bool is_visible;
    uint32_t rays;
} oct_visibility_query;

// A part of a box's face that is not yet known to be hidden.
typedef struct oct_face_fragment {
    oct_visibility_query *query;
    oct_clip_polygon polygon;
} oct_face_fragment;

typedef OCT_LIST(oct_face_fragment) oct_fragment_list;

// One thread's working memory. Set the first two fields and zero the rest.
typedef struct oct_visibility_tester {
    const oct_view_cone *view;
    oct_isa isa;
    oct_wave *wave;
    oct_fragment_list fragments, next;
} oct_visibility_tester;

void oct_visibility_tester_free(oct_visibility_tester *tester);

// Sets `is_visible` in each box. Fails only for lack of memory.
bool oct_test_visibility(oct_visibility_tester *tester, oct_visibility_query *boxes, size_t count);

#endif
