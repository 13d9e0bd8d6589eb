#include "app/project/journal/journal.h"

#include "io/native/native.h"
#include "scene/layers.h"

#include <stdlib.h>
#include <time.h>
#include <zlib.h>

typedef struct state_encoding {
    const oct_scene *before, *scene;
    unsigned flags;
    int sources[OCT_MAX_LAYERS];
    oct_tree masks[OCT_MAX_LAYERS], contents[OCT_MAX_LAYERS];
    oct_scene metadata; // a shallow copy, for everything but the voxels
} state_encoding;

uint32_t oct_journal_name_checksum(const oct_layer *layers, int count) {
    uLong checksum = 0;
    for (int i = 0; i < count; i++)
        checksum = crc32(checksum, (const Bytef *)layers[i].name, (uInt)strlen(layers[i].name) + 1);
    return (uint32_t)checksum;
}

// ---- The old layer to diff each new one against. Any is correct; a good one saves space.

static uint64_t gap_in_voxels(const oct_tree *a, const oct_tree *b) {
    const uint64_t of_a = oct_tree_voxel_count(a), of_b = oct_tree_voxel_count(b);
    return of_a > of_b ? of_a - of_b : of_b - of_a;
}

// Layers are also copied, renamed and merged, so the one of the same name may be missing or unlike.
static int choose_source(const oct_scene *before, const oct_layer *layer) {
    const oct_tree *tree = &layer->voxels;
    const int same_name = oct_layer_find(before, layer->name);
    int best = OCT_JOURNAL_NO_SOURCE;
    uint64_t best_cost = oct_tree_voxel_count(tree);
    for (int i = 0; i < before->layer_count; i++) {
        const oct_tree *other = &before->layers[i].voxels;
        if (oct_node_identical(other->root, tree->root))
            return i;
        const uint64_t gap = gap_in_voxels(tree, other);
        const uint64_t cost = i == same_name && gap <= oct_tree_voxel_count(tree) / 2 ? 0 : 1 + gap;
        if (cost < best_cost) {
            best_cost = cost;
            best = i;
        }
    }
    return best == OCT_JOURNAL_NO_SOURCE && same_name >= 0 ? same_name : best;
}

static bool find_patches(state_encoding *work, oct_error *error) {
    const oct_tree empty = {.pool = work->scene->voxels.pool};
    bool ok = true;
    for (int i = 0; ok && i < work->scene->layer_count; i++) {
        const oct_layer *layer = &work->scene->layers[i];
        const int source = work->sources[i] =
            work->before ? choose_source(work->before, layer) : OCT_JOURNAL_NO_SOURCE;
        work->masks[i] = work->contents[i] = empty;
        if (source == OCT_JOURNAL_NO_SOURCE)
            work->contents[i] = oct_tree_copy(&layer->voxels);
        else
            ok = oct_patch_find(&work->before->layers[source].voxels, &layer->voxels,
                                &work->masks[i], &work->contents[i], error);
    }
    return ok;
}

// ---- Chunks

static uint8_t *put(uint8_t *at, size_t size, uint64_t number) {
    oct_store_le(at, size, number);
    return at + size;
}

static uint8_t *put_origin(uint8_t *at, const oct_origin *origin) {
    const oct_mesh_options *mesh = &origin->mesh;
    uint64_t voxel_size;
    memcpy(&voxel_size, &mesh->voxel_size, sizeof voxel_size);
    at = put(put(at, 8, origin->stamp.size), 8, origin->stamp.nanoseconds);
    at = put(put(at, 4, (uint64_t)mesh->resolution), 8, voxel_size);
    at = put(put(put(at, 1, mesh->fill), 1, mesh->up), 4, (uint64_t)mesh->height);
    const size_t path_bytes = strlen(origin->path);
    at = put(at, 2, path_bytes);
    memcpy(at, origin->path, path_bytes);
    return at + path_bytes;
}

static bool write_header(oct_chunk_writer *chunks, const state_encoding *work,
                         const oct_origin *origin, oct_error *error) {
    uint8_t content[64 + OCT_MAX_PATH + 2 * OCT_MAX_LAYERS];
    const oct_scene *before = work->before;
    uint8_t *at = put(content, 1, work->flags);
    at = put(put(at, 8, (uint64_t)time(NULL)), 8, oct_tree_voxel_count(&work->scene->voxels));
    at = put(at, 4, before ? oct_journal_name_checksum(before->layers, before->layer_count) : 0);
    at = put_origin(at, origin);
    for (int i = 0; i < work->scene->layer_count; i++)
        at = put(at, 2, (uint64_t)work->sources[i]);
    return oct_chunk_write(chunks, "STEP", &(oct_bytes){content, (size_t)(at - content)}, 1, error);
}

static bool write_state(oct_chunk_writer *chunks, state_encoding *work, const oct_origin *origin,
                        oct_error *error) {
    work->metadata = *work->scene;
    oct_image *map = &work->metadata.lighting.sky.map;
    if (work->before && work->before->lighting.sky.map.pixels == map->pixels) {
        work->flags |= OCT_JOURNAL_SAME_MAP;
        *map = (oct_image){0};
    }
    chunks->checksum = 0; // so that damage to one state does not spread to the next
    return write_header(chunks, work, origin, error) &&
           oct_native_write_metadata(chunks, &work->metadata, error) &&
           oct_native_write_trees(chunks, work->masks, work->scene->layer_count, error) &&
           oct_native_write_trees(chunks, work->contents, work->scene->layer_count, error) &&
           oct_chunk_write(chunks, "DONE", NULL, 0, error);
}

// ---- The file

// The sink's error is the cause of any that the chunks met.
static bool fail_with_sink(const oct_journal_encoder *encoder, oct_error *error) {
    if (encoder->sink.error.code)
        *error = encoder->sink.error;
    return false;
}

// If truncating fails, the sink keeps the error, so that nothing is appended after a partial state.
static void truncate_to(oct_journal_encoder *encoder, uint64_t size) {
    encoder->sink.error.code = OCTRAY_OK;
    oct_handle_resize(encoder->sink.file, size, &encoder->sink.error);
    encoder->sink.size = size;
}

static bool write_version(oct_chunk_writer *chunks, FILE *stream, oct_error *error) {
    uint8_t version[4];
    put(version, sizeof version, OCT_JOURNAL_VERSION);
    return oct_chunk_writer_open(chunks, stream, error) &&
           oct_chunk_write(chunks, "JRNL", &(oct_bytes){version, sizeof version}, 1, error);
}

bool oct_journal_encoder_open(oct_journal_encoder *encoder, oct_handle file, uint64_t size,
                              const oct_context *context, oct_error *error) {
    *encoder =
        (oct_journal_encoder){.sink = {.file = file, .context = context}, .has_state = size > 0};
    FILE *stream = oct_sink_open(&encoder->sink);
    if (!stream)
        return oct_fail_no_memory(error);
    // A buffer would keep the bytes of a failed state for the next.
    setvbuf(stream, NULL, _IONBF, 0);
    truncate_to(encoder, size);
    const bool ok = size > 0 ? oct_chunk_writer_init(&encoder->chunks, stream, error)
                             : write_version(&encoder->chunks, stream, error);
    encoder->chunks.prefers_speed = true;
    return encoder->sink.error.code ? fail_with_sink(encoder, error) : ok;
}

bool oct_journal_append(oct_journal_encoder *encoder, const oct_scene *before,
                        const oct_scene *scene, const oct_origin *origin, oct_error *error) {
    state_encoding *work = calloc(1, sizeof *work);
    if (!work)
        return oct_fail_no_memory(error);
    work->before = before;
    work->scene = scene;
    work->flags = (origin->is_native ? OCT_JOURNAL_NATIVE : 0U) |
                  (before && !encoder->has_state ? OCT_JOURNAL_ON_FILE : 0U);
    const uint64_t size = encoder->sink.size;
    const bool ok = find_patches(work, error) &&
                    write_state(&encoder->chunks, work, origin, error) && !encoder->sink.error.code;
    encoder->has_state |= ok;
    if (!ok) {
        fail_with_sink(encoder, error);
        truncate_to(encoder, size);
        clearerr(encoder->chunks.stream);
    }
    for (int i = 0; i < scene->layer_count; i++) {
        oct_tree_clear(&work->masks[i]);
        oct_tree_clear(&work->contents[i]);
    }
    free(work);
    return ok;
}

void oct_journal_encoder_close(oct_journal_encoder *encoder) {
    if (encoder->chunks.stream)
        fclose(encoder->chunks.stream);
    oct_chunk_writer_close(&encoder->chunks);
}
