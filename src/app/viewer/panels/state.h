// The panels' state between frames, and their entry points.
#ifndef OCT_APP_VIEWER_PANELS_STATE_H
#define OCT_APP_VIEWER_PANELS_STATE_H

#include "app/editor/commands/console.h"
#include "app/editor/render_export.h"
#include "app/editor/scene_colors.h"
#include "app/editor/swatches.h"
#include "app/viewer/panels/dialogs.h"

typedef struct oct_color_panel {
    float picked[3]; // more precise than the tools' colour, so the picker's marks do not jump
    int page;
    uint32_t palette[OCT_DEFAULT_PALETTE_COLORS];
    oct_scene_colors of_scene;
    oct_recent_colors recent;
    uint64_t newest_version;
} oct_color_panel;

typedef struct oct_console_panel {
    char typed[4096];
    oct_line_history history;
    bool needs_focus, needs_scroll;
} oct_console_panel;

typedef struct oct_render_panel {
    int camera; // 0 for the viewport, or 1 + the index of a stored camera
    oct_render_export *file_render;
    oct_render_export_result result; // zeroed, there is nothing to show
} oct_render_panel;

struct oct_panels {
    oct_wakeup wakeup;
    oct_shared_scene *shared;
    bool is_adjusting;
    oct_question_view question;
    oct_file_request file_request;

    oct_color_panel color;
    oct_console_panel console;
    oct_render_panel render;
    oct_list_view layers, materials, cameras, history, probe;
    int camera; // the stored one that is chosen
    oct_render_mode mode_before_steps;
};

// The current scene. Unlike the editor's pointer, it stays valid while a panel sends commands.
const oct_scene *oct_panels_scene(oct_panels *panels, const oct_app *app);

void oct_color_panel_lay_out(oct_panels *panels, oct_app *app);
void oct_material_panel_lay_out(oct_panels *panels, oct_app *app);
void oct_layer_panel_lay_out(oct_panels *panels, oct_app *app);
void oct_history_panel_lay_out(oct_panels *panels, oct_app *app);
void oct_light_panel_lay_out(oct_panels *panels, oct_app *app);
void oct_camera_panel_lay_out(oct_panels *panels, oct_app *app);
void oct_render_panel_lay_out(oct_panels *panels, oct_app *app);
void oct_inspector_panel_lay_out(oct_panels *panels, oct_app *app);
void oct_console_panel_lay_out(oct_panels *panels, oct_app *app);

const oct_task *oct_render_panel_task(const oct_panels *panels);

// For each frame, whether or not the panel is in view.
void oct_color_panel_update(oct_panels *panels, oct_app *app);
void oct_render_panel_update(oct_panels *panels, oct_app *app);

#endif
