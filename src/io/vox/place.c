// Sorts a .vox file's instances into the scene's layers, and sets their voxels.
#include "io/vox/file.h"

#include "io/vox/palette_tile_builder.h"
#include "scene/change.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

// ---- Layers

// Past the limit, all further layers share one that is visible and one that is hidden.
enum { SURPLUS_ID = INT32_MAX, SURPLUS_LAYERS = 2 };

// The hidden objects of a visible layer get a layer of their own.
typedef struct layer_key {
    int32_t id;
    bool is_hidden;
} layer_key;

typedef struct layer_keys {
    layer_key items[OCT_MAX_LAYERS];
    int count;
} layer_keys;

static int compare_keys(const void *a, const void *b) {
    const layer_key *first = a, *second = b;
    if (first->id != second->id)
        return first->id < second->id ? -1 : 1;
    return first->is_hidden - second->is_hidden;
}

// Adds the key if it is new.
static int index_of(layer_keys *keys, layer_key key) {
    for (int i = 0; i < keys->count; i++)
        if (compare_keys(&keys->items[i], &key) == 0)
            return i;
    if (keys->count >= OCT_MAX_LAYERS - SURPLUS_LAYERS && key.id != SURPLUS_ID)
        return index_of(keys, (layer_key){SURPLUS_ID, key.is_hidden});
    keys->items[keys->count] = key;
    return keys->count++;
}

static void assign_layers(oct_vox_file *file, layer_keys *keys) {
    oct_vox_instance *instances = file->instances.items;
    for (size_t i = 0; i < file->instances.count; i++)
        instances[i].scene_layer =
            index_of(keys, (layer_key){instances[i].layer, instances[i].is_hidden});
}

static void name_layer(const oct_vox_file *file, layer_key key, oct_layer *layers, int index) {
    const oct_vox_layer *own = oct_vox_find_layer(file, key.id);
    oct_vox_text name = oct_vox_look_up(own ? own->attributes : (oct_vox_bytes){0}, "_name");
    if (key.id == SURPLUS_ID)
        name = (oct_vox_text){.text = "Other layers"};
    else if (key.id == OCT_VOX_NO_LAYER)
        name = (oct_vox_text){.text = OCT_DEFAULT_LAYER_NAME};
    else if (name.text[0] == '\0')
        snprintf(name.text, sizeof name.text, "%s %d", OCT_DEFAULT_LAYER_NAME, key.id);
    char wanted[2 * sizeof name.text];
    snprintf(wanted, sizeof wanted, "%s%s", name.text,
             key.is_hidden && !(own && own->is_hidden) ? " (hidden)" : "");
    oct_layer_unique_name(layers, index, wanted, layers[index].name);
}

// Creates empty layers, gives each instance its `scene_layer` among them, and returns their count.
static int list_layers(oct_vox_file *file, oct_pool *pool, oct_layer layers[OCT_MAX_LAYERS]) {
    layer_keys keys = {0};
    assign_layers(file, &keys);
    qsort(keys.items, (size_t)keys.count, sizeof *keys.items, compare_keys);
    assign_layers(file, &keys);
    for (int i = 0; i < keys.count; i++) {
        layers[i] = (oct_layer){.is_hidden = keys.items[i].is_hidden, .voxels.pool = pool};
        name_layer(file, keys.items[i], layers, i);
    }
    if (keys.count > OCT_MAX_LAYERS - SURPLUS_LAYERS)
        oct_warn(file->context, "layers past the first %d were merged",
                 OCT_MAX_LAYERS - SURPLUS_LAYERS);
    return keys.count;
}

// ---- Voxels

enum { MAX_PLACED_CELLS = 1 << 30, RECORD_BYTES = 4, MAX_SIDE = 256, INFLATED_BYTES = 1 << 14 };

typedef struct placer {
    const oct_vox_file *file;
    oct_scene *scene;
    oct_palette_tile_builder *tiles;
    oct_tree painted; // what `tiles` fills
    oct_value palette[OCT_VOX_COLORS];
    bool is_used[OCT_VOX_COLORS]; // only these are looked up, so the scene gets no spare material
    uint64_t *is_taken;           // a bit for each cell of a model, slice by slice
    int slice_count;
    uint64_t outside; // voxels outside their model's size
    oct_error *error;
} placer;

// From a model's cells, counted from its low corner, to the world's.
typedef struct cell_map {
    int64_t rows[3][4];
} cell_map;

static cell_map map_of(const oct_vox_instance *instance) {
    const oct_vox_transform *transform = &instance->transform;
    cell_map map = {0};
    for (int row = 0; row < 3; row++) {
        const int axis = transform->axis[row], sign = transform->sign[row];
        const int32_t pivot = instance->model->size.axis[axis] / 2;
        map.rows[row][axis] = sign;
        // A mirrored cell's low corner is what was its high one.
        map.rows[row][3] = transform->shift[row] + (sign > 0 ? -pivot : pivot - 1);
    }
    return map;
}

static int64_t apply_row(const int64_t row[4], oct_point cell) {
    return row[0] * cell.x + row[1] * cell.y + row[2] * cell.z + row[3];
}

static inline bool place_voxel(placer *state, const cell_map *to_world, oct_point cell,
                               uint8_t index) {
    if (!state->is_used[index] &&
        !oct_vox_value(state->file, index, state->scene, &state->palette[index], state->error))
        return false;
    state->is_used[index] = true;
    const int64_t x = apply_row(to_world->rows[0], cell), y = apply_row(to_world->rows[1], cell),
                  z = apply_row(to_world->rows[2], cell);
    if (!oct_coord_in_range(x) || !oct_coord_in_range(y) || !oct_coord_in_range(z))
        return oct_fail_out_of_range(state->error, x, y, z);
    const oct_point voxel = {{(int32_t)x, (int32_t)y, (int32_t)z}};
    return oct_palette_tile_builder_paint(state->tiles, voxel, index, state->error);
}

// Makes room in `is_taken`. Its bits are all clear between models.
static bool reserve_slices(placer *state, int count) {
    if (count <= state->slice_count)
        return true;
    free(state->is_taken);
    state->is_taken = calloc((size_t)count * MAX_SIDE * MAX_SIDE / 64, sizeof *state->is_taken);
    state->slice_count = count;
    return state->is_taken != NULL;
}

static uint64_t *word_of(const placer *state, const uint8_t *record) {
    return &state->is_taken[((record[2] * MAX_SIDE + record[1]) * MAX_SIDE + record[0]) / 64];
}

// A cell's last record wins, and may empty it without erasing another instance. So the records are
// taken from the last, and each cell only once.
static bool place_records(placer *state, const oct_vox_model *model, const cell_map *to_world) {
    if (!reserve_slices(state, model->size.z))
        return oct_fail_no_memory(state->error);
    const oct_box box = {.max = model->size};
    for (size_t end = model->data.size; end > 0; end -= RECORD_BYTES) {
        const uint8_t *record = model->data.data + end - RECORD_BYTES;
        const oct_point cell = {{record[0], record[1], record[2]}};
        if (!oct_box_holds(box, cell)) {
            state->outside += record[3] != 0;
            continue;
        }
        uint64_t *word = word_of(state, record);
        const uint64_t bit = (uint64_t)1 << cell.x % 64;
        const bool counts = !(*word & bit) && record[3] != 0;
        *word |= bit;
        if (counts && !place_voxel(state, to_world, cell, record[3]))
            return false;
    }
    for (size_t start = 0; start < model->data.size; start += RECORD_BYTES)
        if (model->data.data[start + 2] < model->size.z)
            *word_of(state, model->data.data + start) = 0;
    return true;
}

static uint64_t cell_count(const oct_vox_model *model) {
    const oct_point size = model->size;
    return model->is_compressed ? (uint64_t)size.x * (uint64_t)size.y * (uint64_t)size.z
                                : model->data.size / RECORD_BYTES;
}

static oct_point next_cell(oct_point cell, oct_point size) {
    if (cell.x + 1 < size.x)
        return (oct_point){{cell.x + 1, cell.y, cell.z}};
    return cell.y + 1 < size.y ? (oct_point){{0, cell.y + 1, cell.z}}
                               : (oct_point){{0, 0, cell.z + 1}};
}

// Teardown's streams may lack their final block and checksum, so having every cell is enough.
static bool inflate_cells(placer *state, z_stream *stream, const oct_vox_model *model,
                          const cell_map *to_world) {
    oct_point cell = {0};
    for (uint64_t left = cell_count(model); left > 0;) {
        uint8_t indices[INFLATED_BYTES];
        const uInt count = left < sizeof indices ? (uInt)left : sizeof indices;
        stream->next_out = indices;
        stream->avail_out = count;
        const int status = inflate(stream, Z_SYNC_FLUSH);
        if (status == Z_MEM_ERROR)
            return oct_fail_no_memory(state->error);
        if (stream->avail_out > 0 || status == Z_DATA_ERROR)
            return oct_fail(state->error, OCTRAY_BAD_DATA, "its TDCZ data is damaged or cut off");
        for (uInt i = 0; i < count; i++) {
            if (indices[i] && !place_voxel(state, to_world, cell, indices[i]))
                return false;
            cell = next_cell(cell, model->size);
        }
        left -= count;
        if (!oct_check_cancel(state->file->context, state->error))
            return false;
    }
    return true;
}

static bool place_instance(placer *state, const oct_vox_instance *instance) {
    const oct_vox_model *model = instance->model;
    const cell_map to_world = map_of(instance);
    if (!oct_check_cancel(state->file->context, state->error))
        return false;
    if (!model->is_compressed)
        return place_records(state, model, &to_world);
    z_stream stream = {.next_in = model->data.data, .avail_in = (uInt)model->data.size};
    if (inflateInit(&stream) != Z_OK)
        return oct_fail_no_memory(state->error);
    const bool ok = inflate_cells(state, &stream, model, &to_world);
    inflateEnd(&stream);
    return ok;
}

// Where instances overlap, version 150 shows the later one and version 200 the earlier.
static const oct_vox_instance *instance_in_paint_order(const oct_vox_file *file, size_t index) {
    return &file->instances.items[file->version >= 200 ? file->instances.count - 1 - index : index];
}

// Replaces `voxels` with one layer's instances, or with all that are visible.
static bool place_instances(placer *state, int layer, oct_tree *voxels) {
    const oct_vox_file *file = state->file;
    for (size_t i = 0; i < file->instances.count; i++) {
        const oct_vox_instance *instance = instance_in_paint_order(file, i);
        const bool belongs =
            layer == OCT_WHOLE_SCENE ? !instance->is_hidden : instance->scene_layer == layer;
        if (belongs && !place_instance(state, instance))
            return oct_fail_in(state->error, "model %td", instance->model - file->models.items);
    }
    if (!oct_palette_tile_builder_flush(state->tiles, state->error))
        return false;
    oct_tree_clear(voxels);
    *voxels = state->painted;
    state->painted.root = OCT_EMPTY;
    return true;
}

static bool layers_are_interleaved(const oct_vox_file *file) {
    int highest = 0;
    for (size_t i = 0; i < file->instances.count; i++) {
        const oct_vox_instance *instance = instance_in_paint_order(file, i);
        if (!instance->is_hidden && instance->scene_layer < highest)
            return true;
        highest = instance->is_hidden ? highest : instance->scene_layer;
    }
    return false;
}

static bool place_visible(oct_tree *composite, void *state, const oct_context *context,
                          oct_error *error) {
    (void)context;
    (void)error;
    return place_instances(state, OCT_WHOLE_SCENE, composite);
}

static bool place_layers(placer *state, oct_layer *layers, int count) {
    oct_scene *scene = state->scene;
    for (int i = 0; i < count; i++)
        if (!place_instances(state, i, &layers[i].voxels))
            return false;
    if (state->outside > 0)
        oct_warn(state->file->context,
                 "voxels left out for lying outside their model's size: %" PRIu64, state->outside);

    if (!oct_scene_set_layers(scene, layers, count, state->file->context, state->error))
        return false;
    const int top = oct_layer_top_visible(scene);
    scene->active_layer = top < 0 ? 0 : top;
    // The file's order of objects, not of layers, decides overlaps. Where the two disagree, each
    // layer keeps its voxel, in the colour that the file shows.
    return !layers_are_interleaved(state->file) ||
           oct_scene_change(scene, OCT_WHOLE_SCENE, place_visible, state, state->file->context,
                            state->error);
}

static bool check_cell_count(const oct_vox_file *file, oct_error *error) {
    const oct_vox_instance *instances = file->instances.items;
    uint64_t cells = 0;
    for (size_t i = 0; i < file->instances.count; i++) {
        // A compressed stream can be padded, and takes time to read whatever it holds.
        const oct_vox_model *model = instances[i].model;
        const uint64_t words = model->data.size / RECORD_BYTES;
        cells += cell_count(model) > words ? cell_count(model) : words;
    }
    return cells <= MAX_PLACED_CELLS ||
           oct_fail(error, OCTRAY_OVER_LIMIT,
                    "its instances hold %" PRIu64 " voxels, more than the limit of %d", cells,
                    MAX_PLACED_CELLS);
}

bool oct_vox_place(oct_vox_file *file, oct_scene *scene, oct_error *error) {
    if (!check_cell_count(file, error))
        return false;
    oct_pool *pool = scene->voxels.pool;
    placer state = {.file = file, .scene = scene, .painted.pool = pool, .error = error};
    state.tiles = oct_palette_tile_builder_create(&state.painted, state.palette, error);
    if (!state.tiles)
        return false;
    oct_layer layers[OCT_MAX_LAYERS];
    const int count = list_layers(file, pool, layers);
    const bool ok = count == 0 || place_layers(&state, layers, count);
    for (int i = 0; i < count; i++)
        oct_tree_clear(&layers[i].voxels);
    oct_tree_clear(&state.painted);
    free(state.is_taken);
    oct_palette_tile_builder_destroy(state.tiles);
    return ok;
}
