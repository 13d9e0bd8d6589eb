// Rendering to a PNG file. The choices are kept in the settings.
#include "app/viewer/panels/state.h"
#include "os/path.h"

#include <math.h>

enum { MAX_SIDE = 16384, MAX_SAMPLES = 4096, MAX_BOUNCES = 64 };

static const oct_number_key width_key = {"render.width", 1920, 1, MAX_SIDE},
                            height_key = {"render.height", 1080, 1, MAX_SIDE},
                            samples_key = {"render.samples", 64, 1, MAX_SAMPLES},
                            bounces_key = {"render.bounces", OCT_DEFAULT_BOUNCES, 0, MAX_BOUNCES};
static const oct_flag_key preview_key = {"render.preview", false},
                          denoise_key = {"render.denoise", true},
                          transparent_key = {"render.transparent", false},
                          deep_key = {"render.16_bits", false};

static oct_number_key film_key(const oct_property *property) {
    return (oct_number_key){property->setting, property->initial[0], property->min, property->max};
}

static void read_film(oct_settings *settings, oct_film_settings *film) {
    for (int i = 0; i < oct_film_properties.count; i++) {
        const oct_property *property = &oct_film_properties.rows[i];
        const oct_number_key key = film_key(property);
        if (property->setting)
            oct_property_set(property, film,
                             (oct_property_value){true, {oct_settings_number(settings, &key)}});
    }
}

// ---- The job

static void start(oct_panels *panels, oct_app *app, const char *path, bool replaces) {
    oct_render_panel *panel = &panels->render;
    oct_settings *settings = app->settings;
    const oct_scene *scene = oct_panels_scene(panels, app);
    const bool is_preview = oct_settings_flag(settings, &preview_key);
    oct_render_export_desc desc = {
        path,
        replaces,
        panel->camera > 0 && panel->camera <= scene->camera_count
            ? scene->cameras[panel->camera - 1].view
            : oct_camera_to_view(&app->orbit.camera),
        oct_render_job_for(is_preview ? OCT_MODE_PREVIEW : OCT_MODE_PATH),
        oct_settings_flag(settings, &deep_key),
        panels->wakeup,
        app->options.threads};
    oct_render_job *job = &desc.job;
    job->width = (int)oct_settings_number(settings, &width_key);
    job->height = (int)oct_settings_number(settings, &height_key);
    job->samples = (int)oct_settings_number(settings, &samples_key);
    job->transparent = oct_settings_flag(settings, &transparent_key);
    job->params.bounces = (int)oct_settings_number(settings, &bounces_key);
    read_film(settings, &job->post.film);
    if (is_preview)
        job->post.film.bloom = 0;
    job->post.denoise = oct_settings_flag(settings, &denoise_key);

    panel->result = (oct_render_export_result){.state = OCT_TASK_FAILED};
    oct_error error;
    panel->file_render = oct_render_export_start(app->editor, &desc, &error);
    oct_project_set_rendering(app->project, panel->file_render);
    if (panel->file_render)
        return;
    snprintf(panel->result.problem, sizeof panel->result.problem, "%s", error.message);
    oct_editor_notify(app->editor, true, "%s", error.message);
}

static void ask_for_name(oct_panels *panels, oct_app *app) {
    static const oct_file_filter filter = {"PNG pictures (.png)", ".png"};
    const char *scene = oct_project_get_status(app->project).name, *dot = strrchr(scene, '.');
    char name[OCT_MAX_PATH];
    snprintf(name, sizeof name, "%.*s.png", (int)(dot ? (size_t)(dot - scene) : strlen(scene)),
             scene);
    oct_file_request_open(
        &panels->file_request, app, "Render to a picture", "Render",
        &(oct_browser_desc){true, .name = name, .filters = &filter, .filter_count = 1}, start);
}

void oct_render_panel_update(oct_panels *panels, oct_app *app) {
    oct_render_panel *panel = &panels->render;
    if (app->wants_render && panel->file_render)
        oct_editor_notify(app->editor, false, "A picture is already being rendered");
    else if (app->wants_render)
        ask_for_name(panels, app);
    app->wants_render = false;

    const oct_render_export_result *result = &panel->result;
    if (!panel->file_render || !oct_render_export_collect(panel->file_render, &panel->result))
        return;
    oct_render_export_destroy(panel->file_render);
    panel->file_render = NULL;
    oct_project_set_rendering(app->project, false);
    if (result->state == OCT_TASK_FAILED)
        oct_editor_notify(app->editor, true, "%s", result->problem);
    else if (result->state == OCT_TASK_DONE)
        oct_editor_notify(app->editor, false, "Rendered %s", result->path);
}

const oct_task *oct_render_panel_task(const oct_panels *panels) {
    return panels->render.file_render ? oct_render_export_task(panels->render.file_render) : NULL;
}

// ---- The choices

static void lay_out_size(oct_settings *settings) {
    static const char *const names[] = {"720p", "1080p", "1440p", "4K", "Square", "Icon", "Custom"};
    static const int sizes[][2] = {{1280, 720},  {1920, 1080}, {2560, 1440},
                                   {3840, 2160}, {2048, 2048}, {256, 256}};
    int size[2] = {(int)oct_settings_number(settings, &width_key),
                   (int)oct_settings_number(settings, &height_key)};
    int preset = 0;
    while (preset < OCT_COUNT_OF(sizes) && memcmp(sizes[preset], size, sizeof size) != 0)
        preset++;
    const int listed = OCT_COUNT_OF(sizes) + (preset == OCT_COUNT_OF(sizes));
    bool is_changed = oct_form_combo("Size", &preset, names, listed,
                                     "The picture shows as much from top to bottom as the view.");
    if (is_changed && preset < OCT_COUNT_OF(sizes))
        memcpy(size, sizes[preset], sizeof size);

    oct_ui_property("");
    const float width = oct_form_share(2);
    for (int side = 0; side < 2; side++) {
        if (side > 0)
            oct_ui_same_line(-1);
        oct_ui_next_width(width);
        is_changed |=
            oct_ui_drag_int(side ? "##height" : "##width", &size[side], 4, 1, MAX_SIDE, "%d px");
        oct_ui_tooltip(side ? "Height" : "Width", "Click to type", NULL);
    }
    if (is_changed) {
        oct_settings_set_number(settings, &width_key, size[0]);
        oct_settings_set_number(settings, &height_key, size[1]);
    }
}

static void lay_out_camera_choice(int *camera, const oct_scene *scene) {
    const char *names[1 + OCT_MAX_CAMERAS] = {"This view"};
    for (int i = 0; i < scene->camera_count; i++)
        names[1 + i] = scene->cameras[i].name;
    if (*camera > scene->camera_count)
        *camera = 0;
    oct_form_combo("Camera", camera, names, 1 + scene->camera_count, NULL);
}

static void number_row(oct_settings *settings, const oct_number_key *key,
                       const oct_property_control *slider) {
    float value = (float)oct_settings_number(settings, key);
    if (oct_form_slider(slider, &value))
        oct_settings_set_number(settings, key, round(100.0 * value) / 100);
}

static void flag_row(oct_settings *settings, const oct_flag_key *key, const char *label,
                     const char *tip) {
    bool value = oct_settings_flag(settings, key);
    if (oct_form_checkbox(label, &value, tip))
        oct_settings_set_flag(settings, key, value);
}

static void lay_out_film(oct_settings *settings, bool is_preview) {
    for (int i = 0; i < oct_film_properties.count; i++) {
        const oct_property *property = &oct_film_properties.rows[i];
        const oct_number_key key = film_key(property);
        oct_ui_begin_disabled(is_preview && property->offset == offsetof(oct_film_settings, bloom));
        if (property->setting)
            number_row(settings, &key, &property->control);
        oct_ui_end_disabled();
    }
}

static void lay_out_quality(oct_settings *settings) {
    static const oct_property_control samples = {"Samples",
                                                 "More take longer, and leave less noise.",
                                                 "%.0f per pixel",
                                                 1,
                                                 MAX_SAMPLES,
                                                 .is_logarithmic = true},
                                      bounces = {"Bounces", "How often light may be reflected.",
                                                 "%.0f", .max = MAX_BOUNCES};
    static const char *const modes[] = {"Path traced", "Preview"};
    oct_form_heading("Quality");
    int is_preview = oct_settings_flag(settings, &preview_key);
    if (oct_ui_segments("mode", &is_preview, modes, OCT_COUNT_OF(modes), oct_ui_room().x))
        oct_settings_set_flag(settings, &preview_key, is_preview);
    number_row(settings, &samples_key, &samples);
    oct_ui_begin_disabled(is_preview);
    number_row(settings, &bounces_key, &bounces);
    oct_ui_end_disabled();
    flag_row(settings, &denoise_key, "Remove noise", NULL);

    oct_form_heading("Picture");
    lay_out_film(settings, is_preview);
    flag_row(settings, &transparent_key, "Transparent background", NULL);
    flag_row(settings, &deep_key, "16 bits per channel",
             "For pictures that will be edited further.");
}

// ---- Progress and the result

static const char *time_text(char text[32], double seconds) {
    if (seconds < 90)
        snprintf(text, 32, "%.0f s", ceil(seconds));
    else
        snprintf(text, 32, "%.0f min", seconds / 60);
    return text;
}

static void lay_out_progress(oct_render_export *file_render) {
    oct_task *task = oct_render_export_task(file_render);
    const double done = oct_task_progress(task), seconds = oct_task_seconds(task);
    const bool is_cancelled = oct_task_is_cancelled(task);
    char left[32];
    if (is_cancelled || done >= 1)
        oct_ui_text(OCT_UI_TEXT, is_cancelled ? "Cancelling…" : "Finishing…");
    else if (done >= 0.02)
        oct_ui_text(OCT_UI_TEXT, "%.0f%%, about %s left", floor(100 * done),
                    time_text(left, seconds * (1 - done) / done));
    else
        oct_ui_text(OCT_UI_TEXT, "Rendering…");
    oct_ui_progress((float)done, (oct_xy){oct_ui_room().x, oct_ui_px(8)});
    const float width = oct_form_share(2);
    if (oct_form_button("Finish now", width, !is_cancelled,
                        "Save the picture with the samples so far"))
        oct_render_export_finish_now(file_render);
    oct_ui_same_line(-1);
    if (oct_form_button("Cancel", width, !is_cancelled, "Stop, and save nothing"))
        oct_task_cancel(task);
}

static void lay_out_result(const oct_render_export_result *result) {
    if (result->state == OCT_TASK_DONE) {
        char text[OCT_MAX_PATH + 64], time[32];
        snprintf(text, sizeof text, "Saved %s: %d sample%s in %s.", oct_path_name(result->path),
                 result->samples, result->samples == 1 ? "" : "s",
                 time_text(time, result->seconds));
        oct_form_note(text);
        if (oct_form_button("Copy its path", 0, true, result->path))
            oct_ui_copy_to_clipboard(result->path);
    }
    if (result->problem[0])
        oct_ui_paragraph(result->state == OCT_TASK_DONE ? OCT_UI_WARNING : OCT_UI_ERROR,
                         result->problem);
}

void oct_render_panel_lay_out(oct_panels *panels, oct_app *app) {
    oct_render_panel *panel = &panels->render;
    oct_ui_begin_disabled(panel->file_render != NULL);
    lay_out_camera_choice(&panel->camera, oct_panels_scene(panels, app));
    lay_out_size(app->settings);
    lay_out_quality(app->settings);
    oct_ui_end_disabled();
    oct_ui_space((oct_xy){0, oct_ui_px(2)});
    if (panel->file_render) {
        lay_out_progress(panel->file_render);
        return;
    }
    if (oct_ui_button("Render to PNG…", oct_ui_room().x, true))
        ask_for_name(panels, app);
    if (panel->result.state != OCT_TASK_CANCELLED)
        lay_out_result(&panel->result);
}
