#include "app/cli/commands/commands.h"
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

static int run_view(const void *given, cli_operands operands, oct_error *error) {
    const view_settings *settings = given;
    oct_viewer_options options = {.scene_path = operands.count > 0 ? operands.values[0] : NULL,
                                  .script = cli_open_options(&settings->load, false),
                                  .threads = (int)settings->load.threads.value,
                                  .width = settings->size.width,
                                  .height = settings->size.height};
    options.device =
        settings->backend.is_given ? (oct_device)settings->backend.value : OCT_DEVICE_BEST;
    if (!oct_isa_choose(&options.isa, error))
        return CLI_FAILED;
#ifdef OCT_HAS_VIEWER
    return oct_viewer_run(&options, error) ? CLI_DONE : CLI_FAILED;
#else
    oct_fail(error, OCTRAY_UNSUPPORTED,
             "this octray was built without SDL2, Dear ImGui or glad, and has no window; "
             "`octray render SCENE -o OUT.png` makes a picture without one");
    return CLI_FAILED;
#endif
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
