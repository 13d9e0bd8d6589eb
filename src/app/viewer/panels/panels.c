#include "app/viewer/panels/state.h"

const oct_panel oct_panel_table[] = {
    {"Colour", OCT_ICON_DROP, OCT_PANEL_LEFT, .lay_out = oct_color_panel_lay_out},
    {"Layers", OCT_ICON_LAYERS, OCT_PANEL_TAB, .lay_out = oct_layer_panel_lay_out},
    {"History", OCT_ICON_HISTORY, OCT_PANEL_BELOW, .lay_out = oct_history_panel_lay_out},
    {"Materials", OCT_ICON_MATERIAL, OCT_PANEL_TAB, .lay_out = oct_material_panel_lay_out},
    {"Light and sky", OCT_ICON_SUN, OCT_PANEL_TAB, .lay_out = oct_light_panel_lay_out},
    {"Cameras", OCT_ICON_VIDEO, OCT_PANEL_TAB, .lay_out = oct_camera_panel_lay_out},
    {"Render", OCT_ICON_PICTURE, OCT_PANEL_TAB, .lay_out = oct_render_panel_lay_out,
     .task = oct_render_panel_task},
    {"Octree", OCT_ICON_SEARCH, OCT_PANEL_TAB, .lay_out = oct_inspector_panel_lay_out},
    {"Console", OCT_ICON_TERMINAL, OCT_PANEL_DRAWER, .lay_out = oct_console_panel_lay_out},
    {0},
};

oct_panels *oct_panels_create(oct_wakeup wakeup, oct_error *error) {
    oct_panels *panels = calloc(1, sizeof *panels);
    if (!panels) {
        oct_fail_no_memory(error);
        return NULL;
    }
    panels->wakeup = wakeup;
    oct_default_palette(panels->color.palette);
    return panels;
}

void oct_panels_destroy(oct_panels *panels) {
    if (!panels)
        return;
    oct_render_export_destroy(panels->render.file_render);
    oct_file_request_close(&panels->file_request);
    oct_scene_colors_free(&panels->color.of_scene);
    oct_line_history_free(&panels->console.history);
    oct_shared_scene_release(panels->shared);
    free(panels);
}

const oct_scene *oct_panels_scene(oct_panels *panels, const oct_app *app) {
    oct_shared_scene_replace(&panels->shared, oct_editor_retain_scene(app->editor));
    return &panels->shared->scene;
}

static void lay_out_dialog(oct_panels *panels, oct_app *app) {
    oct_question *question = oct_project_question(app->project);
    oct_answer answer;
    if (!question)
        oct_file_request_lay_out(&panels->file_request, panels, app);
    else if (oct_question_lay_out(&panels->question, question, &answer))
        oct_project_answer(app->project, answer);
}

void oct_panels_update(oct_panels *panels, oct_app *app) {
    if (panels->is_adjusting && !oct_ui_is_any_item_active()) {
        oct_editor_end_adjusting(app->editor);
        panels->is_adjusting = false;
    }
    oct_color_panel_update(panels, app);
    oct_render_panel_update(panels, app);
    lay_out_dialog(panels, app);
    oct_shared_scene_replace(&panels->shared, NULL);
}
