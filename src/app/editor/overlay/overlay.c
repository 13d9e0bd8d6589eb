#include "app/editor/overlay/overlay.h"

#include "app/editor/commands/edit_target.h"
#include "app/editor/commands/selection.h"
#include "app/editor/cut.h"
#include "app/editor/overlay/outlines.h"
#include "app/editor/overlay/selection_overlay.h"
#include "app/editor/picking_ray.h"
#include "app/editor/state.h"

// The times that finding a highlight may ask whether to stop: a few milliseconds of work.
enum { HIGHLIGHT_EFFORT = 4096, SELECTION_EFFORT = 4 * HIGHLIGHT_EFFORT };
// Within this distance of a region that took more, none is looked for.
enum { RETRY_PIXELS = 48 };

// What a highlighted region depends on, beside its seed.
typedef struct region_key {
    uint64_t change_count, revision;
    const oct_tool *tool;
    oct_region region;
    int tolerance;
    oct_face face;
    bool is_selected;
} region_key;

typedef struct oct_overlay_cache {
    oct_guides guides;

    oct_tree selected; // with the cut, what `selection` was found from
    oct_cutting_plane cut;
    oct_selection_overlay selection;

    uint64_t change_count, revision; // at which the next two were found
    oct_box subject;
    bool has_outlines;

    oct_outlines outlines;
    oct_point outline_centre;
    bool outlines_empty_leaves;

    region_key key;
    oct_pick seed;
    oct_tree region; // empty if it was too large to find
    oct_selection_overlay region_skin;
} oct_overlay_cache;

void oct_editor_forget_guides(oct_editor *editor) {
    oct_overlay_cache *overlay = editor->overlay;
    if (!overlay)
        return;
    free(overlay->guides.lines.items);
    free(overlay->guides.triangles.items);
    free(overlay->outlines.items);
    oct_selection_overlay_free(&overlay->selection);
    oct_selection_overlay_free(&overlay->region_skin);
    oct_tree_clear(&overlay->selected);
    oct_tree_clear(&overlay->region);
    free(overlay);
    editor->overlay = NULL;
}

static bool is_spent(void *effort) {
    return --*(int *)effort < 0;
}

// ---- The selection

static void find_selection(const oct_editor *editor, oct_overlay_cache *overlay) {
    const oct_tree *selection = &editor->present->scene.selection;
    if (oct_node_identical(overlay->selected.root, selection->root) &&
        oct_cuts_equal(overlay->cut, editor->cut))
        return;
    oct_tree_clear(&overlay->selected);
    overlay->selected = oct_tree_copy(selection);
    overlay->cut = editor->cut;
    int effort = SELECTION_EFFORT;
    const oct_context context = {.cancel = {is_spent, &effort}};
    oct_error error;
    oct_steps steps = oct_steps_start(selection->pool, &context, &error);
    oct_tree places = oct_tree_copy(selection);
    if (editor->cut.is_on)
        oct_step_box(&steps, &places, OCT_INTERSECT, oct_cut_leaves(editor->cut));
    oct_selection_overlay_find(&overlay->selection, &places, &steps);
    oct_tree_clear(&places);
}

static void draw_selection(const oct_editor *editor, oct_overlay_builder *canvas) {
    const oct_tree *selection = &editor->present->scene.selection;
    if (!oct_node_is_empty(selection->root))
        oct_draw_edges(canvas, oct_tree_bounds(selection),
                       (oct_guide_style){OCT_CYAN | 0xff, 1.5F, OCT_GUIDE_DIMMED});
    // Finding its skin at every step would slow a drag that carries it.
    if (editor->gesture.shown && editor->gesture.tool->handlers->has_handles)
        return;
    find_selection(editor, editor->overlay);
    if (editor->overlay->selection.quads.count > 0)
        oct_selection_overlay_draw(&editor->overlay->selection, OCT_CYAN | 0x50, canvas);
}

// ---- The tool

static bool keys_equal(const region_key *a, const region_key *b) {
    return a->change_count == b->change_count && a->revision == b->revision && a->tool == b->tool &&
           a->region == b->region && a->tolerance == b->tolerance && a->face == b->face &&
           a->is_selected == b->is_selected;
}

static bool is_in_last_region(const oct_overlay_cache *overlay, const oct_gesture *gesture) {
    const oct_pick *last = &overlay->seed, *pick = &gesture->pick;
    if (oct_points_equal(last->voxel, pick->voxel))
        return true;
    if (oct_node_is_empty(overlay->region.root))
        return oct_points_apart(last->voxel, pick->voxel) <
               RETRY_PIXELS * oct_pixel_width(&gesture->pointer.viewport, pick->point);
    // With a tolerance, each colour has a region of its own.
    return oct_tree_get(&overlay->region, pick->voxel, NULL) &&
           (gesture->settings.tolerance == 0 || last->value == pick->value);
}

static void draw_region(const oct_editor *editor, const oct_gesture *gesture,
                        oct_overlay_builder *canvas) {
    oct_overlay_cache *overlay = editor->overlay;
    const region_key key = {
        editor->change_count,
        editor->revision,
        gesture->tool,
        gesture->settings.region,
        gesture->settings.tolerance,
        gesture->pick.face,
        oct_tree_get(&editor->shown->scene.selection, gesture->pick.voxel, NULL)};
    if (!keys_equal(&key, &overlay->key) || !is_in_last_region(overlay, gesture)) {
        int effort = HIGHLIGHT_EFFORT;
        const oct_context context = {.cancel = {is_spent, &effort}};
        oct_error error;
        oct_steps steps = oct_steps_start(overlay->region.pool, &context, &error);
        oct_tree_clear(&overlay->region);
        oct_tree region = gesture->tool->handlers->region(gesture, &steps);
        oct_steps_finish(&steps, &overlay->region, &region);
        oct_selection_overlay_find(&overlay->region_skin, &overlay->region, &steps);
        overlay->key = key;
        overlay->seed = gesture->pick;
    }
    const bool is_colored =
        gesture->tool == &oct_tools[OCT_TOOL_FILL] || gesture->mode == OCT_CARVE;
    oct_selection_overlay_draw(&overlay->region_skin,
                               is_colored ? oct_gesture_color(gesture) | 0x68 : OCT_WHITE | 0x58,
                               canvas);
}

static oct_dvec reflected(oct_dvec point, int axis, double at) {
    return oct_dvec_with(point, axis, 2 * at - oct_dvec_at(point, axis));
}

// Of all guides so far.
static void draw_mirror_images(oct_overlay_builder *canvas, int axis, double at) {
    const oct_guides *guides = canvas->guides;
    for (size_t i = 0, count = guides->lines.count; i < count; i++) {
        const oct_guide_line line = guides->lines.items[i];
        oct_draw_line(canvas, reflected(line.ends[0], axis, at), reflected(line.ends[1], axis, at),
                      line.style);
    }
    for (size_t i = 0, count = guides->triangles.count; i < count; i++) {
        oct_guide_triangle image = guides->triangles.items[i];
        for (int corner = 0; corner < 3; corner++)
            image.corners[corner] = reflected(image.corners[corner], axis, at);
        oct_draw_triangle(canvas, image.corners[0], image.corners[1], image.corners[2],
                          image.style);
    }
}

// The gesture that a press would begin. False if there is nothing to draw of it.
static bool foresee(const oct_editor *editor, const oct_viewport *viewport, oct_gesture *gesture) {
    const oct_scene *scene = &editor->present->scene;
    const oct_tool_settings settings = oct_settings_checked(&editor->settings, scene);
    oct_pointer pointer = editor->has_pointer ? editor->pointer : (oct_pointer){.x = -1e6};
    pointer.viewport = *viewport;
    *gesture = oct_editor_aim(editor, &pointer, &settings);
    const oct_tool_handlers *handlers = gesture->tool->handlers;
    if (handlers->has_handles && oct_box_is_empty(editor->overlay->subject))
        editor->overlay->subject = oct_edit_target_bounds(scene);
    gesture->subject = editor->overlay->subject;
    handlers->aim(gesture);
    return handlers->has_handles ? !oct_why_no_edit_target(scene, gesture->subject)
                                 : editor->has_pointer && !gesture->refusal;
}

static void draw_tool(const oct_editor *editor, oct_overlay_builder *canvas) {
    oct_gesture gesture = editor->gesture;
    const bool is_under_way = gesture.shown != NULL;
    if (!is_under_way &&
        (editor->inspector.is_probing || !foresee(editor, canvas->viewport, &gesture)))
        return;
    if (gesture.tool->handlers->region && gesture.pick.kind == OCT_PICK_VOXEL && !is_under_way)
        draw_region(editor, &gesture, canvas);
    gesture.tool->handlers->draw(&gesture, canvas);
    for (int axis = 0; axis < 3; axis++)
        if (gesture.settings.mirrors[axis] && gesture.tool->uses & OCT_USES_MIRROR)
            draw_mirror_images(canvas, axis, gesture.settings.mirror_at[axis]);
}

// ---- Planes

// A little larger than the voxels.
static void draw_plane(const oct_scene *scene, oct_overlay_builder *canvas, int axis, double at,
                       uint32_t color, uint32_t opacity) {
    oct_box box = oct_tree_bounds(&scene->voxels);
    const int32_t margin = 4 + oct_points_apart(box.min, box.max) / 16;
    for (int i = 0; i < 3; i++) {
        box.min.axis[i] -= i == 2 ? 0 : margin;
        box.max.axis[i] += margin;
    }
    oct_dvec corners[4];
    oct_face_corners(box, oct_face_of(axis, false), corners);
    for (int i = 0; i < 4; i++)
        corners[i] = oct_dvec_with(corners[i], axis, at);
    if (opacity)
        oct_draw_quad(canvas, corners, (oct_guide_style){color | opacity, 0, OCT_GUIDE_HIDDEN});
    oct_draw_loop(canvas, corners, (oct_guide_style){color | 0xc0, 1.5F, OCT_GUIDE_DIMMED});
}

static void draw_planes(const oct_editor *editor, oct_overlay_builder *canvas) {
    const oct_scene *scene = &editor->present->scene;
    const oct_tool_settings settings = oct_settings_checked(&editor->settings, scene);
    for (int axis = 0; axis < 3; axis++)
        if (settings.mirrors[axis] && oct_tools[settings.tool].uses & OCT_USES_MIRROR)
            draw_plane(scene, canvas, axis, settings.mirror_at[axis], oct_axis_color(axis), 0x18);
    if (editor->cut.is_on)
        draw_plane(scene, canvas, editor->cut.axis, editor->cut.position, OCT_YELLOW, 0);
}

// ---- The inspector

static void draw_probe(const oct_probe *probe, oct_overlay_builder *canvas) {
    static const uint32_t step_colors[] = {[OCT_STEP_START] = OCT_WHITE,
                                           [OCT_STEP_FACE] = OCT_CYAN,
                                           [OCT_STEP_EDGE] = OCT_YELLOW,
                                           [OCT_STEP_VERTEX] = OCT_RED};
    oct_draw_line(canvas, probe->from, probe->to,
                  (oct_guide_style){OCT_WHITE | 0xff, 2, OCT_GUIDE_DIMMED});
    for (int i = 0; i < probe->leaf_count; i++) {
        const oct_probe_leaf *leaf = &probe->leaves[i];
        const uint32_t color = step_colors[leaf->step];
        const oct_box box = oct_cell_box(leaf->origin, leaf->level);
        if (leaf->is_solid)
            oct_highlight_box(canvas, box, color);
        else
            oct_draw_edges(canvas, box, (oct_guide_style){color | 0x90, 1, OCT_GUIDE_DIMMED});
        oct_draw_dot(canvas, leaf->entry, color | 0xff);
    }
}

static void draw_outlines(const oct_editor *editor, oct_overlay_builder *canvas) {
    oct_overlay_cache *overlay = editor->overlay;
    const oct_viewport *viewport = canvas->viewport;
    const oct_pick middle = oct_editor_pick(
        editor,
        &(oct_pointer){.viewport = *viewport, .x = viewport->width / 2, .y = viewport->height / 2});
    const oct_point centre = middle.kind == OCT_PICK_VOXEL
                                 ? middle.voxel
                                 : oct_voxel_at(oct_dvec_from(viewport->camera.target));
    const bool takes_empty = editor->inspector.shows_empty_leaves;
    if (!overlay->has_outlines || !oct_points_equal(centre, overlay->outline_centre) ||
        takes_empty != overlay->outlines_empty_leaves)
        oct_outlines_find(&overlay->outlines, &editor->shown->scene.voxels, centre, takes_empty);
    overlay->has_outlines = true;
    overlay->outline_centre = centre;
    overlay->outlines_empty_leaves = takes_empty;
    oct_outlines_draw(&overlay->outlines, canvas);
}

static void catch_up(const oct_editor *editor, oct_overlay_cache *overlay) {
    if (overlay->change_count == editor->change_count && overlay->revision == editor->revision)
        return;
    overlay->change_count = editor->change_count;
    overlay->revision = editor->revision;
    overlay->has_outlines = false;
    overlay->subject = (oct_box){0};
}

const oct_guides *oct_editor_guides(oct_editor *editor, const oct_viewport *viewport) {
    static const oct_guides none;
    if (!editor->overlay)
        editor->overlay = calloc(1, sizeof *editor->overlay);
    oct_overlay_cache *overlay = editor->overlay;
    if (!overlay)
        return &none;
    overlay->region.pool = overlay->selected.pool = editor->present->scene.voxels.pool;
    overlay->guides.lines.count = overlay->guides.triangles.count = 0;
    overlay->guides.text[0] = '\0';
    oct_overlay_builder canvas = {&overlay->guides, viewport};
    catch_up(editor, overlay);
    // The most needed come first, in case there are too many.
    draw_tool(editor, &canvas);
    draw_planes(editor, &canvas);
    draw_selection(editor, &canvas);
    if (editor->probe)
        draw_probe(editor->probe, &canvas);
    if (editor->inspector.shows_leaves)
        draw_outlines(editor, &canvas);
    return &overlay->guides;
}
