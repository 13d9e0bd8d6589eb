// import and combine: booleans with a file's scene, and with a layer.
#include "script/bindings/bindings.h"

#include "io/format.h"
#include "io/image/height_map.h"
#include "io/mesh/import.h"
#include "os/path.h"
#include "os/workers.h"
#include "scene/import.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 16 };

typedef struct request {
    char name[OCT_MAX_PATH];
    int source_layer; // of the scene itself
    int layer;
    bool keeps_layers;
    oct_point at;
    oct_brush brush;
    oct_mesh_options mesh; // as the call gives them
} request;

static bool check_nesting(const oct_session *session, const oct_named_file *file,
                          oct_error *error) {
    int depth = 0;
    for (; session->importer; session = session->importer, depth++)
        if (oct_is_same_file(session->file->info, file->info))
            return oct_fail(error, OCTRAY_SCRIPT_FAILED, "%s: it imports itself", file->path);
    return depth < MAX_DEPTH ||
           oct_fail(error, OCTRAY_OVER_LIMIT, "%s: imports are nested more than %d deep",
                    file->path, MAX_DEPTH);
}

// It has variables of its own, and the time and memory that its importer has left.
static bool run_nested(const oct_session *session, oct_scene *source, const oct_named_file *file,
                       oct_input *input, const oct_mesh_options *mesh, oct_error *error) {
    oct_script_options options = session->options;
    options.mesh = *mesh;
    options.memory_bytes = oct_session_room(session) + 1;
    oct_session *nested =
        check_nesting(session, file, error) ? oct_session_create(source, &options, error) : NULL;
    if (!nested)
        return false;
    nested->importer = session;
    nested->file = file;
    const bool ok = oct_session_run_input(nested, input, error);
    oct_session_destroy(nested);
    if (!ok) // its message is complete, with any advice
        error->code = OCTRAY_SCRIPT_FAILED;
    return ok;
}

// A link could pass any file off as a script.
static bool is_named_as_script(const char *path) {
    char target[OCT_MAX_PATH];
    return oct_path_canonical(target, path) && oct_path_has_extension(target, ".lua");
}

// What a call leaves out is as the script itself was opened.
static oct_mesh_options with_defaults(const oct_session *session, oct_mesh_options given) {
    const oct_mesh_options *usual = &session->options.mesh;
    if (!given.resolution && given.voxel_size == 0) {
        given.resolution = usual->resolution;
        given.voxel_size = usual->voxel_size;
    }
    given.fill = given.fill ? given.fill : usual->fill;
    given.up = given.up ? given.up : usual->up;
    given.height = given.height ? given.height : usual->height;
    given.threads = given.threads ? given.threads : usual->threads;

    return given;
}

// A script can read errors, and a reader's errors quote the file. So it gets them only for files
// that begin as scenes do.
static bool read_source(oct_session *session, oct_scene *source, const oct_named_file *file,
                        oct_input *input, const oct_mesh_options *given, oct_error *error) {
    const bool is_known = oct_scene_content_is_known(input);
    const oct_mesh_options mesh = with_defaults(session, *given);
    if (!is_known && is_named_as_script(file->path))
        return run_nested(session, source, file, input, &mesh, error);
    oct_mesh_options fitting = oct_mesh_file_matches(input, true) ? mesh : *given;
    fitting.height = oct_height_map_matches(input) ? mesh.height : given->height;
    if (oct_scene_read_input(source, input, &fitting, input->context, error))
        return true;
    return is_known
               ? false
               : oct_fail(error, OCTRAY_SCRIPT_FAILED,
                          "%s: not a scene that can be read; `octray info` says why", file->path);
}

static bool load_source(oct_session *session, oct_scene *source, const request *job,
                        const oct_context *context, oct_error *error) {
    oct_named_file file;
    oct_input input;
    if (!oct_session_find_file(session, job->name, &file, error) ||
        !oct_input_open(&input, file.path, error))
        return false;
    input.context = context;
    const bool ok = read_source(session, source, &file, &input, &job->mesh, error);
    oct_input_close(&input);
    return ok;
}

static bool merge_source(oct_session *session, const oct_scene *source, const request *job,
                         oct_error *error) {
    oct_session_limit_pool(session);
    const oct_context context = oct_session_context(session); // the source has taken memory
    if (job->keeps_layers)
        return oct_import_layers(session->scene, source, job->at, &context, error);
    const uint64_t hidden = oct_scene_hidden_voxel_count(source);
    if (hidden > 0 && job->brush.mode == OCT_ADD)
        oct_warn(&session->options.context,
                 "%s: voxels left out for being in hidden layers: %" PRIu64
                 "; keep_layers = true imports them",
                 job->name, hidden);
    return oct_import(session->scene, job->layer, source, OCT_WHOLE_SCENE, job->at, job->brush,
                      &context, error);
}

static bool import_file(oct_session *session, void *user, const oct_context *context,
                        oct_error *error) {
    const request *job = user;
    oct_scene *scene = session->scene, *source = calloc(1, sizeof *source);
    if (!source)
        return oct_fail_no_memory(error);
    oct_scene_init(source, scene->voxels.pool);
    const bool takes_units = scene->cell_size == 0 && oct_tree_voxel_count(&scene->voxels) == 0;
    const bool ok = load_source(session, source, job, context, error) &&
                    merge_source(session, source, job, error);
    if (ok && takes_units)
        scene->cell_size = source->cell_size;
    oct_scene_release(source);
    free(source);
    return ok;
}

static oct_mesh_options read_mesh_options(const oct_call *call) {
    oct_mesh_options mesh = {0};
    oct_arg_exclude(call, "resolution", "voxel_size");
    if (oct_arg_is_given(call, "resolution"))
        mesh.resolution = (int)oct_arg_integer(call, "resolution", 1, OCT_MAX_RESOLUTION);
    oct_arg_update_number(call, "voxel_size", OCT_MIN_VOXEL_SIZE, OCT_MAX_VOXEL_SIZE,
                          &mesh.voxel_size);
    if (oct_arg_is_given(call, "fill"))
        mesh.fill = (oct_mesh_fill)(oct_arg_choice(call, "fill", oct_fill_names) + 1);
    if (oct_arg_is_given(call, "up"))
        mesh.up = (oct_up)(oct_arg_choice(call, "up", oct_up_names) + 1);
    if (oct_arg_is_given(call, "height"))
        mesh.height = (int)oct_arg_integer(call, "height", 1, OCT_COORD_LIMIT);
    if (oct_arg_is_given(call, "threads"))
        mesh.threads = (int)oct_arg_integer(call, "threads", 1, OCT_MAX_WORKERS);
    return mesh;
}

static int import(const oct_call *call) {
    request job = {.brush.mode = oct_read_mode(call), .mesh = read_mesh_options(call)};
    oct_arg_text(call, "file", job.name, sizeof job.name);
    job.at = oct_read_offset(call);
    job.keeps_layers =
        oct_arg_is_given(call, "keep_layers") && oct_arg_boolean(call, "keep_layers");
    if (job.keeps_layers && (job.brush.mode != OCT_ADD || oct_arg_is_given(call, "layer")))
        oct_call_fail(call, "'keep_layers' adds new layers, so it takes no 'mode' or 'layer'");
    job.layer = oct_read_layer(call, oct_usual_layer(call->session->scene, job.brush.mode));
    oct_make_change(call, import_file, &job);
    return 0;
}

static bool combine_layers(oct_session *session, void *user, const oct_context *context,
                           oct_error *error) {
    const request *job = user;
    return oct_import(session->scene, job->layer, session->scene, job->source_layer, job->at,
                      job->brush, context, error);
}

static int combine(const oct_call *call) {
    request job = {.brush.mode = oct_read_mode(call)};
    job.source_layer = oct_arg_layer(call, "with");
    job.at = oct_read_offset(call);
    job.layer = oct_read_layer(call, call->session->scene->active_layer);
    if (job.layer == job.source_layer && !oct_arg_is_given(call, "layer"))
        oct_call_fail(call, "'with' is the active layer: give the one to change as 'layer'");
    oct_make_change(call, combine_layers, &job);
    return 0;
}

const oct_function oct_import_functions[] = {
    {"import", import,
     OCT_NAMES("file", "at", "mode", "layer", "keep_layers", "resolution", "voxel_size", "fill",
               "up", "height", "threads"),
     OCT_NAMES("file")},
    {"combine", combine, OCT_NAMES("with", "at", "mode", "layer"), OCT_NAMES("with")},
    {0},
};
