#include "api/open.h"

#include "io/format.h"
#include "os/file.h"
#include "os/locale.h"
#include "scene/selection.h"

#include <stdlib.h>

static bool run_script(oct_scene *scene, oct_input *input, const oct_open_options *options,
                       oct_error *error) {
    oct_session *session = oct_session_create(scene, options, error);
    if (!session)
        return oct_fail_in(error, "%s", input->name);
    const bool ok = oct_session_run_input(session, input, error);
    oct_session_destroy(session);
    oct_deselect(scene); // or the hidden selection would restrict later edits
    return ok;
}

bool oct_scene_open_input(oct_scene *scene, oct_input *input, const oct_open_options *options,
                          oct_error *error) {
    const oct_open_options given = options ? *options : (oct_open_options){0};
    input->context = options ? &options->context : NULL;
    // Readers take keywords in any letter case, which the locale would otherwise define.
    const oct_locale before = oct_locale_use_c();
    bool ok;
    if (oct_path_has_extension(input->name, ".lua") && !oct_format_of_content(input))
        ok = run_script(scene, input, &given, error);
    else
        ok = oct_scene_read(scene, input, &(oct_read_options){given.mesh, given.is_lazy},
                            input->context, error);
    oct_locale_restore(before);
    return ok;
}

bool oct_scene_open(oct_scene *scene, const char *path, const oct_open_options *options,
                    oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    const bool ok = oct_scene_open_input(scene, &input, options, error);
    oct_input_close(&input);
    return ok;
}

oct_scene *oct_scene_load(const char *path, const oct_open_options *options, oct_error *error) {
    oct_scene *scene = calloc(1, sizeof *scene);
    if (!scene)
        oct_fail_no_memory(error);
    else if (oct_scene_init_in_new_pool(scene, error) &&
             (!path || oct_scene_open(scene, path, options, error)))
        return scene;
    oct_scene_unload(scene);
    return NULL;
}

void oct_scene_unload(oct_scene *scene) {
    if (scene)
        oct_scene_release(scene);
    free(scene);
}
