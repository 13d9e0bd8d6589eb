// MagicaVoxel's .vox: models, placed by a scene graph, with a palette and materials.
#include "io/vox/file.h"

#include <stdlib.h>
#include <string.h>

// The format's sizes are signed 32-bit numbers.
#define MAX_FILE_BYTES ((size_t)2 << 30)

static const char magic[4] = {'V', 'O', 'X', ' '};

// Text can begin with the same letters, but not go on with a version's zero bytes.
static bool matches(const oct_input *input) {
    return input->size >= 8 && memcmp(input->data, magic, sizeof magic) == 0 && input->data[7] == 0;
}

static bool read_file(oct_vox_file *file, oct_vox_bytes bytes, oct_scene *scene, oct_error *error) {
    if (!oct_vox_read_chunks(file, bytes, error) || !oct_vox_find_instances(file, error) ||
        !oct_vox_place(file, scene, error))
        return false;
    if (file->is_animated)
        oct_warn(file->context, "only the animation's first frame was read");
    if (file->has_cameras)
        oct_warn(file->context, "its cameras were not read");
    return true;
}

static bool read_vox(oct_scene *scene, oct_input *input, const oct_read_options *options,
                     const oct_context *context, oct_error *error) {
    (void)options;
    if (input->size < sizeof magic || memcmp(input->data, magic, sizeof magic) != 0)
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "not a MagicaVoxel file: it does not begin with \"VOX \"");
    if (!oct_input_peek_all(input, MAX_FILE_BYTES, error))
        return false;
    oct_vox_file file = {.input = input, .context = context};
    const bool ok =
        read_file(&file, (oct_vox_bytes){input->data, input->size, false}, scene, error);
    free(file.models.items);
    free(file.nodes.items);
    free(file.layers.items);
    free(file.instances.items);
    return ok;
}

const oct_format oct_vox_format = {
    .extensions = ".vox",
    .title = "MagicaVoxel",
    .mime_type = "model/x-magicavoxel",
    .group = OCT_VOXEL_FORMATS,
    .matches = matches,
    .read = read_vox,
    .write = oct_vox_write,
    .keeps = OCT_KEEPS_COLORS | OCT_KEEPS_MATERIALS | OCT_KEEPS_LAYERS,
};
