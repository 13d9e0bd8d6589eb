// The file formats of scenes, and reading and writing by them. For scripts too, see api/open.h.
#ifndef OCT_IO_FORMAT_H
#define OCT_IO_FORMAT_H

#include "mesh/voxelize/options.h"
#include "os/file.h"
#include "os/stream.h"
#include "scene/scene.h"

#include <string.h>

// ---- What a format defines

// The colour of voxels that come from a format without colours.
enum { OCT_PLAIN_COLOR = 0xc4c0b8 };

// Zero means the default.
typedef struct oct_read_options {
    oct_mesh_options mesh; // how a mesh or a height map becomes voxels
    bool is_lazy;          // leave the voxels on disk, if the format allows it
} oct_read_options;

typedef struct oct_write_job {
    const oct_scene *scene;
    const char *path;
    const oct_context *context;
    oct_handle file; // open if it may be written out of order: see oct_file_filler
} oct_write_job;

// Errors and warnings of a reader or writer leave out the file's name, which is added for them.
// A reader gets a scene fresh from oct_scene_init, and options that are not NULL.
typedef bool oct_scene_reader(oct_scene *scene, oct_input *input, const oct_read_options *options,
                              const oct_context *context, oct_error *error);
// A writer runs in the C locale, and need not check its writes.
typedef bool oct_scene_writer(const oct_write_job *job, FILE *stream, oct_error *error);

// The groups of the Open dialog. They are bits, so that they can be combined.
typedef enum oct_format_group {
    OCT_NATIVE_FORMATS = 1,
    OCT_VOXEL_FORMATS = 2,
    OCT_IMAGE_FORMATS = 4,
    OCT_MESH_FORMATS = 8,
    OCT_ALL_FORMATS = 15,
} oct_format_group;

// The options that a reader uses. The user is warned of any others that are given.
enum { OCT_TAKES_MESH_OPTIONS = 1, OCT_TAKES_HEIGHT = 2 };

// What a writer keeps. The user is warned of whatever else the scene has. A writer that keeps
// something only in part says so itself.
enum {
    OCT_KEEPS_COARSE_COLORS = 1,
    OCT_KEEPS_COLORS = 2 | OCT_KEEPS_COARSE_COLORS,
    OCT_KEEPS_MATERIALS = 4,
    OCT_KEEPS_LAYERS = 8,
    OCT_KEEPS_CELL_SIZE = 16,
    OCT_KEEPS_CAMERAS = 32,
    OCT_KEEPS_LIGHTING = 64,
    OCT_KEEPS_ALL = 127,
};

typedef struct oct_format {
    const char *extensions; // such as ".vox"; several are separated by spaces
    const char *title;      // such as "MagicaVoxel"
    const char *mime_type;  // if the desktop offers octray for it; see assets/desktop/
    oct_format_group group;
    // Whether the input begins as this format does. It consumes nothing. May be NULL.
    bool (*matches)(const oct_input *input);
    // Only for a format that knows more names than `extensions` lists.
    bool (*matches_name)(const char *path);
    oct_scene_reader *read;
    oct_scene_writer *write; // NULL if the format is only read
    int takes, keeps;
} oct_format;

static inline bool oct_input_starts_with(const oct_input *input, const char *text) {
    return input->size >= strlen(text) && memcmp(input->data, text, strlen(text)) == 0;
}

// The bytes red, green and blue.
static inline void oct_put_color(FILE *stream, oct_value value) {
    oct_stream_put(stream, __builtin_bswap32(value) >> 8, 3);
}

// ---- The registry

// Every format, each defined in its own file. Detection tries them in this order, and messages and
// dialogs list them in it.
#define OCT_EACH_FORMAT(ROW)                                                                       \
    ROW(oct_native_format)                                                                         \
    ROW(oct_octdb_format)                                                                          \
    ROW(oct_vox_format)                                                                            \
    ROW(oct_octomap_format)                                                                        \
    ROW(oct_binvox_format)                                                                         \
    ROW(oct_height_map_format)                                                                     \
    ROW(oct_goxel_format)                                                                          \
    ROW(oct_obj_format)                                                                            \
    ROW(oct_glb_format)                                                                            \
    ROW(oct_gltf_format)                                                                           \
    ROW(oct_ply_format)                                                                            \
    ROW(oct_stl_format)                                                                            \
    ROW(oct_other_mesh_format)

#define OCT_DECLARE_FORMAT(name) extern const oct_format name;
OCT_EACH_FORMAT(OCT_DECLARE_FORMAT)

// All of them, and then NULL.
extern const oct_format *const oct_formats[];

// Both return NULL if no format fits, and consume nothing. The second also tries the input's name.
const oct_format *oct_format_of_content(const oct_input *input);
const oct_format *oct_format_of_input(const oct_input *input);

typedef struct oct_format_list {
    char text[512];
} oct_format_list;

// The extensions of all formats in these groups, separated by spaces.
oct_format_list oct_list_extensions(oct_format_group groups);

// ---- Reading and writing

// Reads an input that nothing has been taken from, into a scene fresh from oct_scene_init. On
// failure the scene is only fit to release. `options` may be NULL.
bool oct_scene_read(oct_scene *scene, oct_input *input, const oct_read_options *options,
                    const oct_context *context, oct_error *error);

// Fails unless the path's extension names a format that can be written, and the path can be too.
bool oct_scene_check_writable(const char *path, oct_error *error);
// Writes atomically, and warns of whatever the format cannot hold.
bool oct_scene_write(const oct_scene *scene, const char *path, const oct_context *context,
                     oct_error *error);
// Warns of whatever the scene has beyond `kept`, a set of OCT_KEEPS bits.
void oct_warn_of_losses(const oct_scene *scene, int kept, const oct_context *context);

#endif
