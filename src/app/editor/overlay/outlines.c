#include "app/editor/overlay/outlines.h"

#include "app/editor/space.h"
#include "edit/shapes/shape.h"
#include "tree/neighbor.h"

// About half of the faces are turned to the eye, and each of those takes four lines.
enum { MAX_FACES = OCT_MAX_GUIDES * 3 / 8, MAX_VISITS = 40000 };

typedef struct search {
    oct_outlines *outlines;
    bool takes_empty;
    oct_box done, reach; // leaves that meet the second and not the first are new
    int faces, visits;
} search;

static bool meets(oct_box a, oct_box b) {
    return !oct_box_is_empty(oct_box_clipped(a, b));
}

static bool lies_within(oct_box box, oct_box outer) {
    const oct_box part = oct_box_clipped(box, outer);
    return oct_points_equal(part.min, box.min) && oct_points_equal(part.max, box.max);
}

static unsigned exposed_faces(const oct_cursor *leaf) {
    unsigned faces = 0;
    for (oct_face face = 0; face < OCT_FACE_NONE; face++) {
        oct_cursor beyond = *leaf;
        const oct_direction direction =
            oct_face_direction(oct_face_axis(face), oct_face_is_positive(face));
        if (!oct_gteq_neighbor(&beyond, direction) || oct_cursor_is_gray(&beyond) ||
            oct_node_is_empty(oct_cursor_leaf(&beyond)))
            faces |= 1U << face;
    }
    return faces;
}

// False once the work is spent.
static bool visit(search *state, oct_cursor *cursor) {
    const oct_box box = oct_cell_box(oct_cursor_origin(cursor), cursor->level);
    if (!meets(box, state->reach) || lies_within(box, state->done))
        return true;
    if (++state->visits > MAX_VISITS || state->faces > MAX_FACES)
        return false;
    if (oct_cursor_is_gray(cursor)) {
        bool goes_on = true;
        for (oct_octant octant = 0; goes_on && octant < 8; octant++) {
            oct_cursor_to_son(cursor, octant);
            goes_on = visit(state, cursor);
            oct_cursor_to_father(cursor);
        }
        return goes_on;
    }
    const bool is_empty = oct_node_is_empty(oct_cursor_leaf(cursor));
    if (meets(box, state->done) || (is_empty && !state->takes_empty))
        return true;
    const oct_outline outline = {box.min, cursor->level, is_empty ? 0 : exposed_faces(cursor)};
    state->faces += is_empty ? 6 : __builtin_popcount(outline.faces);
    return (!is_empty && !outline.faces) || OCT_LIST_ADD(state->outlines, outline);
}

void oct_outlines_find(oct_outlines *outlines, const oct_tree *voxels, oct_point centre,
                       bool takes_empty) {
    outlines->count = 0;
    oct_snapshot snapshot;
    oct_error error;
    if (oct_node_is_empty(voxels->root) || !oct_snapshot_take(&snapshot, voxels, &error))
        return;
    const oct_box root = oct_cell_box(snapshot.origin, snapshot.level);
    search state = {.outlines = outlines, .takes_empty = takes_empty};
    // In shells of growing width, so that what is left out is the farthest.
    for (int32_t radius = 4; !lies_within(root, state.done); radius += radius / 4) {
        for (int axis = 0; axis < 3; axis++) {
            state.reach.min.axis[axis] = centre.axis[axis] - radius;
            state.reach.max.axis[axis] = centre.axis[axis] + radius;
        }
        oct_cursor cursor;
        oct_cursor_at_root(&cursor, &snapshot);
        if (!visit(&state, &cursor))
            break;
        state.done = state.reach;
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

void oct_outlines_draw(const oct_outlines *outlines, oct_overlay_builder *canvas) {
    static const uint32_t colors[] = {0xffffff00, 0x4cc2ff00, 0x5fe08a00, 0xffd60a00,
                                      0xff8a3d00, 0xff5c8a00, 0xb98aff00};
    for (size_t i = 0; i < outlines->count; i++) {
        const oct_outline *outline = &outlines->items[i];
        const oct_box box = oct_cell_box(outline->origin, outline->level);
        const uint32_t color = colors[outline->level == 0 ? 0 : 1 + (outline->level - 1) % 6];
        const oct_guide_style style = {color | (outline->level == 0 ? 0x70 : 0xe0),
                                       outline->level == 0 ? 1 : 1.5F, OCT_GUIDE_HIDDEN};
        if (!outline->faces)
            oct_draw_edges(canvas, box, (oct_guide_style){color | 0x40, 1, OCT_GUIDE_HIDDEN});
        for (oct_face face = 0; face < OCT_FACE_NONE; face++) {
            if (!(outline->faces >> face & 1) || !faces_eye(&canvas->viewport->camera, box, face))
                continue;
            oct_dvec corners[4];
            oct_face_corners(box, face, corners);
            oct_draw_loop(canvas, corners, style);
        }
    }
}
