#include "app/editor/overlay/overlay.h"

#include "app/editor/commands/commands.h"
#include "app/editor/commands/edit_target.h"
#include "app/editor/overlay/leaf_outlines.h"
#include "app/editor/state.h"
#include "app/editor/tools/gesture.h"
#include "mesh/extract/faces.h"
#include "mesh/extract/quads.h"

// Searches are cancelled after this many polls of their context: a few milliseconds of work.
enum { HIGHLIGHT_POLLS = 4096, SELECTION_POLLS = 4 * HIGHLIGHT_POLLS };
// Within this distance of a region that was over budget, no other is searched for.
enum { RETRY_PIXELS = 48 };

// A set of voxels with more leaves or surface quads than this is drawn as its bounding box.
enum { MAX_LEAVES = 32768, MAX_QUADS = OCT_MAX_PRIMITIVES * 3 / 8 };

// The surface of the selection, or of a highlighted region, for tinting it.
typedef struct tinted_surface {
    oct_box bounds;
    oct_quads quads;
} tinted_surface;

// What a highlighted region depends on, besides its seed and the scene. Zeroed, it matches none.
typedef struct region_key {
    const oct_tool *tool;
    oct_region region;
    int tolerance;
    oct_face face;
    bool is_selected;
} region_key;

typedef struct oct_overlay_cache {
    oct_draw_list list;

    oct_tree selected; // `selection` was computed from this and `cut`
    oct_cutting_plane cut;
    tinted_surface selection;

    uint64_t change_count, revision; // the editor's, when the rest was computed
    oct_box target_bounds;
    bool has_outlines;

    oct_leaf_outlines outlines;
    oct_point outline_centre;
    bool outlines_empty_leaves;

    region_key key;
    oct_pick seed;
    oct_tree region; // empty if it was too large to find
    tinted_surface region_surface;
} oct_overlay_cache;

static bool is_over_budget(void *polls_left) {
    return --*(int *)polls_left < 0;
}

// ---- The selection

static bool count_leaf(void *user, oct_point origin, int level, oct_value value) {
    (void)origin, (void)level, (void)value;
    return ++*(int *)user <= MAX_LEAVES;
}

// If the steps have failed, or fail here, the surface has no quads.
static void find_surface(tinted_surface *surface, const oct_tree *voxels, oct_steps *steps) {
    oct_quads_free(&surface->quads);
    surface->bounds = (oct_box){0};
    if (!steps->ok)
        return;
    surface->bounds = oct_tree_bounds(voxels);
    oct_tree uncolored = oct_tree_copy(voxels);
    oct_step_recolor(steps, &uncolored, 0);
    int leaves = 0;
    oct_snapshot snapshot = {0};
    if (!steps->ok || !oct_tree_visit_leaves(&uncolored, count_leaf, &leaves) ||
        !oct_snapshot_take(&snapshot, &uncolored, steps->error) ||
        !oct_find_faces(&snapshot, &(oct_face_rule){0}, &surface->quads, steps->error) ||
        surface->quads.count > MAX_QUADS)
        surface->quads.count = 0;
    oct_snapshot_release(&snapshot);
    oct_tree_clear(&uncolored);
}

static void draw_surface(const tinted_surface *surface, uint32_t color, oct_draw_list *list) {
    if (surface->quads.count == 0 && !oct_box_is_empty(surface->bounds))
        oct_draw_edges(list, surface->bounds,
                       (oct_overlay_style){color | 0xff, 1.5F, OCT_OVERLAY_DIMMED});
    for (size_t i = 0; i < surface->quads.count; i++) {
        oct_vec3 corners[4];
        for (int corner = 0; corner < 4; corner++) {
            const oct_point point = oct_quad_corner(&surface->quads.items[i], corner);
            corners[corner] = oct_vec3_from_ints(point.axis);
        }
        oct_draw_quad(list, corners, (oct_overlay_style){color, 0, OCT_OVERLAY_HIDDEN});
    }
}

static void find_selection(const oct_editor *editor, oct_overlay_cache *cache) {
    const oct_tree *selection = &editor->current->scene.selection;
    if (oct_node_identical(cache->selected.root, selection->root) &&
        oct_cuts_equal(cache->cut, editor->cut))
        return;
    oct_tree_clear(&cache->selected);
    cache->selected = oct_tree_copy(selection);
    cache->cut = editor->cut;
    int polls_left = SELECTION_POLLS;
    const oct_context context = {.cancel = {is_over_budget, &polls_left}};
    oct_error error;
    oct_steps steps = oct_steps_start(selection->pool, &context, &error);
    oct_tree cells = oct_tree_copy(selection);
    if (editor->cut.is_on)
        oct_step_box(&steps, &cells, OCT_INTERSECT, oct_cut_visible_box(editor->cut));
    find_surface(&cache->selection, &cells, &steps);
    oct_tree_clear(&cells);
}

static void draw_selection(const oct_editor *editor, oct_draw_list *list) {
    const oct_tree *selection = &editor->current->scene.selection;
    if (!oct_node_is_empty(selection->root))
        oct_draw_edges(list, oct_tree_bounds(selection),
                       (oct_overlay_style){OCT_CYAN | 0xff, 1.5F, OCT_OVERLAY_DIMMED});
    // Recomputing the surface at every move would slow a drag of the selection.
    if (editor->drag.displayed && editor->gesture->tool->has_handles)
        return;
    find_selection(editor, editor->overlay);
    if (editor->overlay->selection.quads.count > 0)
        draw_surface(&editor->overlay->selection, OCT_CYAN | 0x50, list);
}

// ---- The tool

static bool keys_equal(const region_key *a, const region_key *b) {
    return a->tool == b->tool && a->region == b->region && a->tolerance == b->tolerance &&
           a->face == b->face && a->is_selected == b->is_selected;
}

static bool is_in_last_region(const oct_overlay_cache *cache, const oct_gesture *gesture) {
    const oct_pick *last = &cache->seed, *pick = &gesture->pick;
    if (oct_points_equal(last->voxel, pick->voxel))
        return true;
    if (oct_node_is_empty(cache->region.root))
        return oct_chebyshev_distance(last->voxel, pick->voxel) <
               RETRY_PIXELS * oct_pixel_width(&gesture->pointer.viewport, pick->point);
    // With a tolerance, each colour has a region of its own.
    return oct_tree_get(&cache->region, pick->voxel, NULL) &&
           (gesture->settings.tolerance == 0 || last->value == pick->value);
}

static void draw_region(const oct_editor *editor, const oct_gesture *gesture, oct_draw_list *list) {
    oct_overlay_cache *cache = editor->overlay;
    const region_key key = {
        gesture->tool, gesture->settings.region, gesture->settings.tolerance, gesture->pick.face,
        oct_tree_get(&editor->displayed->scene.selection, gesture->pick.voxel, NULL)};
    if (!keys_equal(&key, &cache->key) || !is_in_last_region(cache, gesture)) {
        int polls_left = HIGHLIGHT_POLLS;
        const oct_context context = {.cancel = {is_over_budget, &polls_left}};
        oct_error error;
        oct_steps steps = oct_steps_start(cache->region.pool, &context, &error);
        oct_tree_clear(&cache->region);
        oct_tree region = gesture->tool->region(gesture, &steps);
        oct_steps_finish(&steps, &cache->region, &region);
        find_surface(&cache->region_surface, &cache->region, &steps);
        cache->key = key;
        cache->seed = gesture->pick;
    }
    const bool is_colored = gesture->tool->uses & OCT_USES_COLOR || gesture->mode == OCT_CARVE;
    draw_surface(&cache->region_surface,
                 is_colored ? oct_gesture_color(gesture) | 0x68 : OCT_WHITE | 0x58, list);
}

static oct_vec3 reflected(oct_vec3 point, int axis, double at) {
    return oct_vec3_with(point, axis, 2 * at - oct_vec3_at(point, axis));
}

// Mirrors all that is in the list so far.
static void draw_mirror_images(oct_draw_list *list, int axis, double at) {
    for (size_t i = 0, count = list->lines.count; i < count; i++) {
        const oct_overlay_line line = list->lines.items[i];
        oct_draw_line(list, reflected(line.ends[0], axis, at), reflected(line.ends[1], axis, at),
                      line.style);
    }
    for (size_t i = 0, count = list->triangles.count; i < count; i++) {
        oct_overlay_triangle image = list->triangles.items[i];
        for (int corner = 0; corner < 3; corner++)
            image.corners[corner] = reflected(image.corners[corner], axis, at);
        oct_draw_triangle(list, image.corners[0], image.corners[1], image.corners[2], image.style);
    }
}

// The gesture that a press would begin. False if there is nothing to draw of it.
static bool hover_gesture(const oct_editor *editor, const oct_viewport *viewport,
                          oct_gesture *gesture) {
    const oct_scene *scene = &editor->current->scene;
    const oct_tool_settings settings = oct_editor_clamped_settings(editor);
    oct_pointer pointer = editor->has_pointer ? editor->pointer : (oct_pointer){.x = -1e6};
    pointer.viewport = *viewport;
    *gesture = oct_gesture_at(editor, &pointer, &settings);
    const oct_tool *tool = gesture->tool;
    if (tool->has_handles && oct_box_is_empty(editor->overlay->target_bounds))
        editor->overlay->target_bounds = oct_edit_target_bounds(scene);
    gesture->target_bounds = editor->overlay->target_bounds;
    tool->press(gesture);
    return tool->has_handles ? !oct_edit_target_problem(scene, gesture->target_bounds)
                             : editor->has_pointer && !gesture->refusal;
}

static void draw_tool(const oct_editor *editor, oct_draw_list *list) {
    oct_gesture gesture = *editor->gesture;
    const bool is_dragging = editor->drag.displayed != NULL;
    if (!is_dragging &&
        (editor->inspector.is_probing || !hover_gesture(editor, &list->viewport, &gesture)))
        return;
    if (gesture.tool->region && gesture.pick.kind == OCT_PICK_VOXEL && !is_dragging)
        draw_region(editor, &gesture, list);
    gesture.tool->draw(&gesture, list);
    for (int axis = 0; axis < 3; axis++)
        if (gesture.settings.mirrors[axis] && gesture.tool->uses & OCT_USES_MIRROR)
            draw_mirror_images(list, axis, gesture.settings.mirror_at[axis]);
}

// ---- Planes

// A little larger than the voxels.
static void draw_plane(const oct_scene *scene, oct_draw_list *list, int axis, double at,
                       uint32_t color, uint32_t opacity) {
    oct_box box = oct_tree_bounds(&scene->voxels);
    const int32_t margin = 4 + oct_chebyshev_distance(box.min, box.max) / 16;
    for (int i = 0; i < 3; i++) {
        box.min.axis[i] -= i == 2 ? 0 : margin;
        box.max.axis[i] += margin;
    }
    oct_vec3 corners[4];
    oct_face_corners(box, oct_face_of(axis, false), corners);
    for (int i = 0; i < 4; i++)
        corners[i] = oct_vec3_with(corners[i], axis, at);
    if (opacity)
        oct_draw_quad(list, corners, (oct_overlay_style){color | opacity, 0, OCT_OVERLAY_HIDDEN});
    oct_draw_loop(list, corners, (oct_overlay_style){color | 0xc0, 1.5F, OCT_OVERLAY_DIMMED});
}

static void draw_planes(const oct_editor *editor, oct_draw_list *list) {
    const oct_scene *scene = &editor->current->scene;
    const oct_tool_settings settings = oct_editor_clamped_settings(editor);
    for (int axis = 0; axis < 3; axis++)
        if (settings.mirrors[axis] && settings.tool->uses & OCT_USES_MIRROR)
            draw_plane(scene, list, axis, settings.mirror_at[axis], oct_axis_color(axis), 0x18);
    if (editor->cut.is_on)
        draw_plane(scene, list, editor->cut.axis, editor->cut.position, OCT_YELLOW, 0);
}

// ---- The inspector

static void draw_probe(const oct_ray_probe *probe, oct_draw_list *list) {
    static const uint32_t step_colors[] = {[OCT_STEP_START] = OCT_WHITE,
                                           [OCT_STEP_FACE] = OCT_CYAN,
                                           [OCT_STEP_EDGE] = OCT_YELLOW,
                                           [OCT_STEP_VERTEX] = OCT_RED};
    oct_draw_line(list, probe->from, probe->to,
                  (oct_overlay_style){OCT_WHITE | 0xff, 2, OCT_OVERLAY_DIMMED});
    for (int i = 0; i < probe->leaf_count; i++) {
        const oct_probe_leaf *leaf = &probe->leaves[i];
        const uint32_t color = step_colors[leaf->step];
        const oct_box box = oct_cell_box(leaf->origin, leaf->level);
        if (leaf->is_solid)
            oct_highlight_box(list, box, color);
        else
            oct_draw_edges(list, box, (oct_overlay_style){color | 0x90, 1, OCT_OVERLAY_DIMMED});
        oct_draw_dot(list, leaf->entry, color | 0xff);
    }
}

static void draw_outlines(const oct_editor *editor, oct_draw_list *list) {
    oct_overlay_cache *cache = editor->overlay;
    const oct_viewport *viewport = &list->viewport;
    const oct_pick middle = oct_editor_pick(
        editor,
        &(oct_pointer){.viewport = *viewport, .x = viewport->width / 2, .y = viewport->height / 2});
    const oct_point centre = middle.kind == OCT_PICK_VOXEL
                                 ? middle.voxel
                                 : oct_voxel_at(oct_vec3_from(viewport->camera.target));
    const bool includes_empty = editor->inspector.shows_empty_leaves;
    if (!cache->has_outlines || !oct_points_equal(centre, cache->outline_centre) ||
        includes_empty != cache->outlines_empty_leaves)
        oct_leaf_outlines_find(&cache->outlines, &editor->displayed->scene.voxels, centre,
                               includes_empty);
    cache->has_outlines = true;
    cache->outline_centre = centre;
    cache->outlines_empty_leaves = includes_empty;
    oct_leaf_outlines_draw(&cache->outlines, list);
}

static void invalidate_if_stale(const oct_editor *editor, oct_overlay_cache *cache) {
    if (cache->change_count == editor->change_count && cache->revision == editor->revision)
        return;
    cache->change_count = editor->change_count;
    cache->revision = editor->revision;
    cache->has_outlines = false;
    cache->key = (region_key){0};
    cache->target_bounds = (oct_box){0};
}

const oct_draw_list *oct_editor_overlay(oct_editor *editor, const oct_viewport *viewport) {
    static const oct_draw_list none;
    if (!editor->overlay)
        editor->overlay = calloc(1, sizeof *editor->overlay);
    oct_overlay_cache *cache = editor->overlay;
    if (!cache)
        return &none;
    cache->region.pool = cache->selected.pool = editor->current->scene.voxels.pool;
    oct_draw_list *list = &cache->list;
    list->viewport = *viewport;
    list->lines.count = list->triangles.count = 0;
    list->text[0] = '\0';
    invalidate_if_stale(editor, cache);
    // The most important come first, in case the list fills up.
    draw_tool(editor, list);
    draw_planes(editor, list);
    draw_selection(editor, list);
    if (editor->probe)
        draw_probe(editor->probe, list);
    if (editor->inspector.shows_leaves)
        draw_outlines(editor, list);
    return list;
}

void oct_editor_free_overlay(oct_editor *editor) {
    oct_overlay_cache *cache = editor->overlay;
    if (!cache)
        return;
    free(cache->list.lines.items);
    free(cache->list.triangles.items);
    free(cache->outlines.items);
    oct_quads_free(&cache->selection.quads);
    oct_quads_free(&cache->region_surface.quads);
    oct_tree_clear(&cache->selected);
    oct_tree_clear(&cache->region);
    free(cache);
    editor->overlay = NULL;
}
