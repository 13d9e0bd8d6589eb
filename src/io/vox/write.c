// Writes a .vox file. Each layer is cut into models starting at its own corner, so a small scene is
// one model, which is all that many games read.
#include "io/vox/file.h"
#include "io/vox/palette.h"
#include "io/voxel/common.h"

#include <stdlib.h>

enum {
    VERSION = 150,
    MAX_SIDE = 256,
    MAX_MODELS = 1 << 18,
    MAX_VOXELS = 500000000, // at 4 bytes each, they leave room for the rest within 2 GiB
    WORLD_RADIUS = 1000,    // of MagicaVoxel's world, from the origin
    CHUNK_HEADER_BYTES = 12,
    MODEL_BYTES = 2 * CHUNK_HEADER_BYTES + 4 * 4, // SIZE and XYZI, without the voxels
    FIRST_MODEL_NODE = 2,
};

typedef struct written_model {
    oct_region_summary voxels;
    int layer;
} written_model;

typedef struct vox_writer {
    const oct_scene *scene;
    OCT_LIST(written_model) models;
    uint64_t voxel_count;
    oct_palette palette;
    FILE *stream;
    oct_point corner; // of the model being written
} vox_writer;

// ---- Models

static bool cut_into_models(vox_writer *to, int layer, oct_box region, oct_error *error) {
    const oct_region_summary found = oct_summarize_region(&to->scene->layers[layer].voxels, region);
    if (found.count == 0)
        return true;
    const oct_point size = oct_point_minus(found.bounds.max, found.bounds.min);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    if (size.axis[axis] <= MAX_SIDE) {
        if (to->models.count == MAX_MODELS)
            return oct_fail(error, OCTRAY_OVER_LIMIT,
                            "the scene needs more than the limit of %d models", MAX_MODELS);
        return OCT_LIST_ADD(&to->models, (written_model){found, layer}) ||
               oct_fail_no_memory(error);
    }
    oct_box lower = found.bounds, upper = found.bounds;
    upper.min.axis[axis] += (size.axis[axis] + MAX_SIDE - 1) / MAX_SIDE / 2 * MAX_SIDE;
    lower.max.axis[axis] = upper.min.axis[axis];
    return cut_into_models(to, layer, lower, error) && cut_into_models(to, layer, upper, error);
}

static bool find_models(vox_writer *to, oct_error *error) {
    const oct_scene *scene = to->scene;
    for (int i = 0; i < scene->layer_count; i++) {
        to->voxel_count += oct_tree_voxel_count(&scene->layers[i].voxels);
        if (to->voxel_count > MAX_VOXELS)
            return oct_fail(error, OCTRAY_OVER_LIMIT,
                            "the scene has more than the %d voxels that fit in a .vox file",
                            MAX_VOXELS);
    }
    for (int i = 0; i < scene->layer_count; i++)
        if (!cut_into_models(to, i, oct_tree_bounds(&scene->layers[i].voxels), error))
            return false;
    // Readers expect a model, even if it is empty.
    const written_model empty = {.voxels.bounds.max = {{1, 1, 1}}};
    return to->models.count > 0 || OCT_LIST_ADD(&to->models, empty) || oct_fail_no_memory(error);
}

static void put_ints(FILE *stream, int count, const int32_t *numbers) {
    for (int i = 0; i < count; i++)
        oct_stream_put(stream, (uint32_t)numbers[i], 4);
}

static void begin_chunk(FILE *stream, const char *id, uint64_t content, uint64_t children) {
    fputs(id, stream);
    put_ints(stream, 2, (int32_t[]){(int32_t)content, (int32_t)children});
}

static void put_block(void *user, oct_box block, oct_value value) {
    const vox_writer *to = user;
    const uint32_t index = (uint32_t)oct_palette_index(&to->palette, value) + 1;
    const oct_point low = oct_point_minus(block.min, to->corner);
    const oct_point high = oct_point_minus(block.max, to->corner);
    for (int32_t z = low.z; z < high.z; z++)
        for (int32_t y = low.y; y < high.y; y++)
            for (int32_t x = low.x; x < high.x; x++)
                oct_stream_put(to->stream, index << 24 | (uint32_t)(z << 16 | y << 8 | x), 4);
}

static void put_model(vox_writer *to, const written_model *part) {
    const oct_box box = part->voxels.bounds;
    const oct_point size = oct_point_minus(box.max, box.min);
    begin_chunk(to->stream, "SIZE", sizeof size, 0);
    put_ints(to->stream, 3, size.axis);
    begin_chunk(to->stream, "XYZI", 4 + 4 * part->voxels.count, 0);
    oct_stream_put(to->stream, (uint32_t)part->voxels.count, 4);
    to->corner = box.min;
    oct_visit_region(&to->scene->layers[part->layer].voxels, box, put_block, to);
}

// ---- The scene graph, the layers and the palette

static void put_chunk(FILE *stream, const char *id, const oct_vox_content *content) {
    begin_chunk(stream, id, content->size, 0);
    fwrite(content->bytes, 1, content->size, stream);
}

// The root has no `part`.
static void put_transform(FILE *stream, int32_t id, const written_model *part) {
    oct_vox_content node = {0};
    oct_vox_add_ints(&node, 6,
                     (int32_t[]){id, 0, id + 1, -1, part ? part->layer : OCT_VOX_NO_LAYER, 1});
    oct_vox_begin_dict(&node);
    if (part) {
        const oct_point low = part->voxels.bounds.min;
        const oct_point size = oct_point_minus(part->voxels.bounds.max, low);
        oct_vox_add_entry(&node, "_t", "%d %d %d", low.x + size.x / 2, low.y + size.y / 2,
                          low.z + size.z / 2);
    }
    put_chunk(stream, "nTRN", &node);
}

static void put_graph(const vox_writer *to, FILE *stream) {
    const written_model *models = to->models.items;
    const int32_t count = (int32_t)to->models.count;
    put_transform(stream, 0, NULL);
    begin_chunk(stream, "nGRP", 4 * (3 + to->models.count), 0);
    put_ints(stream, 3, (int32_t[]){1, 0, count});
    for (int32_t i = 0; i < count; i++)
        oct_stream_put(stream, (uint32_t)(FIRST_MODEL_NODE + 2 * i), 4);
    for (int32_t i = 0; i < count; i++) {
        put_transform(stream, FIRST_MODEL_NODE + 2 * i, &models[i]);
        begin_chunk(stream, "nSHP", 5 * sizeof(int32_t), 0);
        put_ints(stream, 5, (int32_t[]){FIRST_MODEL_NODE + 2 * i + 1, 0, 1, i, 0});
    }
}

static void put_layers(const oct_scene *scene, FILE *stream) {
    for (int32_t i = 0; i < scene->layer_count; i++) {
        oct_vox_content layer = {0};
        oct_vox_add_ints(&layer, 1, &i);
        oct_vox_begin_dict(&layer);
        oct_vox_add_entry(&layer, "_name", "%s", scene->layers[i].name);
        oct_vox_add_entry(&layer, "_hidden", "%d", scene->layers[i].is_hidden);
        oct_vox_add_ints(&layer, 1, (int32_t[]){-1});
        put_chunk(stream, "LAYR", &layer);
    }
}

static void put_palette(const vox_writer *to, FILE *stream, const oct_context *context) {
    const oct_palette *palette = &to->palette;
    begin_chunk(stream, "RGBA", (uint64_t)4 * OCT_VOX_COLORS, 0);
    for (int i = 0; i < OCT_VOX_COLORS; i++) {
        oct_put_color(stream, i < palette->count ? palette->values[i] : 0x4b4b4b);
        oct_stream_put(stream, 255, 1);
    }
    bool is_inexact[OCT_MAX_MATERIALS] = {0};
    int inexact = 0;
    for (int32_t i = 0; i < palette->count; i++) {
        const uint32_t material = oct_value_material(palette->values[i]);
        oct_vox_content content = {0};
        oct_vox_add_ints(&content, 1, (int32_t[]){i + 1});
        if (!oct_vox_add_material(&content, &to->scene->materials[material])) {
            inexact += !is_inexact[material];
            is_inexact[material] = true;
        }
        put_chunk(stream, "MATL", &content);
    }
    if (inexact > 0)
        oct_warn(context,
                 "materials that only octray reads exactly, as MagicaVoxel has none like them: %d",
                 inexact);
}

// ---- The file

static void warn_of_limits(const vox_writer *to, const oct_context *context) {
    if (to->palette.value_count > (size_t)to->palette.count)
        oct_warn(context, "%zu pairs of colour and material were reduced to a palette of %d",
                 to->palette.value_count, to->palette.count);
    bool is_beyond = false;
    for (int i = 0; i < to->scene->layer_count; i++) {
        const oct_box bounds = oct_tree_bounds(&to->scene->layers[i].voxels);
        for (int axis = 0; axis < 3; axis++)
            is_beyond |=
                bounds.min.axis[axis] < -WORLD_RADIUS || bounds.max.axis[axis] > WORLD_RADIUS;
    }
    if (is_beyond)
        oct_warn(context,
                 "the scene is beyond MagicaVoxel's range of %d voxels from the origin: the file "
                 "holds it all, but MagicaVoxel may not show it",
                 WORLD_RADIUS);
}

static bool put_file(vox_writer *to, const oct_context *context, oct_error *error) {
    oct_memory_stream rest;
    bool ok = oct_memory_stream_open(&rest, error);
    if (ok) {
        put_graph(to, rest.stream);
        put_layers(to->scene, rest.stream);
        put_palette(to, rest.stream, context);
        ok = oct_memory_stream_close(&rest, error);
    }
    if (ok) {
        fputs("VOX ", to->stream);
        oct_stream_put(to->stream, VERSION, 4);
        begin_chunk(to->stream, "MAIN", 0,
                    to->models.count * MODEL_BYTES + 4 * to->voxel_count + rest.size);
        for (size_t i = 0; i < to->models.count; i++)
            put_model(to, &to->models.items[i]);
        fwrite(rest.bytes, 1, rest.size, to->stream);
        warn_of_limits(to, context);
    }
    free(rest.bytes);
    return ok;
}

bool oct_vox_write(const oct_write_job *job, FILE *stream, oct_error *error) {
    vox_writer to = {.scene = job->scene, .stream = stream};
    const bool ok = find_models(&to, error) && oct_palette_make(&to.palette, job->scene, error) &&
                    put_file(&to, job->context, error);
    oct_hash_map_free(&to.palette.indices);
    free(to.models.items);
    return ok;
}
