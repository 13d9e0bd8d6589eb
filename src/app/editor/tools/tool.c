#include "app/editor/tools/tool.h"

#include "app/editor/commands/selection.h"
#include "app/editor/picking_ray.h"
#include "app/editor/state.h"

enum {
    BRUSH = OCT_USES_BRUSH_SIZE | OCT_USES_BRUSH_SHAPE | OCT_USES_MIRROR,
    FIGURE = OCT_USES_SHAPE_MODE | OCT_USES_MIRROR,
};

const oct_tool oct_tools[OCT_TOOL_COUNT] = {
    [OCT_TOOL_ADD] = {"Add", "add", "Click or drag to add. Shift erases, Ctrl picks a colour",
                      BRUSH, &oct_brush_handlers},
    [OCT_TOOL_ERASE] = {"Erase", "erase", "Click or drag to erase. Shift adds", BRUSH,
                        &oct_brush_handlers},
    [OCT_TOOL_PAINT] = {"Paint", "paint", "Click or drag to paint. Ctrl picks a colour", BRUSH,
                        &oct_brush_handlers},
    [OCT_TOOL_PICK] = {"Pick colour", "pick", "Click a voxel to take its colour and material", 0,
                       &oct_pick_handlers},
    [OCT_TOOL_FILL] = {"Fill", "fill", "Click to paint a whole region. Shift erases it",
                       OCT_USES_REGION | OCT_USES_MIRROR, &oct_fill_handlers},
    [OCT_TOOL_LINE] = {"Line", "line", "Drag from one end to the other. Shift erases",
                       BRUSH | OCT_USES_SHAPE_MODE, &oct_line_handlers},
    [OCT_TOOL_BOX] = {"Box", "box", "Drag from corner to corner. Shift erases",
                      FIGURE | OCT_USES_BRUSH_SIZE, &oct_box_handlers},
    [OCT_TOOL_SPHERE] = {"Sphere", "sphere", "Drag outward from the centre. Shift erases", FIGURE,
                         &oct_sphere_handlers},
    [OCT_TOOL_EXTRUDE] = {"Extrude", "extrude",
                          "Drag a face out or in. A click adds one layer, and Shift takes one off",
                          OCT_USES_REGION | OCT_USES_MIRROR, &oct_extrude_handlers},
    [OCT_TOOL_SELECT] = {"Select", "select",
                         "Click a region, drag a box on the voxels, or a frame from beside them. "
                         "Shift adds, Ctrl subtracts",
                         OCT_USES_REGION, &oct_select_handlers},
    [OCT_TOOL_MOVE] = {"Move", "move",
                       "Drag an arrow, a square or a face to move the selection or the layer", 0,
                       &oct_move_handlers},
    [OCT_TOOL_ROTATE] = {"Rotate", "rotate",
                         "Drag a ring to turn the selection or the layer. Shift: quarter turns",
                         OCT_USES_SNAP, &oct_rotate_handlers},
};

static int clamped(int value, int least, int most) {
    return value < least ? least : value > most ? most : value;
}

oct_tool_settings oct_settings_checked(const oct_tool_settings *settings, const oct_scene *scene) {
    oct_tool_settings checked = *settings;
    checked.color = oct_value_color(settings->color);
    if (settings->material < 0 || settings->material >= scene->material_count)
        checked.material = 0;
    checked.brush_size = clamped(settings->brush_size, 1, OCT_MAX_BRUSH_SIZE);
    checked.tolerance = clamped(settings->tolerance, 0, 255);
    for (int axis = 0; axis < 3; axis++)
        checked.mirror_at[axis] = oct_whole(2 * settings->mirror_at[axis] + 0.5) / 2.0;
    return checked;
}

void oct_editor_centre_mirrors(oct_editor *editor) {
    const oct_scene *scene = oct_editor_scene(editor);
    const oct_dvec centre = oct_box_centre(scene->has_selection ? oct_edit_target_bounds(scene)
                                                                : oct_tree_bounds(&scene->voxels));
    for (int axis = 0; axis < 3; axis++)
        editor->settings.mirror_at[axis] = oct_dvec_at(centre, axis);
}
