#include "app/editor/overlay/selection_overlay.h"

#include "app/editor/space.h"
#include "mesh/extract/faces.h"

enum { MAX_LEAVES = 32768, MAX_QUADS = OCT_MAX_GUIDES * 3 / 8 };

static bool count_leaf(void *user, oct_point origin, int level, oct_value value) {
    (void)origin, (void)level, (void)value;
    return ++*(int *)user <= MAX_LEAVES;
}

void oct_selection_overlay_find(oct_selection_overlay *skin, const oct_tree *voxels,
                                oct_steps *steps) {
    oct_selection_overlay_free(skin);
    if (!steps->ok)
        return;
    skin->bounds = oct_tree_bounds(voxels);
    oct_tree plain = oct_tree_copy(voxels);
    oct_step_recolor(steps, &plain, 0);
    int leaves = 0;
    oct_snapshot snapshot = {0};
    if (!steps->ok || !oct_tree_visit_leaves(&plain, count_leaf, &leaves) ||
        !oct_snapshot_take(&snapshot, &plain, steps->error) ||
        !oct_find_faces(&snapshot, &(oct_face_rule){0}, &skin->quads, steps->error) ||
        skin->quads.count > MAX_QUADS)
        skin->quads.count = 0;
    oct_snapshot_release(&snapshot);
    oct_tree_clear(&plain);
}

void oct_selection_overlay_free(oct_selection_overlay *skin) {
    oct_quads_free(&skin->quads);
    *skin = (oct_selection_overlay){0};
}

void oct_selection_overlay_draw(const oct_selection_overlay *skin, uint32_t color,
                                oct_overlay_builder *canvas) {
    if (skin->quads.count == 0 && !oct_box_is_empty(skin->bounds))
        oct_draw_edges(canvas, skin->bounds,
                       (oct_guide_style){color | 0xff, 1.5F, OCT_GUIDE_DIMMED});
    for (size_t i = 0; i < skin->quads.count; i++) {
        oct_dvec corners[4];
        for (int corner = 0; corner < 4; corner++) {
            const oct_point point = oct_quad_corner(&skin->quads.items[i], corner);
            corners[corner] = oct_dvec_of(point.axis);
        }
        oct_draw_quad(canvas, corners, (oct_guide_style){color, 0, OCT_GUIDE_HIDDEN});
    }
}
