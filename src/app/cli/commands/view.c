#include "app/cli/commands/commands.h"
#include "app/cli/messages.h"
#include "app/cli/options/load.h"
#include "app/viewer/viewer.h"

typedef struct view_settings {
    cli_size size;
    cli_integer backend;
    cli_load_settings load;
} view_settings;

static const char *const backends[] = {[OCT_DEVICE_CPU] = "cpu", [OCT_DEVICE_GL] = "gl", NULL};

static const cli_option window_options[] = {
    {"size", "WxH", cli_read_size, offsetof(view_settings, size),
     .help = "the window's size (default: as it was last time)"},
    {"backend", "cpu|gl", cli_read_choice, offsetof(view_settings, backend), .choices = backends,
     .help = "trace on the processor or with OpenGL (default: gl on a hardware GPU)"},
    {0},
};

static bool run_viewer(const oct_viewer_options *options, oct_error *error) {
#ifdef OCT_HAS_VIEWER
    return oct_viewer_run(options, error);
#else
    (void)options;
    return oct_fail(error, OCTRAY_UNSUPPORTED,
                    "this octray was built without SDL2, Dear ImGui or glad, and has no window; "
                    "`octray render SCENE -o OUT.png` makes a picture without one");
#endif
}

static int run_view(const cli_command *command, const void *given, cli_operands operands) {
    (void)command;
    const view_settings *settings = given;
    oct_viewer_options options = {.scene_path = operands.count > 0 ? operands.values[0] : NULL,
                                  .script = cli_open_options(&settings->load),
                                  .threads = (int)settings->load.threads.value,
                                  .width = settings->size.width,
                                  .height = settings->size.height,
                                  .context = cli_context};
    options.device =
        settings->backend.is_given ? (oct_device)settings->backend.value : OCT_DEVICE_BEST;
    oct_error error;
    const bool ok = oct_isa_choose(&options.isa, &error) && run_viewer(&options, &error);
    return ok ? CLI_DONE : cli_failed(&error);
}

const cli_command cli_view = {
    .name = "view",
    .synopsis = "[SCENE]",
    .summary = "Edit a scene in a window",
    .details = "It needs a display with OpenGL 3.3. Without one, use octray render.\n",
    .groups =
        (const cli_group[]){{"Window", window_options, 0}, CLI_LOAD_GROUP(view_settings), {0}},
    .max_operands = 1,
    .settings_size = sizeof(view_settings),
    .run = run_view,
};
