#include "app/project/journal/journal.h"

#include "app/project/journal/tree_diff.h"
#include "io/native/bulk.h"
#include "io/native/native.h"
#include "os/path.h"
#include "scene/layers.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#include <zlib.h>

typedef struct step {
    const oct_scene *before, *scene;
    unsigned flags;
    int tree_count;
    int sources[OCT_MAX_LAYERS];
    oct_tree masks[OCT_MAX_LAYERS], contents[OCT_MAX_LAYERS];
    oct_scene outline; // borrows all that it has
} step;

uint32_t oct_journal_name_checksum(const oct_layer *layers, int count) {
    uLong checksum = 0;
    for (int i = 0; i < count; i++)
        checksum = crc32(checksum, (const Bytef *)layers[i].name, (uInt)strlen(layers[i].name) + 1);
    return (uint32_t)checksum;
}

// ---- What each layer is compared with. Any choice is correct, and a good one is cheap.

static uint64_t gap_in_voxels(const oct_tree *a, const oct_tree *b) {
    const uint64_t of_a = oct_tree_voxel_count(a), of_b = oct_tree_voxel_count(b);
    return of_a > of_b ? of_a - of_b : of_b - of_a;
}

// Layers are also copied, renamed and merged, so the namesake may be missing or nothing like it.
static int choose_source(const oct_scene *before, const oct_layer *layer) {
    const oct_tree *tree = &layer->voxels;
    const int namesake = oct_layer_find(before, layer->name);
    int best = OCT_JOURNAL_NO_SOURCE;
    uint64_t least_cost = oct_tree_voxel_count(tree);
    for (int i = 0; i < before->layer_count; i++) {
        const oct_tree *other = &before->layers[i].voxels;
        if (oct_node_identical(other->root, tree->root))
            return i;
        const uint64_t gap = gap_in_voxels(tree, other);
        const uint64_t cost = i == namesake && gap <= oct_tree_voxel_count(tree) / 2 ? 0 : 1 + gap;
        if (cost < least_cost) {
            least_cost = cost;
            best = i;
        }
    }
    return best == OCT_JOURNAL_NO_SOURCE && namesake >= 0 ? namesake : best;
}

static bool find_patches(step *work, oct_error *error) {
    const oct_tree empty = {.pool = work->scene->voxels.pool};
    bool ok = true;
    for (int i = 0; ok && i < work->scene->layer_count; i++) {
        const oct_layer *layer = &work->scene->layers[i];
        const int source = work->sources[i] =
            work->before ? choose_source(work->before, layer) : OCT_JOURNAL_NO_SOURCE;
        work->masks[i] = work->contents[i] = empty;
        work->tree_count++;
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
    return mempcpy(put(at, 2, path_bytes), origin->path, path_bytes);
}

static bool write_label(oct_chunk_writer *chunks, const step *work, const oct_origin *origin,
                        oct_error *error) {
    uint8_t content[64 + OCT_MAX_PATH + 2 * OCT_MAX_LAYERS];
    const oct_scene *before = work->before;
    uint8_t *at = put(content, 1, work->flags);
    at = put(put(at, 8, (uint64_t)time(NULL)), 8, oct_tree_voxel_count(&work->scene->voxels));
    at = put(at, 4, before ? oct_journal_name_checksum(before->layers, before->layer_count) : 0);
    at = put_origin(at, origin);
    for (int i = 0; i < work->tree_count; i++)
        at = put(at, 2, (uint64_t)work->sources[i]);
    return oct_chunk_write(chunks, "STEP", &(oct_bytes){content, (size_t)(at - content)}, 1, error);
}

static bool write_step(oct_chunk_writer *chunks, step *work, const oct_origin *origin,
                       oct_error *error) {
    work->outline = *work->scene;
    oct_image *map = &work->outline.lighting.sky.map;
    if (work->before && work->before->lighting.sky.map.pixels == map->pixels) {
        work->flags |= OCT_JOURNAL_SAME_MAP;
        *map = (oct_image){0};
    }
    chunks->checksum = 0; // so that damage to one state spares the next
    return write_label(chunks, work, origin, error) &&
           oct_native_write_outline(chunks, &work->outline, error) &&
           oct_native_write_trees(chunks, work->masks, work->tree_count, error) &&
           oct_native_write_trees(chunks, work->contents, work->tree_count, error) &&
           oct_chunk_write(chunks, "DONE", NULL, 0, error);
}

// ---- The file

// The sink's error is the cause of any that the chunks met.
static bool fail_with_sink(const oct_journal_writer *writer, oct_error *error) {
    return writer->sink.code && oct_fail_with_errno(error, "write", writer->sink.code);
}

// If it cannot, the sink keeps its error, and so nothing follows the torn state.
static void cut_to(oct_journal_writer *writer, uint64_t size) {
    writer->sink.code = ftruncate(writer->sink.descriptor, (off_t)size) == 0 ? 0 : errno;
    writer->sink.size = size;
}

static bool write_head(oct_chunk_writer *chunks, FILE *stream, oct_error *error) {
    uint8_t version[4];
    put(version, sizeof version, OCT_JOURNAL_VERSION);
    return oct_chunk_writer_open(chunks, stream, error) &&
           oct_chunk_write(chunks, "JRNL", &(oct_bytes){version, sizeof version}, 1, error);
}

bool oct_journal_writer_open(oct_journal_writer *writer, int descriptor, uint64_t size,
                             const oct_context *context, oct_error *error) {
    *writer = (oct_journal_writer){.sink = {.descriptor = descriptor, .context = context},
                                   .has_state = size > 0};
    FILE *stream = oct_sink_open(&writer->sink);
    if (!stream)
        return oct_fail_no_memory(error);
    // A buffer would keep the bytes of a failed state for the next.
    setvbuf(stream, NULL, _IONBF, 0);
    cut_to(writer, size);
    const bool ok = size > 0 ? oct_chunk_writer_init(&writer->chunks, stream, error)
                             : write_head(&writer->chunks, stream, error);
    writer->chunks.is_hurried = true;
    return writer->sink.code ? fail_with_sink(writer, error) : ok;
}

bool oct_journal_append(oct_journal_writer *writer, const oct_scene *before, const oct_scene *scene,
                        const oct_origin *origin, oct_error *error) {
    step *work = calloc(1, sizeof *work);
    if (!work)
        return oct_fail_no_memory(error);
    work->before = before;
    work->scene = scene;
    work->flags = (origin->is_native ? OCT_JOURNAL_NATIVE : 0U) |
                  (before && !writer->has_state ? OCT_JOURNAL_ON_FILE : 0U);
    const uint64_t size = writer->sink.size;
    const bool ok = find_patches(work, error) && write_step(&writer->chunks, work, origin, error) &&
                    !writer->sink.code;
    writer->has_state |= ok;
    if (!ok) {
        fail_with_sink(writer, error);
        cut_to(writer, size);
        clearerr(writer->chunks.stream);
    }
    for (int i = 0; i < work->tree_count; i++) {
        oct_tree_clear(&work->masks[i]);
        oct_tree_clear(&work->contents[i]);
    }
    free(work);
    return ok;
}

void oct_journal_writer_close(oct_journal_writer *writer) {
    if (writer->chunks.stream)
        fclose(writer->chunks.stream);
    oct_chunk_writer_close(&writer->chunks);
}
