#include "io/format.h"

#include "io/goxel.h"
#include "io/octomap.h"
#include "io/vox.h"

#include <inttypes.h>
#include <string.h>

typedef struct format {
    const char *extension, *title;
    bool (*matches)(const oct_input *input);
    // Neither errors nor warnings name the file.
    bool (*read)(oct_scene *scene, oct_input *input, const oct_warnings *warnings,
                 oct_error *error);
    oct_file_writer *write; // is given the scene; NULL if the format is only read
} format;

static const format formats[] = {
    {".vox", "MagicaVoxel", oct_vox_matches, oct_vox_read, NULL},
    {".bt", "OctoMap", oct_octomap_matches, oct_octomap_read, NULL},
    {".txt", "Goxel", oct_goxel_matches, oct_goxel_read, oct_goxel_write},
};

enum { FORMAT_COUNT = sizeof formats / sizeof *formats };

static const format *format_of_content(const oct_input *input) {
    for (int i = 0; i < FORMAT_COUNT; i++)
        if (formats[i].matches(input))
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
        if (formats[i].write || !only_writable)
            snprintf(list.text + length, sizeof list.text - length, "%s%s (%s)", length ? ", " : "",
                     formats[i].extension, formats[i].title);
    }
    return list;
}

// ---- Reading

typedef struct named_warnings {
    const oct_warnings *outer;
    const char *name;
} named_warnings;

static void warn_with_name(void *user, const char *message) {
    const named_warnings *named = user;
    oct_warn(named->outer, "%s: %s", named->name, message);
}

bool oct_scene_content_is_known(const oct_input *input) {
    return format_of_content(input) != NULL;
}

bool oct_scene_read_input(oct_scene *scene, oct_input *input, const oct_warnings *warnings,
                          oct_error *error) {
    if (input->size == 0)
        return oct_fail(error, "%s: the file is empty", input->name);
    const format *found = format_of_content(input);
    if (!found)
        found = format_of_name(input->name);
    if (!found)
        return oct_fail(error, "%s: unknown format: octray reads %s and .lua (scene script)",
                        input->name, list_formats(false).text);
    named_warnings named = {warnings, input->name};
    return found->read(scene, input, &(oct_warnings){warn_with_name, &named}, error) ||
           oct_fail_in(error, "%s", input->name);
}

bool oct_scene_read(oct_scene *scene, const char *path, const oct_warnings *warnings,
                    oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    const bool ok = oct_scene_read_input(scene, &input, warnings, error);
    oct_input_close(&input);
    return ok;
}

// ---- Writing

bool oct_scene_check_writable(const char *path, oct_error *error) {
    const format *found = format_of_name(path);
    if (!found || !found->write)
        return oct_fail(error, "%s: the extension must be of a format that octray writes: %s", path,
                        list_formats(true).text);
    return oct_file_check_writable(path, error);
}

static bool colors_equal(const float a[3], const float b[3]) {
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2];
}

static bool has_own_lighting(const oct_scene *scene) {
    oct_scene fresh;
    oct_scene_init(&fresh, scene->voxels.pool);
    const oct_lighting *a = &scene->lighting, *b = &fresh.lighting;
    return a->sun.azimuth != b->sun.azimuth || a->sun.elevation != b->sun.elevation ||
           a->sun.strength != b->sun.strength || a->sun.size != b->sun.size ||
           !colors_equal(a->sun.color, b->sun.color) || a->sky.map.pixels ||
           a->sky.strength != b->sky.strength || !colors_equal(a->sky.zenith, b->sky.zenith) ||
           !colors_equal(a->sky.horizon, b->sky.horizon) || a->ground.has_height ||
           a->ground.visible != b->ground.visible ||
           !colors_equal(a->ground.color, b->ground.color);
}

// The formats that are written hold positions and colours alone.
static void warn_of_losses(const oct_scene *scene, const char *path, const oct_warnings *warnings) {
    const struct {
        bool is_lost;
        const char *what;
    } parts[] = {
        {scene->layer_count > 1, "layers"},   {scene->material_count > 1, "materials"},
        {scene->camera_count > 0, "cameras"}, {has_own_lighting(scene), "lighting"},
        {scene->cell_size > 0, "voxel size"},
    };
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (parts[i].is_lost)
            oct_warn(warnings, "%s: this format does not keep the scene's %s", path, parts[i].what);
    uint64_t hidden = 0;
    for (int i = 0; i < scene->layer_count; i++)
        if (scene->layers[i].is_hidden &&
            __builtin_add_overflow(hidden, oct_tree_voxel_count(&scene->layers[i].voxels), &hidden))
            hidden = UINT64_MAX;
    if (hidden > 0)
        oct_warn(warnings, "%s: voxels left out for being in hidden layers: %" PRIu64, path,
                 hidden);
}

bool oct_scene_write(const oct_scene *scene, const char *path, const oct_warnings *warnings,
                     oct_error *error) {
    if (!oct_scene_check_writable(path, error) ||
        !oct_file_write(path, format_of_name(path)->write, scene, error))
        return false;
    warn_of_losses(scene, path, warnings);
    return true;
}
