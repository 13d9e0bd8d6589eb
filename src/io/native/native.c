// The .octray file, which holds all of a scene.
#include "io/native/native.h"

#include "io/native/records.h"
#include "scene/layers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// ---- Reading

typedef struct native_reader {
    oct_scene *scene;
    oct_native_layers *layers;
    oct_chunk_reader *chunks;
    oct_records records; // of the current chunk
    oct_image map;       // only the size of the sky's map, whose pixels have their own chunks
    oct_error *error;
} native_reader;

static bool read_scene_record(native_reader *in) {
    return oct_transfer_scene(&in->records, &in->scene->cell_size, &in->layers->active);
}

static bool read_materials(native_reader *in) {
    int count = 0;
    do {
        if (count == OCT_MAX_MATERIALS)
            return oct_fail(in->error, OCTRAY_OVER_LIMIT, "a scene holds at most %d materials",
                            OCT_MAX_MATERIALS);
        if (!oct_transfer_material(&in->records, &in->scene->materials[count],
                                   in->scene->material_names[count]))
            return oct_fail_in(in->error, "material %d", count);
        in->scene->material_count = ++count;
    } while (in->records.in.size > 0);
    return true;
}

static bool read_camera(native_reader *in) {
    oct_stored_camera camera = {0};
    if (!oct_transfer_camera(&in->records, &camera))
        return false;
    if (oct_scene_find_camera(in->scene, camera.name))
        return oct_fail(in->error, OCTRAY_BAD_DATA, "another has the same name");
    return oct_scene_set_camera(in->scene, camera.name, &camera.view, in->error);
}

static bool read_cameras(native_reader *in) {
    while (in->records.in.size > 0)
        if (!read_camera(in))
            return oct_fail_in(in->error, "camera %d", in->scene->camera_count);
    return true;
}

static bool read_lighting(native_reader *in) {
    oct_lighting lighting = {0};
    if (!oct_transfer_lighting(&in->records, &lighting))
        return false;
    in->map = lighting.sky.map;
    lighting.sky.map = (oct_image){0};
    in->scene->lighting = lighting;
    const int width = in->map.width, height = in->map.height;
    if ((!width && !height) || oct_image_check_size(width, height, in->error))
        return true;
    in->error->code = width && height ? OCTRAY_OVER_LIMIT : OCTRAY_BAD_DATA;
    return oct_fail_in(in->error, "the sky's map");
}

static bool read_layer(native_reader *in) {
    if (in->layers->count == OCT_MAX_LAYERS)
        return oct_fail(in->error, OCTRAY_OVER_LIMIT, "a scene holds at most %d layers",
                        OCT_MAX_LAYERS);
    oct_layer *layer = &in->layers->items[in->layers->count];
    if (!oct_transfer_layer(&in->records, layer))
        return false;
    bool is_usable = layer->name[0];
    for (int i = 0; i < in->layers->count; i++)
        is_usable = is_usable && strcmp(in->layers->items[i].name, layer->name) != 0;
    in->layers->count += is_usable;
    return is_usable ||
           oct_fail(in->error, OCTRAY_BAD_DATA, "the name is empty or another layer's");
}

static bool read_layers(native_reader *in) {
    do {
        if (!read_layer(in))
            return oct_fail_in(in->error, "layer %d", in->layers->count);
    } while (in->records.in.size > 0);
    return in->layers->active < in->layers->count ||
           oct_fail(in->error, OCTRAY_BAD_DATA, "the active layer, %d, is not among them",
                    in->layers->active);
}

static bool read_end(native_reader *in) {
    oct_input *input = in->chunks->input;
    return oct_input_peek(input, 1, in->error) &&
           (input->size == 0 ||
            oct_fail(in->error, OCTRAY_BAD_DATA, "more bytes follow the last chunk"));
}

typedef bool content_reader(native_reader *in);

static bool read_chunk(native_reader *in, const char *type, content_reader *read_content) {
    in->records = (oct_records){.error = in->error};
    if (!oct_chunk_take(in->chunks, type, &in->records.in, in->error) || !read_content(in))
        return false;
    if (in->records.has_unknown_fields || in->records.in.size > 0)
        oct_warn(in->chunks->context,
                 "chunk %s at byte %" PRIu64
                 " has fields that are unknown and are skipped; saving will drop them",
                 type, in->chunks->offset);
    return true;
}

static bool read_chunk_if_present(native_reader *in, const char *type,
                                  content_reader *read_content) {
    return oct_chunk_peek(in->chunks, in->error) &&
           (strcmp(in->chunks->type, type) != 0 || read_chunk(in, type, read_content));
}

bool oct_native_read_metadata(oct_chunk_reader *chunks, oct_scene *scene, oct_native_layers *layers,
                              oct_error *error) {
    *layers = (oct_native_layers){0};
    for (int i = 0; i < OCT_MAX_LAYERS; i++)
        layers->items[i].voxels.pool = scene->voxels.pool;
    native_reader in = {.scene = scene, .layers = layers, .chunks = chunks, .error = error};
    return read_chunk(&in, "SCEN", read_scene_record) &&
           read_chunk_if_present(&in, "MATL", read_materials) &&
           read_chunk_if_present(&in, "CAMS", read_cameras) &&
           read_chunk_if_present(&in, "LITE", read_lighting) &&
           (in.map.width == 0 || oct_native_read_map(chunks, in.map.width, in.map.height,
                                                     &scene->lighting.sky.map, error)) &&
           read_chunk(&in, "LAYR", read_layers);
}

static bool read_trees(oct_chunk_reader *chunks, oct_native_layers *layers, oct_error *error) {
    oct_tree trees[OCT_MAX_LAYERS];
    for (int i = 0; i < OCT_MAX_LAYERS; i++)
        trees[i] = layers->items[i].voxels;
    const bool ok = oct_native_read_trees(chunks, trees, layers->count, error);
    for (int i = 0; i < layers->count; i++)
        layers->items[i].voxels = trees[i];
    return ok;
}

bool oct_native_install_layers(oct_scene *scene, const oct_native_layers *layers,
                               const oct_context *context, oct_error *error) {
    if (!oct_scene_set_layers(scene, layers->items, layers->count, context, error))
        return oct_fail_in(error, "overlaying the layers");
    scene->active_layer = layers->active;
    return true;
}

// Many small edits can build layers that are too complex to composite at once. Their file must
// still open, so the lower ones are hidden.
static bool install_or_hide_layers(oct_scene *scene, oct_native_layers *layers,
                                   const oct_context *context, oct_error *error) {
    if (oct_native_install_layers(scene, layers, context, error))
        return true;
    if (error->code != OCTRAY_OVER_LIMIT)
        return false;
    int top = layers->count - 1;
    while (layers->items[top].is_hidden || oct_node_is_empty(layers->items[top].voxels.root))
        top--;
    for (int i = 0; i < top; i++)
        layers->items[i].is_hidden = true;
    oct_warn(context, "%s, so those below '%s' are hidden", error->message,
             layers->items[top].name);
    return oct_native_install_layers(scene, layers, context, error);
}

void oct_native_clear_layers(oct_native_layers *layers) {
    for (int i = 0; i < layers->count; i++)
        oct_tree_clear(&layers->items[i].voxels);
}

static bool read_native(oct_scene *scene, oct_input *input, const oct_read_options *options,
                        const oct_context *context, oct_error *error) {
    (void)options;
    oct_chunk_reader chunks;
    oct_native_layers layers = {0};
    const bool is_read =
        oct_chunk_reader_open(&chunks, input, context, error) &&
        oct_native_read_metadata(&chunks, scene, &layers, error) &&
        read_trees(&chunks, &layers, error) &&
        read_chunk(&(native_reader){.chunks = &chunks, .error = error}, "DONE", read_end);
    const bool ok = is_read ? install_or_hide_layers(scene, &layers, context, error)
                            : oct_chunk_fail_here(&chunks, error);
    oct_native_clear_layers(&layers);
    oct_chunk_reader_close(&chunks);
    return ok;
}

// ---- Writing

enum { MAX_RECORDS = OCT_MAX_LAYERS + OCT_MAX_MATERIALS + OCT_MAX_CAMERAS };

// Records are written from copies, since the functions that transfer them may also read.
typedef struct native_writer {
    const oct_scene *scene;
    oct_chunk_writer *chunks;
    oct_records records;
    uint8_t content[MAX_RECORDS * OCT_MAX_RECORD_BYTES];
} native_writer;

static bool end_chunk(native_writer *out, const char *type) {
    const oct_bytes content = {out->content, (size_t)(out->records.out - out->content)};
    out->records.out = out->content;
    return oct_chunk_write(out->chunks, type, &content, 1, out->records.error);
}

static bool write_scene_record(native_writer *out) {
    double cell_size = out->scene->cell_size;
    int active_layer = out->scene->active_layer;
    return oct_transfer_scene(&out->records, &cell_size, &active_layer) && end_chunk(out, "SCEN");
}

static bool write_materials(native_writer *out) {
    for (int i = 0; i < out->scene->material_count; i++) {
        oct_material material = out->scene->materials[i];
        char name[OCT_MAX_NAME_BYTES];
        memcpy(name, out->scene->material_names[i], sizeof name);
        if (!oct_transfer_material(&out->records, &material, name))
            return oct_fail_in(out->records.error, "material %d", i);
    }
    return end_chunk(out, "MATL");
}

static bool write_cameras(native_writer *out) {
    for (int i = 0; i < out->scene->camera_count; i++) {
        oct_stored_camera camera = out->scene->cameras[i];
        if (!oct_transfer_camera(&out->records, &camera))
            return oct_fail_in(out->records.error, "camera %d", i);
    }
    return out->scene->camera_count == 0 || end_chunk(out, "CAMS");
}

static bool write_lighting(native_writer *out) {
    oct_lighting lighting = out->scene->lighting;
    const oct_image *map = &lighting.sky.map;
    return oct_transfer_lighting(&out->records, &lighting) && end_chunk(out, "LITE") &&
           (!map->pixels || oct_native_write_map(out->chunks, map, out->records.error));
}

static bool write_layers(native_writer *out) {
    for (int i = 0; i < out->scene->layer_count; i++) {
        oct_layer layer = out->scene->layers[i];
        if (!oct_transfer_layer(&out->records, &layer))
            return oct_fail_in(out->records.error, "layer %d", i);
    }
    return end_chunk(out, "LAYR");
}

bool oct_native_write_metadata(oct_chunk_writer *chunks, const oct_scene *scene, oct_error *error) {
    native_writer *out = malloc(sizeof *out);
    if (!out)
        return oct_fail_no_memory(error);
    out->scene = scene;
    out->chunks = chunks;
    out->records = (oct_records){.out = out->content, .error = error};
    const bool ok = write_scene_record(out) && write_materials(out) && write_cameras(out) &&
                    write_lighting(out) && write_layers(out);
    free(out);
    return ok;
}

// Refuses a scene that could not be read back.
static bool write_native(const oct_write_job *job, FILE *stream, oct_error *error) {
    oct_tree trees[OCT_MAX_LAYERS];
    for (int i = 0; i < job->scene->layer_count; i++)
        trees[i] = job->scene->layers[i].voxels;
    oct_chunk_writer chunks;
    const bool ok = oct_chunk_writer_open(&chunks, stream, error) &&
                    oct_native_write_metadata(&chunks, job->scene, error) &&
                    oct_native_write_trees(&chunks, trees, job->scene->layer_count, error) &&
                    oct_chunk_write(&chunks, "DONE", NULL, 0, error);
    oct_chunk_writer_close(&chunks);
    return ok;
}

const oct_format oct_native_format = {
    .extensions = ".octray",
    .title = "native",
    .mime_type = "model/x-octray",
    .group = OCT_NATIVE_FORMATS,
    .matches = oct_chunks_match,
    .read = read_native,
    .write = write_native,
    .keeps = OCT_KEEPS_ALL,
};
