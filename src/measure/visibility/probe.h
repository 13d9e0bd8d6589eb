// Finds out which boxes show, by rays. A ray is aimed at what is left of a face. If it arrives, the
// box shows. If not, the whole shadow of what stopped it is cut from the face, until none is left.
// So the answer does not depend on how densely rays are cast.
#ifndef OCT_MEASURE_VISIBILITY_PROBE_H
#define OCT_MEASURE_VISIBILITY_PROBE_H

#include "base/list.h"
#include "measure/visibility/view_cone.h"
#include "simd/isa.h"
#include "trace/wave.h"

typedef struct oct_probed_box {
    oct_box box;
    int axes;      // a bit for each axis whose face is asked about. They are turned to the eye
    bool is_voxel; // otherwise it is given up on early, and then counts as showing
    bool shows;
    uint32_t rays;
} oct_probed_box;

typedef OCT_LIST(struct oct_probed_patch) oct_patch_list;

// One thread's working memory. Set the first two fields and zero the rest.
typedef struct oct_probe {
    const oct_view_cone *outlook;
    oct_isa isa;
    oct_wave *wave;
    oct_patch_list patches, next;
} oct_probe;

void oct_probe_free(oct_probe *probe);

// Sets `shows` in each box. Fails only for want of memory.
bool oct_probe_boxes(oct_probe *probe, oct_probed_box *boxes, size_t count);

#endif
