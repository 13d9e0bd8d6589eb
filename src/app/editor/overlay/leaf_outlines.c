#include "app/editor/overlay/leaf_outlines.h"

#include "edit/shapes/shape.h"
#include "tree/neighbor.h"

// About half of the faces face the eye, and each of those takes four lines.
enum { MAX_FACES = OCT_MAX_PRIMITIVES * 3 / 8, MAX_VISITS = 40000 };

typedef struct outline_search {
    oct_leaf_outlines *outlines;
    bool includes_empty;
    oct_box inner, outer; // of the shell being searched: leaves that overlap `inner` are done
    int faces, visits;
} outline_search;

static unsigned exposed_faces(const oct_cursor *leaf) {
    unsigned faces = 0;
    for (oct_face face = 0; face < OCT_FACE_NONE; face++) {
        oct_cursor neighbor = *leaf;
        const oct_direction direction =
            oct_face_direction(oct_face_axis(face), oct_face_is_positive(face));
        if (!oct_gteq_neighbor(&neighbor, direction) || oct_cursor_is_gray(&neighbor) ||
            oct_node_is_empty(oct_cursor_leaf(&neighbor)))
            faces |= 1U << face;
    }
    return faces;
}

// False once the budget of faces or visits is used up.
static bool visit(outline_search *state, oct_cursor *cursor) {
    const oct_box box = oct_cell_box(oct_cursor_origin(cursor), cursor->level);
    if (!oct_boxes_overlap(box, state->outer) || oct_box_holds_box(state->inner, box))
        return true;
    if (++state->visits > MAX_VISITS || state->faces > MAX_FACES)
        return false;
    if (oct_cursor_is_gray(cursor)) {
        bool has_budget = true;
        for (oct_octant octant = 0; has_budget && octant < 8; octant++) {
            oct_cursor_to_son(cursor, octant);
            has_budget = visit(state, cursor);
            oct_cursor_to_father(cursor);
        }
        return has_budget;
    }
    const bool is_empty = oct_node_is_empty(oct_cursor_leaf(cursor));
    const bool is_done = !oct_box_is_empty(oct_box_clipped(box, state->inner));
    if (is_done || (is_empty && !state->includes_empty))
        return true;
    const oct_leaf_outline outline = {box.min, cursor->level, is_empty ? 0 : exposed_faces(cursor)};
    state->faces += is_empty ? 6 : __builtin_popcount(outline.faces);
    return (!is_empty && !outline.faces) || OCT_LIST_ADD(state->outlines, outline);
}

void oct_leaf_outlines_find(oct_leaf_outlines *outlines, const oct_tree *voxels, oct_point centre,
                            bool includes_empty) {
    outlines->count = 0;
    oct_snapshot snapshot;
    oct_error error;
    if (oct_node_is_empty(voxels->root) || !oct_snapshot_take(&snapshot, voxels, &error))
        return;
    const oct_box root = oct_cell_box(snapshot.origin, snapshot.level);
    outline_search state = {.outlines = outlines, .includes_empty = includes_empty};
    // In shells of growing width, so that what is left out is the farthest.
    for (int32_t radius = 4; !oct_box_holds_box(state.inner, root); radius += radius / 4) {
        for (int axis = 0; axis < 3; axis++) {
            state.outer.min.axis[axis] = centre.axis[axis] - radius;
            state.outer.max.axis[axis] = centre.axis[axis] + radius;
        }
        oct_cursor cursor;
        oct_cursor_at_root(&cursor, &snapshot);
        if (!visit(&state, &cursor))
            break;
        state.inner = state.outer;
    }
    oct_snapshot_release(&snapshot);
}

static bool faces_eye(const oct_camera *camera, oct_box box, oct_face face) {
    const int axis = oct_face_axis(face);
    const bool is_positive = oct_face_is_positive(face);
    const double toward = camera->is_orthographic
                              ? -camera->forward[axis]
                              : camera->eye[axis] - (is_positive ? box.max : box.min).axis[axis];
    return is_positive ? toward > 0 : toward < 0;
}

void oct_leaf_outlines_draw(const oct_leaf_outlines *outlines, oct_draw_list *list) {
    static const uint32_t colors[] = {0xffffff00, 0x4cc2ff00, 0x5fe08a00, 0xffd60a00,
                                      0xff8a3d00, 0xff5c8a00, 0xb98aff00};
    for (size_t i = 0; i < outlines->count; i++) {
        const oct_leaf_outline *outline = &outlines->items[i];
        const oct_box box = oct_cell_box(outline->origin, outline->level);
        const uint32_t color = colors[outline->level == 0 ? 0 : 1 + (outline->level - 1) % 6];
        const oct_overlay_style style = {color | (outline->level == 0 ? 0x70 : 0xe0),
                                         outline->level == 0 ? 1 : 1.5F, OCT_OVERLAY_HIDDEN};
        if (!outline->faces)
            oct_draw_edges(list, box, (oct_overlay_style){color | 0x40, 1, OCT_OVERLAY_HIDDEN});
        for (oct_face face = 0; face < OCT_FACE_NONE; face++) {
            if (!(outline->faces >> face & 1) || !faces_eye(&list->viewport.camera, box, face))
                continue;
            oct_vec3 corners[4];
            oct_face_corners(box, face, corners);
            oct_draw_loop(list, corners, style);
        }
    }
}
