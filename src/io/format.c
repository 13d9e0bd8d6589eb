#include "io/format.h"

#include "io/image/height_map.h"
#include "io/losses.h"
#include "io/mesh/export.h"
#include "io/mesh/import.h"
#include "io/native/native.h"
#include "io/native/octdb.h"
#include "io/vox/vox.h"
#include "io/voxel/binvox.h"
#include "io/voxel/goxel.h"
#include "io/voxel/octomap.h"

#include <string.h>

typedef struct format {
    const char *extension, *title;
    bool (*matches)(const oct_input *input);
    // Neither errors nor warnings name the file.
    bool (*read)(oct_scene *scene, oct_input *input, const oct_context *context, oct_error *error);
    oct_scene_writer *write; // NULL if the format is only read
    int keeps;
} format;

enum { KEEPS_LOOK = OCT_KEEPS_COLORS | OCT_KEEPS_MATERIALS };

// Height maps and meshes are read with options, and so not through the table.
static const format formats[] = {
    {".octray", "native", oct_native_matches, oct_native_read, oct_native_write, OCT_KEEPS_ALL},
    {".octdb", "on disk", oct_octdb_matches, oct_octdb_read, oct_octdb_write,
     OCT_KEEPS_ALL & ~OCT_KEEPS_LAYERS},
    {".vox", "MagicaVoxel", oct_vox_matches, oct_vox_read, oct_vox_write,
     KEEPS_LOOK | OCT_KEEPS_LAYERS},
    {".bt", "OctoMap", oct_octomap_matches, oct_octomap_read, oct_octomap_write, OCT_KEEPS_SIZE},
    {".binvox", "binvox", oct_binvox_matches, oct_binvox_read, oct_binvox_write, OCT_KEEPS_SIZE},
    {".png", "height map", oct_height_map_matches, NULL, NULL, 0},
    {".txt", "Goxel", oct_goxel_matches, oct_goxel_read, oct_goxel_write, OCT_KEEPS_COLORS},
    {".obj", "Wavefront", NULL, NULL, oct_obj_write, KEEPS_LOOK | OCT_KEEPS_SIZE},
    {".glb", "binary glTF", NULL, NULL, oct_glb_write, KEEPS_LOOK | OCT_KEEPS_SIZE},
    {".ply", "Stanford", NULL, NULL, oct_ply_write, OCT_KEEPS_COLORS | OCT_KEEPS_SIZE},
    {".stl", "for printing", NULL, NULL, oct_stl_write, OCT_KEEPS_COARSE_COLORS | OCT_KEEPS_SIZE},
};

enum { FORMAT_COUNT = sizeof formats / sizeof *formats };

static const format *format_of_content(const oct_input *input) {
    for (int i = 0; i < FORMAT_COUNT; i++)
        if (formats[i].matches && formats[i].matches(input))
            return &formats[i];
    return NULL;
}

static const format *format_of_name(const char *path) {
    for (int i = 0; i < FORMAT_COUNT; i++)
        if (oct_path_has_extension(path, formats[i].extension))
            return &formats[i];
    return NULL;
}

typedef struct format_list {
    char text[512];
} format_list;

static format_list list_formats(bool only_writable) {
    format_list list = {""};
    for (int i = 0; i < FORMAT_COUNT; i++) {
        const size_t length = strlen(list.text);
        if (only_writable ? formats[i].write != NULL : formats[i].matches != NULL)
            snprintf(list.text + length, sizeof list.text - length, "%s%s (%s)", length ? ", " : "",
                     formats[i].extension, formats[i].title);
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

// The same context, but for warnings that start with a file's name.
static oct_context naming(named_warnings *file) {
    oct_context context = oct_context_copy(file->outer);
    context.warnings = (oct_warning_callback){warn_with_name, file};
    return context;
}

bool oct_scene_content_is_known(const oct_input *input) {
    return format_of_content(input) || oct_mesh_file_matches(input, false);
}

bool oct_scene_input_is_mesh(const oct_input *input) {
    return !format_of_content(input) && oct_mesh_file_matches(input, true);
}

static void warn_if_unused(const oct_mesh_options *mesh, const oct_context *context) {
    if (mesh->resolution || mesh->voxel_size > 0 || mesh->fill || mesh->up)
        oct_warn(context, "the resolution, voxel size, fill and up axis apply only to meshes");
}

static bool read_input(oct_scene *scene, oct_input *input, const oct_mesh_options *mesh,
                       bool is_lazy, const oct_context *context, oct_error *error) {
    if (input->size == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "%s: the file is empty", input->name);
    const oct_mesh_options options = mesh ? *mesh : (oct_mesh_options){0};
    const oct_context named = naming(&(named_warnings){context, input->name});
    input->context = context;
    const format *found = format_of_content(input);
    if (options.height && !oct_height_map_matches(input))
        oct_warn(&named, "the height applies only to height maps");
    if (oct_scene_input_is_mesh(input))
        return oct_mesh_file_read(scene, input, &options, &named, error) ||
               oct_fail_in(error, "%s", input->name);
    if (!found)
        found = format_of_name(input->name);
    if (!found || !found->matches)
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "%s: unknown format: octray reads %s, .lua (scene script), and meshes such "
                        "as .obj, .stl, .ply, .gltf, .glb and .fbx",
                        input->name, list_formats(false).text);
    warn_if_unused(&options, &named);
    if (is_lazy && found->read == oct_octdb_read)
        return oct_octdb_attach(scene, input, &named, error) ||
               oct_fail_in(error, "%s", input->name);
    const bool ok = found->read ? found->read(scene, input, &named, error)
                                : oct_height_map_read(scene, input, options.height, &named, error);
    return ok || oct_fail_in(error, "%s", input->name);
}

bool oct_scene_read_input(oct_scene *scene, oct_input *input, const oct_mesh_options *mesh,
                          const oct_context *context, oct_error *error) {
    return read_input(scene, input, mesh, false, context, error);
}

bool oct_scene_read_input_lazily(oct_scene *scene, oct_input *input, const oct_mesh_options *mesh,
                                 const oct_context *context, oct_error *error) {
    return read_input(scene, input, mesh, true, context, error);
}

bool oct_scene_read(oct_scene *scene, const char *path, const oct_context *context,
                    oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    const bool ok = oct_scene_read_input(scene, &input, NULL, context, error);
    oct_input_close(&input);
    return ok;
}

// ---- Writing

bool oct_scene_check_writable(const char *path, oct_error *error) {
    const format *found = format_of_name(path);
    if (!found || !found->write)
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "%s: the extension must be of a format that octray writes: %s", path,
                        list_formats(true).text);
    return oct_file_check_writable(path, error);
}

static bool write_format(const void *user, FILE *stream, oct_error *error) {
    const oct_writing *job = user;
    return format_of_name(job->path)->write(job, stream, error);
}

static bool run_writer(const void *user, FILE *stream, oct_handle file, oct_error *error) {
    oct_writing job = *(const oct_writing *)user;
    job.file = file;
    return oct_write_in_c_locale(write_format, &job, stream, error);
}

bool oct_scene_write(const oct_scene *scene, const char *path, const oct_context *context,
                     oct_error *error) {
    const oct_context named = naming(&(named_warnings){context, path});
    const oct_writing job = {scene, path, &named, {0}};
    if (!oct_scene_check_writable(path, error) ||
        !oct_file_fill(path, run_writer, &job, context, error))
        return false;
    oct_warn_of_losses(scene, format_of_name(path)->keeps, job.context);
    return true;
}

bool oct_writable_format(int index, oct_format_summary *summary) {
    for (const format *at = formats; at < formats + FORMAT_COUNT; at++) {
        if (at->write && index-- == 0) {
            *summary = (oct_format_summary){at->extension, at->title, at->keeps};
            return true;
        }
    }
    return false;
}
