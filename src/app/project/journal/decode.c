#include "app/project/journal/journal.h"

#include "api/open.h"
#include "io/native/native.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

// Each attempt to resynchronize can cost the checksum of a whole chunk.
enum { MAX_RESYNCS = 1000 };

typedef struct decoded_state {
    oct_scene scene; // without its layers, which are overlaid only once, at the end
    oct_native_layers layers;
} decoded_state;

typedef struct journal_decoder {
    oct_chunk_reader chunks;
    oct_open_options options;
    oct_journal_summary *summary;
    oct_error *error;
    bool is_scan;
    int resync_count;
    oct_error last_fault; // it counts as damage only if a whole state follows
    // Of the state that is being read.
    oct_journal_header header;
    uint64_t flags, name_checksum;
    int source_count, sources[OCT_MAX_LAYERS];
    // Unused by a scan.
    oct_tree masks[OCT_MAX_LAYERS], contents[OCT_MAX_LAYERS];
    decoded_state last, next;
} journal_decoder;

// ---- Headers

typedef struct field_reader {
    oct_bytes left;
    bool is_bad;
} field_reader;

static uint64_t take(field_reader *from, size_t size, uint64_t max) {
    oct_bytes taken = {0};
    from->is_bad |= !oct_bytes_take(&from->left, size, &taken);
    const uint64_t number = oct_load_le(taken.data, taken.size);
    from->is_bad |= number > max;
    return from->is_bad ? 0 : number;
}

static bool read_version(journal_decoder *in) {
    field_reader from = {0};
    if (!oct_chunk_take(&in->chunks, "JRNL", &from.left, in->error))
        return false;
    const uint64_t version = take(&from, 4, UINT32_MAX);
    return version == OCT_JOURNAL_VERSION ||
           oct_fail(in->error, OCTRAY_UNSUPPORTED,
                    "the journal is of version %" PRIu64
                    " and this octray reads version %d: recover it with a newer octray",
                    version, OCT_JOURNAL_VERSION);
}

static void take_origin(field_reader *from, oct_origin *origin) {
    oct_mesh_options *mesh = &origin->mesh;
    origin->stamp.size = take(from, 8, UINT64_MAX);
    origin->stamp.nanoseconds = take(from, 8, UINT64_MAX);
    mesh->resolution = (int)take(from, 4, OCT_MAX_RESOLUTION);
    const uint64_t voxel_size = take(from, 8, UINT64_MAX);
    memcpy(&mesh->voxel_size, &voxel_size, sizeof voxel_size);
    from->is_bad |= !(mesh->voxel_size >= 0 && mesh->voxel_size <= OCT_MAX_VOXEL_SIZE);
    mesh->fill = (oct_mesh_fill)take(from, 1, OCT_FILL_SURFACE);
    mesh->up = (oct_up)take(from, 1, OCT_UP_MINUS_Z);
    mesh->height = (int)take(from, 4, INT_MAX);
    const size_t length = take(from, 2, OCT_MAX_PATH - 1);
    for (size_t i = 0; i < length; i++)
        origin->path[i] = (char)take(from, 1, UINT8_MAX);
    origin->path[length] = 0;
    from->is_bad |= strlen(origin->path) != length;
}

static bool read_header(journal_decoder *in) {
    field_reader from = {0};
    if (!oct_chunk_take(&in->chunks, "STEP", &from.left, in->error))
        return false;
    in->flags = take(&from, 1, 2 * OCT_JOURNAL_SAME_MAP - 1);
    in->header.time = (int64_t)take(&from, 8, INT64_MAX);
    in->header.voxel_count = take(&from, 8, UINT64_MAX);
    in->name_checksum = take(&from, 4, UINT32_MAX);
    take_origin(&from, &in->header.origin);
    in->header.origin.is_native = in->flags & OCT_JOURNAL_NATIVE;
    for (in->source_count = 0; from.left.size > 0 && in->source_count < OCT_MAX_LAYERS;)
        in->sources[in->source_count++] = (int)take(&from, 2, UINT16_MAX);
    const bool is_misplaced = in->flags & OCT_JOURNAL_ON_FILE && in->summary->state_count > 0;
    return (!from.is_bad && from.left.size == 0 && !is_misplaced) ||
           oct_fail(in->error, OCTRAY_BAD_DATA, "a field is missing or out of range");
}

// ---- States

static void release_state(decoded_state *state) {
    oct_native_clear_layers(&state->layers);
    oct_scene_release(&state->scene);
}

static bool fits_last_state(const journal_decoder *in) {
    return in->name_checksum ==
           oct_journal_name_checksum(in->last.layers.items, in->last.layers.count);
}

static bool open_origin(journal_decoder *in) {
    const oct_origin *origin = &in->header.origin;
    oct_open_options options = in->options;
    options.mesh = origin->mesh;
    options.context.progress = (oct_progress_callback){0}; // it counts the journal's bytes
    const oct_file_stamp stamp = oct_file_stamp_of(origin->path);
    if (stamp.size == 0)
        return oct_fail(in->error, OCTRAY_NOT_FOUND, "the edits build on %s, which is missing",
                        origin->path);
    if (!oct_scene_open(&in->last.scene, origin->path, &options, in->error))
        return oct_fail_in(in->error, "the edits build on a file that cannot be opened");
    for (int i = 0; i < in->last.scene.layer_count; i++) {
        oct_layer *layer = &in->last.layers.items[in->last.layers.count++];
        *layer = in->last.scene.layers[i];
        layer->voxels = oct_tree_copy(&layer->voxels);
    }
    if (!fits_last_state(in))
        return oct_fail(in->error, OCTRAY_BAD_DATA,
                        "the edits build on %s, which now has other layers", origin->path);
    if (!oct_file_stamps_equal(stamp, origin->stamp))
        oct_warn(&options.context, "%s has changed, and the edits were applied to it as it is now",
                 origin->path);
    return true;
}

static bool apply_patch(journal_decoder *in, int index) {
    const int source = in->sources[index];
    oct_tree *tree = &in->next.layers.items[index].voxels;
    if (source != OCT_JOURNAL_NO_SOURCE) {
        if (source >= in->last.layers.count)
            return oct_fail(in->error, OCTRAY_BAD_DATA, "the state before has no layer %d", source);
        *tree = oct_tree_copy(&in->last.layers.items[source].voxels);
    }
    return oct_patch_apply(tree, &in->masks[index], &in->contents[index], in->error);
}

static bool read_trees(journal_decoder *in) {
    const int count = in->next.layers.count;
    if (count != in->source_count)
        return oct_fail(in->error, OCTRAY_BAD_DATA, "the state has %d sources for %d layers",
                        in->source_count, count);
    for (int i = 0; i < count; i++)
        in->masks[i] = in->contents[i] = (oct_tree){.pool = in->next.scene.voxels.pool};
    bool ok = oct_native_read_masks(&in->chunks, in->masks, count, in->error) &&
              oct_native_read_trees(&in->chunks, in->contents, count, in->error);
    for (int i = 0; i < count; i++) {
        ok = ok && apply_patch(in, i);
        oct_tree_clear(&in->masks[i]);
        oct_tree_clear(&in->contents[i]);
    }
    return ok;
}

static bool apply_state(journal_decoder *in) {
    oct_scene *scene = &in->next.scene;
    oct_scene_init(scene, in->last.scene.voxels.pool);
    oct_bytes nothing;
    if (!oct_native_read_metadata(&in->chunks, scene, &in->next.layers, in->error) ||
        !read_trees(in) || !oct_chunk_take(&in->chunks, "DONE", &nothing, in->error)) {
        release_state(&in->next);
        return false;
    }
    if (in->flags & OCT_JOURNAL_SAME_MAP) {
        oct_image_free(&scene->lighting.sky.map);
        scene->lighting.sky.map = oct_image_share(&in->last.scene.lighting.sky.map);
    }
    release_state(&in->last);
    in->last = in->next;
    return true;
}

static bool skip_state(journal_decoder *in) {
    do {
        if (!oct_chunk_peek(&in->chunks, in->error))
            return false;
        in->chunks.is_taken = true;
    } while (strcmp(in->chunks.type, "DONE") != 0);
    return true;
}

static void note_damage(journal_decoder *in) {
    if (in->summary->damage.code == OCTRAY_OK)
        in->summary->damage = in->last_fault;
}

static bool read_state(journal_decoder *in) {
    oct_chunk_reader_restart(&in->chunks);
    if (!read_header(in))
        return false;
    note_damage(in);
    if (!in->is_scan && in->flags & OCT_JOURNAL_ON_FILE && !open_origin(in))
        return false;
    if (!in->is_scan && !fits_last_state(in)) // a lost state changed the list of layers
        return in->resync_count > 0
                   ? skip_state(in)
                   : oct_fail(in->error, OCTRAY_BAD_DATA, "the state fits no state before it");
    if (!(in->is_scan ? skip_state(in) : apply_state(in)))
        return false;
    in->summary->state_count++;
    in->summary->header = in->header;
    in->summary->whole_bytes = in->chunks.next_offset;
    return true;
}

// ---- The file

static bool starts_with(const oct_input *input, const char *bytes, size_t size) {
    return input->size >= size && memcmp(input->data, bytes, size) == 0;
}

// Skips to the next state, or the end. A damaged chunk size looks like truncation, and a power cut
// can leave any bytes at the end. It is damage only if the end of some state follows.
static bool resynchronize(journal_decoder *in) {
    static const char state_end[12] = "DONE";
    const size_t with_checksum = sizeof state_end + 4;
    oct_input *input = in->chunks.input;
    if (++in->resync_count > MAX_RESYNCS)
        return oct_fail(in->error, OCTRAY_OVER_LIMIT,
                        "the journal is damaged in more than %d places", MAX_RESYNCS);
    in->last_fault = *in->error;
    oct_chunk_fail_here(&in->chunks, &in->last_fault);
    for (bool is_first = true; oct_input_peek(input, with_checksum, in->error); is_first = false) {
        if (input->size == 0 || (!is_first && starts_with(input, "STEP", 4)))
            return true;
        if (input->size >= with_checksum && starts_with(input, state_end, sizeof state_end))
            note_damage(in);
        oct_input_skip(input, 1);
    }
    return false;
}

// A state sets regions to their new contents, so those after a damaged one still apply. Only the
// first state is indispensable.
static bool read_states(journal_decoder *in, oct_input *input) {
    bool ok = oct_chunk_reader_open(&in->chunks, input, NULL, in->error) && read_version(in) &&
              read_state(in);
    while (ok && (ok = oct_input_peek(input, 1, in->error)) && input->size > 0)
        ok = read_state(in) || (in->chunks.is_broken && resynchronize(in));
    if (!ok && in->chunks.is_broken)
        oct_chunk_fail_here(&in->chunks, in->error);
    oct_chunk_reader_close(&in->chunks);
    return ok;
}

static bool read_scene(journal_decoder *in, oct_input *input, oct_scene *scene) {
    oct_scene_init(&in->last.scene, scene->voxels.pool);
    bool ok = read_states(in, input);
    oct_scene_replace_if(scene, &in->last.scene, ok);
    ok = ok && oct_native_install_layers(scene, &in->last.layers, input->context, in->error);
    oct_native_clear_layers(&in->last.layers);
    return ok;
}

bool oct_journal_read(oct_scene *scene, oct_input *input, const oct_open_options *options,
                      oct_journal_summary *summary, oct_error *error) {
    *summary = (oct_journal_summary){0};
    journal_decoder *in = calloc(1, sizeof *in);
    if (!in)
        return oct_fail_no_memory(error);
    in->summary = summary;
    in->error = error;
    in->is_scan = !scene;
    if (options)
        in->options = *options;
    const bool ok = scene ? read_scene(in, input, scene) : read_states(in, input);
    free(in);
    return ok;
}
