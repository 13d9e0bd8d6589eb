// The octree inspector: leaf outlines, the step heat map, the cutting plane and the ray probe.
#include "app/editor/inspector.h"
#include "app/viewer/panels/state.h"

#include <math.h>

static void lay_out_views(oct_panels *panels, oct_app *app, oct_inspector *inspector) {
    oct_form_checkbox("Leaf outlines", &inspector->shows_leaves,
                      "Of the leaves around the middle of the view, coloured by size.");
    oct_ui_same_line(oct_ui_px(14));
    oct_ui_begin_disabled(!inspector->shows_leaves);
    oct_form_checkbox("Empty too", &inspector->shows_empty_leaves,
                      "Rays cross each empty leaf in one step.");
    oct_ui_end_disabled();
    bool shows_steps = app->mode == OCT_MODE_STEPS;
    if (!shows_steps)
        panels->mode_before_steps = app->mode;
    if (oct_form_checkbox("Step heat map", &shows_steps,
                          "The neighbor steps of each pixel's ray: dark blue for few, through red, "
                          "to pale yellow for the most."))
        app->mode = shows_steps ? OCT_MODE_STEPS : panels->mode_before_steps;
}

static void lay_out_cut(oct_cutting_plane *cut, oct_box bounds) {
    static const char *const axes[] = {"X", "Y", "Z"}, *const sides[] = {"Above", "Below"};
    oct_form_heading("Cutting plane");
    const bool is_switched = oct_form_checkbox("Cut the scene open", &cut->is_on,
                                               "It only hides voxels, and changes none.");
    oct_ui_begin_disabled(!cut->is_on);
    const bool is_turned = oct_form_segments("Axis", &cut->axis, axes, OCT_COUNT_OF(axes));
    const int32_t min = bounds.min.axis[cut->axis], max = bounds.max.axis[cut->axis];
    if (is_turned || (is_switched && (cut->position <= min || cut->position >= max)))
        cut->position = min + (max - min) / 2;
    oct_ui_property("Position");
    oct_ui_slider_int("##position", &cut->position, min, max, false);
    int side = cut->hides_below;
    if (oct_form_segments("Hide", &side, sides, OCT_COUNT_OF(sides)))
        cut->hides_below = side;
    oct_ui_end_disabled();
}

static void describe_leaf(const void *user, int index, oct_list_row *row) {
    static const char *const steps[] = {"Start", "Face", "Edge", "Vertex"};
    const oct_probe_leaf *leaf = &((const oct_ray_probe *)user)->leaves[index];
    snprintf(row->name, sizeof row->name, "%s %s", steps[leaf->step], leaf->direction);
    snprintf(row->detail, sizeof row->detail, "%d³ at %d, %d, %d", 1 << leaf->level, leaf->origin.x,
             leaf->origin.y, leaf->origin.z);
    row->icon = leaf->is_solid ? OCT_ICON_CUBE : OCT_ICON_BOX;
    row->icon_color = leaf->is_solid ? OCT_UI_WARNING : OCT_UI_FAINT;
}

static void lay_out_walk(oct_panels *panels, const oct_ray_probe *probe) {
    const int *steps = probe->step_counts;
    const oct_point voxel = probe->hit.voxel;
    if (probe->hit.outcome == OCT_HIT_SOLID)
        oct_ui_text(OCT_UI_TEXT, "Hits the voxel at %d, %d, %d", voxel.x, voxel.y, voxel.z);
    else
        oct_ui_text(OCT_UI_TEXT, "Hits nothing");
    oct_ui_text(OCT_UI_DIM, "Steps: %d face, %d edge, %d vertex", steps[OCT_STEP_FACE],
                steps[OCT_STEP_EDGE], steps[OCT_STEP_VERTEX]);
    oct_ui_tooltip("Samet's directions", NULL,
                   "L and R are -x and +x, D and U are -y and +y, and B and F are -z and +z.");
    if (probe->leaf_count == OCT_MAX_PROBE_LEAVES)
        oct_ui_text(OCT_UI_DIM, "Only the first %d leaves are listed.", OCT_MAX_PROBE_LEAVES);
    const oct_list list = {"leaves",
                           probe->leaf_count,
                           -1,
                           fmaxf(oct_ui_room().y - oct_ui_px(8), oct_list_height(0, 5, 5)),
                           .when_empty = "The ray passes outside the tree.",
                           .describe = describe_leaf,
                           .user = probe};
    oct_list_lay_out(&panels->probe, &list);
}

void oct_inspector_panel_lay_out(oct_panels *panels, oct_app *app) {
    oct_editor *editor = app->editor;
    oct_inspector *inspector = oct_editor_inspector(editor);
    lay_out_views(panels, app, inspector);
    lay_out_cut(&inspector->cut, oct_tree_bounds(&oct_editor_scene(editor)->voxels));

    oct_form_heading("Ray probe");
    oct_form_checkbox("Probe with clicks", &inspector->is_probing,
                      "A click sends a ray, in place of using the tool.");
    oct_form_align_icons(1);
    if (oct_form_icon_button("Clear the probe", OCT_ICON_CLOSE, oct_editor_probe(editor) != NULL,
                             NULL))
        oct_editor_clear_probe(editor);
    const oct_ray_probe *probe = oct_editor_probe(editor);
    if (probe)
        lay_out_walk(panels, probe);
    else
        oct_form_note("Follows one pixel's ray from leaf to leaf. Click in the picture, then orbit "
                      "to see its path from the side.");
}
