// MagicaVoxel's .vox: models, placed by a scene graph, with a palette and materials.
#include "io/vox/file.h"

#include "io/text.h"

#include <stdlib.h>
#include <string.h>

// The format's sizes are signed 32-bit numbers.
#define MAX_FILE_BYTES ((size_t)2 << 30)

enum { MAX_SIDE = 256, MAX_COMPRESSED_SIDE = 4096, ID_BYTES = 4, RECORD_BYTES = 4 };

// ---- The chunks. They come in any order, so references between them are followed later.

typedef struct vox_chunk {
    char id[ID_BYTES + 1];
    oct_vox_bytes content, children;
} vox_chunk;

typedef struct vox_chunk_reader {
    oct_vox_file *file;
    bool has_size; // a SIZE chunk waits for its voxels
    oct_point size;
} vox_chunk_reader;

static oct_point take_size(oct_vox_bytes *content) {
    oct_point size;
    for (int axis = 0; axis < 3; axis++)
        size.axis[axis] = oct_vox_take_int(content);
    return size;
}

static bool add_model(vox_chunk_reader *from, oct_vox_model model, oct_error *error) {
    const int limit = model.is_compressed ? MAX_COMPRESSED_SIDE : MAX_SIDE;
    // An empty model may have no size.
    const int min_side = model.data.size > 0;
    for (int axis = 0; axis < 3; axis++)
        if (model.size.axis[axis] < min_side || model.size.axis[axis] > limit)
            return oct_fail(error, OCTRAY_BAD_DATA,
                            "a model of %dx%dx%d: the limits are 1 to %d a side", model.size.x,
                            model.size.y, model.size.z, limit);
    from->has_size = false;
    return OCT_VOX_ADD(&from->file->models, model, "models", error);
}

static bool read_size(vox_chunk_reader *from, oct_vox_bytes *content, oct_error *error) {
    if (from->has_size)
        return oct_fail(error, OCTRAY_BAD_DATA, "the SIZE before it has no XYZI");
    from->has_size = true;
    from->size = take_size(content);
    return true;
}

static bool read_records(vox_chunk_reader *from, oct_vox_bytes *content, oct_error *error) {
    if (!from->has_size)
        return oct_fail(error, OCTRAY_BAD_DATA, "no SIZE comes before it");
    const size_t count = oct_vox_take_count(content, RECORD_BYTES);
    const oct_vox_bytes records = oct_vox_take(content, count * RECORD_BYTES);
    return add_model(from, (oct_vox_model){from->size, false, records}, error);
}

static bool read_compressed(vox_chunk_reader *from, oct_vox_bytes *content, oct_error *error) {
    const oct_point size = take_size(content);
    return add_model(from, (oct_vox_model){size, true, *content}, error);
}

static void read_material(oct_vox_file *file, oct_vox_bytes *content, bool is_old) {
    const int32_t index = oct_vox_take_int(content);
    if (index > 0 && index < OCT_VOX_COLORS) {
        file->materials[index].content = *content;
        file->materials[index].is_old = is_old;
    }
    // The part that every material has must be there.
    if (is_old)
        oct_vox_take(content, 3 * sizeof(int32_t));
    else
        oct_vox_take_dict(content);
}

// The directions of a camera's angles are not published, so cameras only cause a warning. A slot
// that was never used has a radius of 0 or 1.
static bool is_used_camera(oct_vox_bytes *content) {
    oct_vox_take_int(content);
    const oct_vox_text text = oct_vox_look_up(oct_vox_take_dict(content), "_radius");
    double radius = 0;
    return oct_parse_number(text.text, &radius) && radius > 1;
}

static bool has_id(const vox_chunk *item, const char *id) {
    return strcmp(item->id, id) == 0;
}

static bool read_chunk(vox_chunk_reader *from, vox_chunk *item, oct_error *error) {
    oct_vox_file *file = from->file;
    oct_vox_bytes *content = &item->content;
    if (has_id(item, "SIZE"))
        return read_size(from, content, error);
    if (has_id(item, "XYZI"))
        return read_records(from, content, error);
    if (has_id(item, "TDCZ"))
        return read_compressed(from, content, error);
    if (has_id(item, "nTRN"))
        return oct_vox_read_node(file, OCT_VOX_TRANSFORM, content, error);
    if (has_id(item, "nGRP"))
        return oct_vox_read_node(file, OCT_VOX_GROUP, content, error);
    if (has_id(item, "nSHP"))
        return oct_vox_read_node(file, OCT_VOX_SHAPE, content, error);
    if (has_id(item, "LAYR"))
        return oct_vox_read_layer(file, content, error);
    if (has_id(item, "RGBA"))
        file->palette = oct_vox_take(content, (size_t)(OCT_VOX_COLORS - 1) * RECORD_BYTES);
    else if (has_id(item, "MATL") || has_id(item, "MATT"))
        read_material(file, content, has_id(item, "MATT"));
    else if (has_id(item, "rCAM"))
        file->has_cameras |= is_used_camera(content);
    return true;
}

static vox_chunk take_chunk(oct_vox_bytes *bytes) {
    vox_chunk item = {0};
    const oct_vox_bytes id = oct_vox_take(bytes, ID_BYTES);
    for (size_t i = 0; i < id.size; i++)
        item.id[i] = (char)(id.data[i] >= ' ' && id.data[i] <= '~' ? id.data[i] : '?');
    const uint32_t content_size = (uint32_t)oct_vox_take_int(bytes);
    const uint32_t children_size = (uint32_t)oct_vox_take_int(bytes);
    item.content = oct_vox_take(bytes, content_size);
    item.children = oct_vox_take(bytes, children_size);
    return item;
}

// `start` is the file's first byte.
static bool read_list(oct_vox_file *file, oct_vox_bytes list, const uint8_t *start,
                      oct_error *error) {
    vox_chunk_reader from = {.file = file};
    while (list.size > 0) {
        const ptrdiff_t offset = list.data - start;
        vox_chunk item = take_chunk(&list);
        bool ok = !list.is_cut_off && read_chunk(&from, &item, error);
        if (list.is_cut_off)
            ok = oct_fail(error, OCTRAY_BAD_DATA, "damaged: it runs past the end of the file");
        else if (item.content.is_cut_off)
            ok = oct_fail(error, OCTRAY_BAD_DATA, "damaged: it is too short for what it holds");
        if (!ok)
            return oct_fail_in(error, "chunk \"%s\" at byte %td", item.id, offset);
    }
    return !from.has_size || oct_fail(error, OCTRAY_BAD_DATA, "the last SIZE chunk has no XYZI");
}

static bool read_chunks(oct_vox_file *file, oct_vox_bytes bytes, oct_error *error) {
    const oct_vox_bytes whole = bytes;
    oct_vox_take(&bytes, ID_BYTES);
    file->version = oct_vox_take_int(&bytes);
    const vox_chunk outer = take_chunk(&bytes);
    if (bytes.is_cut_off)
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "cut off: the file ends at byte %zu, within its MAIN chunk", whole.size);
    if (!has_id(&outer, "MAIN"))
        return oct_fail(error, OCTRAY_BAD_DATA, "byte 8: expected the chunk MAIN, not \"%s\"",
                        outer.id);
    if (!read_list(file, outer.children, whole.data, error))
        return false;
    if (bytes.size > 0 && file->models.count == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "damaged: the MAIN chunk ends %zu bytes early",
                        bytes.size);
    if (bytes.size > 0)
        oct_warn(file->context, "the %zu bytes after the MAIN chunk were not read", bytes.size);
    if (file->version != 150 && file->version != 200)
        oct_warn(file->context, "version %d is neither 150 nor 200, and may be misread",
                 file->version);
    return true;
}

// ---- The file

// Text can begin with the same letters, but has no zero byte where the version is.
static bool matches(const oct_input *input) {
    return oct_input_starts_with(input, "VOX ") && input->size >= 8 && input->data[7] == 0;
}

static bool read_vox(oct_scene *scene, oct_input *input, const oct_read_options *options,
                     const oct_context *context, oct_error *error) {
    (void)options;
    if (!oct_input_starts_with(input, "VOX "))
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "not a MagicaVoxel file: it does not begin with \"VOX \"");
    if (!oct_input_peek_all(input, MAX_FILE_BYTES, error))
        return false;
    oct_vox_file file = {.context = context};
    const bool ok = read_chunks(&file, (oct_vox_bytes){input->data, input->size, false}, error) &&
                    oct_vox_find_instances(&file, error) && oct_vox_place(&file, scene, error);
    if (ok && file.is_animated)
        oct_warn(context, "only the animation's first frame was read");
    if (ok && file.has_cameras)
        oct_warn(context, "its cameras were not read");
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
