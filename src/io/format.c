#include "io/format.h"

#include "os/locale.h"

#define ADDRESS_OF(name) &(name),
const oct_format *const oct_formats[] = {OCT_EACH_FORMAT(ADDRESS_OF) NULL};

// ---- Finding and listing formats

const oct_format *oct_format_of_content(const oct_input *input) {
    const oct_format *const *each = oct_formats;
    while (*each && !((*each)->matches && (*each)->matches(input)))
        each++;
    return *each;
}

static bool name_matches(const oct_format *format, const char *path) {
    for (const char *rest = format->extensions; *rest; rest += strspn(rest, " ")) {
        const size_t length = strcspn(rest, " ");
        char extension[32];
        snprintf(extension, sizeof extension, "%.*s", (int)length, rest);
        if (oct_path_has_extension(path, extension))
            return true;
        rest += length;
    }
    return format->matches_name && format->matches_name(path);
}

static const oct_format *format_of_name(const char *path) {
    const oct_format *const *each = oct_formats;
    while (*each && !name_matches(*each, path))
        each++;
    return *each;
}

const oct_format *oct_format_of_input(const oct_input *input) {
    const oct_format *format = oct_format_of_content(input);
    return format ? format : format_of_name(input->name);
}

oct_format_list oct_list_extensions(oct_format_group groups) {
    oct_format_list list = {""};
    for (const oct_format *const *each = oct_formats; *each; each++) {
        const size_t length = strlen(list.text);
        if ((*each)->group & groups)
            snprintf(list.text + length, sizeof list.text - length, "%s%s", length ? " " : "",
                     (*each)->extensions);
    }
    return list;
}

// For a message: those that can be written, or else all but the meshes, which are too many.
static oct_format_list list_titles(bool only_writable) {
    oct_format_list list = {""};
    for (const oct_format *const *each = oct_formats; *each; each++) {
        const size_t length = strlen(list.text);
        if (only_writable ? (*each)->write != NULL : (*each)->group != OCT_MESH_FORMATS)
            snprintf(list.text + length, sizeof list.text - length, "%s%s (%s)", length ? ", " : "",
                     (*each)->extensions, (*each)->title);
    }
    return list;
}

// ---- Reading

typedef struct named_warnings {
    const oct_context *outer;
    const char *name;
} named_warnings;

static void warn_with_name(void *user, const char *message) {
    const named_warnings *named = user;
    oct_warn(named->outer, "%s: %s", named->name, message);
}

// A copy of the context whose warnings start with the file's name.
static oct_context with_file_name(named_warnings *file) {
    oct_context context = oct_context_copy(file->outer);
    context.warnings = (oct_warning_callback){warn_with_name, file};
    return context;
}

bool oct_scene_read(oct_scene *scene, oct_input *input, const oct_read_options *options,
                    const oct_context *context, oct_error *error) {
    if (input->size == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "%s: the file is empty", input->name);
    const oct_read_options given = options ? *options : (oct_read_options){0};
    const oct_mesh_options *mesh = &given.mesh;
    const oct_context named = with_file_name(&(named_warnings){context, input->name});
    input->context = context;
    const oct_format *format = oct_format_of_input(input);
    if (mesh->height && !(format && format->takes & OCT_TAKES_HEIGHT))
        oct_warn(&named, "the height applies only to height maps");
    if (!format)
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "%s: unknown format: octray reads %s, .lua (scene script), and meshes such "
                        "as .obj, .stl, .ply, .gltf, .glb and .fbx",
                        input->name, list_titles(false).text);
    if ((mesh->resolution || mesh->voxel_size > 0 || mesh->fill || mesh->up) &&
        !(format->takes & OCT_TAKES_MESH_OPTIONS))
        oct_warn(&named, "the resolution, voxel size, fill and up axis apply only to meshes");
    return format->read(scene, input, &given, &named, error) ||
           oct_fail_in(error, "%s", input->name);
}

// ---- Writing

bool oct_scene_check_writable(const char *path, oct_error *error) {
    const oct_format *format = format_of_name(path);
    if (!format || !format->write)
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "%s: the extension must be of a format that octray writes: %s", path,
                        list_titles(true).text);
    return oct_file_check_writable(path, error);
}

static bool run_writer(const void *user, FILE *stream, oct_handle file, oct_error *error) {
    oct_write_job job = *(const oct_write_job *)user;
    job.file = file;
    const oct_locale before = oct_locale_use_c();
    const bool ok = format_of_name(job.path)->write(&job, stream, error);
    oct_locale_restore(before);
    return ok;
}

bool oct_scene_write(const oct_scene *scene, const char *path, const oct_context *context,
                     oct_error *error) {
    const oct_context named = with_file_name(&(named_warnings){context, path});
    const oct_write_job job = {scene, path, &named, {0}};
    if (!oct_scene_check_writable(path, error) ||
        !oct_file_fill(path, run_writer, &job, context, error))
        return false;
    oct_warn_of_losses(scene, format_of_name(path)->keeps, job.context);
    return true;
}
