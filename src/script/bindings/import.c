// import and combine: booleans with a file's scene, and with a layer.
#include "script/bindings/bindings.h"

#include "io/format.h"
#include "os/workers.h"
#include "scene/import.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 16 };

typedef struct import_request {
    char name[OCT_MAX_PATH];
    int layer;
    bool keeps_layers;
    oct_point at;
    oct_brush brush;
    oct_mesh_options mesh; // as the call gives them
} import_request;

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

// An imported script has its own variables, and the time and memory that its importer has left.
static bool run_nested(const oct_session *session, oct_scene *source, const oct_named_file *file,
                       oct_input *input, const oct_mesh_options *mesh, oct_error *error) {
    oct_open_options options = session->options;
    options.mesh = *mesh;
    options.memory_bytes = oct_session_memory_left(session) + 1;
    oct_session *nested =
        check_nesting(session, file, error) ? oct_session_create(source, &options, error) : NULL;
    if (!nested)
        return false;
    nested->importer = session;
    nested->file = file;
    const bool ok = oct_session_run_input(nested, input, error);
    oct_session_destroy(nested);
    return ok;
}

// Follows links, or a link named .lua would let a script run, and so quote, any file.
static bool is_named_as_script(const char *path) {
    char target[OCT_MAX_PATH];
    return oct_path_canonical(target, path) && oct_path_has_extension(target, ".lua");
}

// Options that the call omits come from those that the script itself was opened with.
static oct_mesh_options with_defaults(const oct_session *session, oct_mesh_options given) {
    const oct_mesh_options *defaults = &session->options.mesh;
    if (!given.resolution && given.voxel_size == 0) {
        given.resolution = defaults->resolution;
        given.voxel_size = defaults->voxel_size;
    }
    given.fill = given.fill ? given.fill : defaults->fill;
    given.up = given.up ? given.up : defaults->up;
    given.height = given.height ? given.height : defaults->height;
    given.threads = given.threads ? given.threads : defaults->threads;
    return given;
}

// A script can read errors, and a reader's errors quote the file. So that it cannot read other
// files that way, it gets the real error only for a file whose content is of a known format.
static bool read_source(oct_session *session, oct_scene *source, const oct_named_file *file,
                        oct_input *input, const oct_mesh_options *given, oct_error *error) {
    const bool is_known = oct_format_of_content(input);
    const oct_mesh_options mesh = with_defaults(session, *given);
    if (!is_known && is_named_as_script(file->path))
        return run_nested(session, source, file, input, &mesh, error);
    // Defaults go only to a format that takes them, or it would warn of them.
    const oct_format *format = oct_format_of_input(input);
    const int takes = format ? format->takes : 0;
    oct_read_options options = {.mesh = takes & OCT_TAKES_MESH_OPTIONS ? mesh : *given};
    options.mesh.height = takes & OCT_TAKES_HEIGHT ? mesh.height : given->height;
    const bool ok = oct_scene_read(source, input, &options, input->context, error);
    if (ok || is_known)
        return ok;
    return oct_fail(error, OCTRAY_UNSUPPORTED,
                    "%s: not a scene that can be read; `octray info` says why", file->path);
}

static bool load_source(oct_session *session, oct_scene *source, const import_request *request,
                        const oct_context *context, oct_error *error) {
    oct_named_file file;
    oct_input input;
    if (!oct_session_find_file(session, request->name, &file, error) ||
        !oct_input_open(&input, file.path, error))
        return false;
    input.context = context;
    const bool ok = read_source(session, source, &file, &input, &request->mesh, error);
    oct_input_close(&input);
    return ok;
}

static bool merge_source(oct_session *session, const oct_scene *source,
                         const import_request *request, oct_error *error) {
    oct_session_limit_pool(session);
    const oct_context context = oct_session_context(session); // the source has taken memory
    if (request->keeps_layers)
        return oct_import_layers(session->scene, source, request->at, &context, error);
    const uint64_t hidden = oct_scene_hidden_voxel_count(source);
    if (hidden > 0 && request->brush.mode == OCT_ADD)
        oct_warn(&session->options.context,
                 "%s: voxels left out for being in hidden layers: %" PRIu64
                 "; keep_layers = true imports them",
                 request->name, hidden);
    return oct_import(session->scene, request->layer, source, OCT_WHOLE_SCENE, request->at,
                      request->brush, &context, error);
}

static bool import_file(oct_session *session, const import_request *request,
                        const oct_context *context, oct_error *error) {
    oct_scene *scene = session->scene, *source = calloc(1, sizeof *source);
    if (!source)
        return oct_fail_no_memory(error);
    oct_scene_init(source, scene->voxels.pool);
    const bool takes_units = scene->cell_size == 0 && oct_tree_voxel_count(&scene->voxels) == 0;
    const bool ok = load_source(session, source, request, context, error) &&
                    merge_source(session, source, request, error);
    if (ok && takes_units)
        scene->cell_size = source->cell_size;
    oct_scene_release(source);
    free(source);
    return ok;
}

static oct_mesh_options read_mesh_options(const oct_call *call) {
    oct_mesh_options mesh = {0};
    oct_arg_exclude(call, "resolution", "voxel_size");
    mesh.resolution = (int)oct_arg_integer_or(call, "resolution", 1, OCT_MAX_RESOLUTION, 0);
    oct_arg_update_number(call, "voxel_size", OCT_MIN_VOXEL_SIZE, OCT_MAX_VOXEL_SIZE,
                          &mesh.voxel_size);
    mesh.fill = (oct_mesh_fill)(oct_arg_choice_or(call, "fill", oct_fill_names, -1) + 1);
    mesh.up = (oct_up)(oct_arg_choice_or(call, "up", oct_up_names, -1) + 1);
    mesh.height = (int)oct_arg_integer_or(call, "height", 1, OCT_COORD_LIMIT, 0);
    mesh.threads = (int)oct_arg_integer_or(call, "threads", 1, OCT_MAX_WORKERS, 0);
    return mesh;
}

static int import(const oct_call *call) {
    import_request request = {.brush.mode = oct_read_mode(call), .mesh = read_mesh_options(call)};
    oct_arg_text(call, "file", request.name, sizeof request.name);
    request.at = oct_read_offset(call);
    request.keeps_layers =
        oct_arg_is_given(call, "keep_layers") && oct_arg_boolean(call, "keep_layers");
    if (request.keeps_layers && (request.brush.mode != OCT_ADD || oct_arg_is_given(call, "layer")))
        oct_call_fail(call, "'keep_layers' adds new layers, so it takes no 'mode' or 'layer'");
    request.layer = oct_read_layer_for(call, request.brush.mode);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, import_file(call->session, &request, &work->context, &work->error));
}

static int combine(const oct_call *call) {
    const oct_brush brush = {.mode = oct_read_mode(call)};
    const int source_layer = oct_arg_layer(call, "with");
    const oct_point at = oct_read_offset(call);
    const int layer = oct_read_layer(call, call->session->scene->active_layer);
    if (layer == source_layer && !oct_arg_is_given(call, "layer"))
        oct_call_fail(call, "'with' is the active layer: give the one to change as 'layer'");
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_import(work->scene, layer, work->scene, source_layer, at, brush,
                                           &work->context, &work->error));
}

const oct_function oct_import_functions[] = {
    {"import", import,
     OCT_NAMES("file", "at", "mode", "layer", "keep_layers", "resolution", "voxel_size", "fill",
               "up", "height", "threads"),
     .positions = OCT_NAMES("file")},
    {"combine", combine, OCT_NAMES("with", "at", "mode", "layer"), .positions = OCT_NAMES("with")},
    {0},
};
