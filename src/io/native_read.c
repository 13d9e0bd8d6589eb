#include "io/native.h"

#include "io/native_bulk.h"
#include "io/native_records.h"
#include "scene/layers.h"

#include <inttypes.h>
#include <string.h>

typedef struct reader {
    oct_scene *scene;
    oct_chunk_reader chunks;
    oct_records records; // of the current chunk
    oct_error *error;
    // These go into the scene together, once the trees have been read.
    oct_layer layers[OCT_MAX_LAYERS];
    int layer_count, active_layer;
} reader;

bool oct_native_matches(const oct_input *input) {
    return oct_chunks_match(input);
}

// ---- Chunks of records

static bool read_scene_record(reader *in) {
    return oct_transfer_scene(&in->records, &in->scene->cell_size, &in->active_layer);
}

static bool read_materials(reader *in) {
    int count = 0;
    do {
        if (count == OCT_MAX_MATERIALS)
            return oct_fail(in->error, "a scene holds at most %d materials", OCT_MAX_MATERIALS);
        if (!oct_transfer_material(&in->records, &in->scene->materials[count],
                                   in->scene->material_names[count]))
            return oct_fail_in(in->error, "material %d", count);
        in->scene->material_count = ++count;
    } while (in->records.in.size > 0);
    return true;
}

static bool read_camera(reader *in) {
    oct_stored_camera camera = {0};
    if (!oct_transfer_camera(&in->records, &camera))
        return false;
    if (oct_scene_find_camera(in->scene, camera.name))
        return oct_fail(in->error, "another has the same name");
    return oct_scene_set_camera(in->scene, camera.name, &camera.view, in->error);
}

static bool read_cameras(reader *in) {
    while (in->records.in.size > 0)
        if (!read_camera(in))
            return oct_fail_in(in->error, "camera %d", in->scene->camera_count);
    return true;
}

static bool read_lighting(reader *in) {
    oct_lighting lighting = {0};
    if (!oct_transfer_lighting(&in->records, &lighting))
        return false;
    const int width = lighting.sky.map.width, height = lighting.sky.map.height;
    if ((width || height) && !oct_image_create(&lighting.sky.map, width, height, in->error))
        return oct_fail_in(in->error, "the sky's map");
    in->scene->lighting = lighting;
    return true;
}

static bool read_layer(reader *in) {
    if (in->layer_count == OCT_MAX_LAYERS)
        return oct_fail(in->error, "a scene holds at most %d layers", OCT_MAX_LAYERS);
    oct_layer *layer = &in->layers[in->layer_count];
    if (!oct_transfer_layer(&in->records, layer))
        return false;
    bool is_usable = layer->name[0];
    for (int i = 0; i < in->layer_count; i++)
        is_usable = is_usable && strcmp(in->layers[i].name, layer->name) != 0;
    in->layer_count += is_usable;
    return is_usable || oct_fail(in->error, "the name is empty or another layer's");
}

static bool read_layers(reader *in) {
    do {
        if (!read_layer(in))
            return oct_fail_in(in->error, "layer %d", in->layer_count);
    } while (in->records.in.size > 0);
    return in->active_layer < in->layer_count ||
           oct_fail(in->error, "the active layer, %d, is not among them", in->active_layer);
}

static bool read_end(reader *in) {
    return oct_chunk_check_is_last(&in->chunks, in->error);
}

typedef bool content_reader(reader *in);

static bool read_chunk(reader *in, const char *type, content_reader *read_content) {
    in->records = (oct_records){.error = in->error};
    if (!oct_chunk_take(&in->chunks, type, &in->records.in, in->error) || !read_content(in))
        return false;
    if (in->records.has_unknown_fields || in->records.in.size > 0)
        oct_warn(in->chunks.warnings,
                 "chunk %s at byte %" PRIu64
                 " has fields that are unknown and are skipped; saving will drop them",
                 type, in->chunks.offset);
    return true;
}

static bool read_chunk_if_present(reader *in, const char *type, content_reader *read_content) {
    return oct_chunk_peek(&in->chunks, in->error) &&
           (strcmp(in->chunks.type, type) != 0 || read_chunk(in, type, read_content));
}

// ---- The file

static bool read_trees(reader *in) {
    oct_tree trees[OCT_MAX_LAYERS];
    for (int i = 0; i < OCT_MAX_LAYERS; i++)
        trees[i] = (oct_tree){.pool = in->scene->voxels.pool};
    const bool ok = oct_native_read_trees(&in->chunks, trees, in->layer_count, in->error);
    for (int i = 0; i < in->layer_count; i++)
        in->layers[i].voxels = trees[i];
    return ok;
}

static bool read_chunks(reader *in) {
    return read_chunk(in, "SCEN", read_scene_record) &&
           read_chunk_if_present(in, "MATL", read_materials) &&
           read_chunk_if_present(in, "CAMS", read_cameras) &&
           read_chunk_if_present(in, "LITE", read_lighting) &&
           oct_native_read_map(&in->chunks, &in->scene->lighting.sky.map, in->error) &&
           read_chunk(in, "LAYR", read_layers) && read_trees(in) &&
           read_chunk(in, "DONE", read_end);
}

static bool install_layers(reader *in) {
    if (oct_scene_set_layers(in->scene, in->layers, in->layer_count, NULL, in->error) !=
        OCT_EDIT_DONE)
        return oct_fail_in(in->error, "overlaying the layers");
    in->scene->active_layer = in->active_layer;
    return true;
}

bool oct_native_read(oct_scene *scene, oct_input *input, const oct_warnings *warnings,
                     oct_error *error) {
    reader in = {.scene = scene, .error = error};
    const bool ok = oct_chunk_reader_open(&in.chunks, input, warnings, error) && read_chunks(&in)
                        ? install_layers(&in)
                        : oct_chunk_fail_here(&in.chunks, error);
    for (int i = 0; i < in.layer_count; i++)
        oct_tree_clear(&in.layers[i].voxels);
    oct_chunk_reader_close(&in.chunks);
    return ok;
}
