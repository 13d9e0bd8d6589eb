#include "api/open.h"
#include "app/cli/batch/outputs.h"
#include "app/cli/commands/commands.h"
#include "app/cli/messages.h"
#include "app/cli/options/load.h"
#include "io/format.h"

#include <stdio.h>

enum { MAX_CHUNKS = 4096 };

// -e and --script fill one list, which keeps their order.
typedef struct chunk_list {
    struct {
        const char *text;
        bool is_path;
    } items[MAX_CHUNKS];
    int count;
} chunk_list;

typedef struct edit_settings {
    const char *output;
    chunk_list chunks;
    cli_load_settings load;
} edit_settings;

static bool read_chunk(const cli_option *option, const char *text, void *field, oct_error *error) {
    chunk_list *chunks = field;
    if (chunks->count == MAX_CHUNKS)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "at most %d can be given: put them in one script",
                        MAX_CHUNKS);
    chunks->items[chunks->count].text = text;
    chunks->items[chunks->count++].is_path = option->letter != 'e';
    return true;
}

static const cli_option edit_options[] = {
    {"output", "OUT", cli_read_text, offsetof(edit_settings, output),
     .help = "the file to write, which may be SCENE", .letter = 'o'},
    {"execute", "LUA", read_chunk, offsetof(edit_settings, chunks), .help = "run this Lua text",
     .letter = 'e'},
    {"script", "FILE.lua", read_chunk, offsetof(edit_settings, chunks),
     .help = "run this Lua file"},
    {0},
};

static bool run_file(oct_session *session, const char *path, oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    const bool ok = oct_session_run_input(session, &input, error);
    oct_input_close(&input);
    return ok;
}

static bool run_chunks(oct_scene *scene, const chunk_list *chunks, const oct_open_options *options,
                       oct_error *error) {
    oct_session *session = oct_session_create(scene, options, error);
    bool ok = session != NULL;
    for (int i = 0, number = 0; ok && i < chunks->count; i++) {
        const char *text = chunks->items[i].text;
        char name[32];
        number += !chunks->items[i].is_path;
        snprintf(name, sizeof name, "-e #%d", number);
        ok = chunks->items[i].is_path ? run_file(session, text, error)
                                      : oct_session_run(session, name, text, error);
    }
    oct_session_destroy(session);
    return ok;
}

static int run_edit(const void *given, cli_operands operands, oct_error *error) {
    const edit_settings *settings = given;
    const int status = cli_check_scene_output("edit", settings->output, error);
    if (status != CLI_DONE)
        return status;
    const oct_open_options options = cli_open_options(&settings->load, false);
    oct_scene *scene = oct_scene_load(operands.count ? operands.values[0] : NULL, &options, error);
    const bool ok = scene && run_chunks(scene, &settings->chunks, &options, error) &&
                    oct_scene_write(scene, settings->output, &cli_context, error);
    oct_scene_unload(scene);
    return ok ? CLI_DONE : CLI_FAILED;
}

const cli_command cli_edit = {
    .name = "edit",
    .synopsis = "[SCENE] -o OUT [-e LUA]... [--script FILE.lua]...",
    .summary = "Change a scene with Lua, or make a new one",
    .details = "Each -e and --script runs in the order given, with the same variables. After an\n"
               "error nothing is written. docs/editing.md lists the functions.\n\n"
               "Examples:\n"
               "  octray edit house.vox -o turned.octray -e 'rotate{ axis=\"z\", degrees=30 }'\n"
               "  octray edit -o ball.octray -e 'sphere{ at={0,0,0}, radius=20 }'\n",
    .groups = (const cli_group[]){{"Editing", edit_options, 0}, CLI_LOAD_GROUP(edit_settings), {0}},
    .max_operands = 1,
    .settings_size = sizeof(edit_settings),
    .run = run_edit,
};
