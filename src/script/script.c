#include "script/script.h"

#include "io/text.h"
#include "script/session.h"

#include <lua.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SCRIPT_BYTES = 256 << 20 };

static char *read_source(oct_input *input, oct_error *error) {
    const size_t mark = strlen(LUA_SIGNATURE);
    if (input->size >= mark && memcmp(input->data, LUA_SIGNATURE, mark) == 0) {
        oct_fail(error, OCTRAY_SCRIPT_FAILED,
                 "compiled Lua is not accepted: give the script's text");
        return NULL;
    }
    return oct_text_read(input, MAX_SCRIPT_BYTES, error);
}

bool oct_session_run_input(oct_session *session, oct_input *input, oct_error *error) {
    char *text = read_source(input, error);
    if (!text)
        return oct_fail_in(error, "%s", input->name);
    if (text[0] == '\0')
        oct_warn(&session->options.context, "%s: the script is empty", input->name);
    // As Lua's own interpreter does, pass over a first line such as "#!/usr/bin/env octray".
    const char *start = text[0] == '#' ? text + strcspn(text, "\n") : text;
    const bool is_done = oct_session_run(session, input->name, start, error);
    free(text);
    return is_done;
}

bool oct_script_run_file(oct_scene *scene, const char *path, const oct_script_options *options,
                         oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    oct_session *session = oct_session_create(scene, options, error);
    const bool is_done = session && oct_session_run_input(session, &input, error);
    oct_session_destroy(session);
    oct_input_close(&input);
    return is_done;
}
