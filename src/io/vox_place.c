// Sets the voxels of a .vox file's instances.
#include "io/vox_file.h"

#include "tree/voxel_batch.h"

#include <inttypes.h>
#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

enum { MAX_PLACED_CELLS = 1 << 30, RECORD_BYTES = 4, MAX_SIDE = 256, INFLATED_BYTES = 1 << 14 };

typedef struct placer {
    const oct_vox_file *file;
    oct_scene *scene;
    oct_voxel_batch batch;
    oct_node leaves[OCT_VOX_COLORS]; // empty until used, so that the scene gets no spare material
    uint64_t *is_taken;              // a bit for each cell of a model, clear between models
    uint64_t outside;                // voxels outside their model's size
    oct_error *error;
} placer;

// The instance's transform, but from the model's low corner and between cells, not points.
static oct_vox_transform cell_transform(const oct_vox_instance *instance) {
    oct_vox_transform to_world = instance->transform;
    for (int row = 0; row < 3; row++) {
        const int32_t pivot = instance->model->size.axis[to_world.axis[row]] / 2;
        to_world.shift[row] += to_world.sign[row] > 0 ? -pivot : pivot - 1;
    }
    return to_world;
}

static bool place_voxel(placer *state, const oct_vox_transform *to_world, oct_point cell,
                        int index) {
    if (oct_node_is_empty(state->leaves[index])) {
        oct_value value = 0;
        if (!oct_vox_value(state->file, index, state->scene, &value, state->error))
            return false;
        state->leaves[index] = oct_solid(value);
    }
    int64_t at[3];
    for (int row = 0; row < 3; row++)
        at[row] =
            to_world->shift[row] + (int64_t)to_world->sign[row] * cell.axis[to_world->axis[row]];
    if (!oct_coord_in_range(at[0]) || !oct_coord_in_range(at[1]) || !oct_coord_in_range(at[2]))
        return oct_fail_out_of_range(state->error, at[0], at[1], at[2]);
    const oct_point voxel = {{(int32_t)at[0], (int32_t)at[1], (int32_t)at[2]}};
    return oct_voxel_batch_set(&state->batch, voxel, state->leaves[index], state->error);
}

static uint64_t *word_of(const placer *state, const uint8_t *record) {
    return &state->is_taken[((record[2] * MAX_SIDE + record[1]) * MAX_SIDE + record[0]) / 64];
}

// A cell's last record wins, and may empty it without erasing another instance. So the records are
// taken from the last, and each cell only once.
static bool place_records(placer *state, const oct_vox_model *model,
                          const oct_vox_transform *to_world) {
    const oct_box box = {.max = model->size};
    for (size_t end = model->data.size; end > 0; end -= RECORD_BYTES) {
        const uint8_t *record = model->data.data + end - RECORD_BYTES;
        const oct_point cell = {{record[0], record[1], record[2]}};
        uint64_t *word = word_of(state, record);
        const uint64_t bit = (uint64_t)1 << cell.x % 64;
        const bool counts = !(*word & bit) && record[3] != 0;
        *word |= bit;
        if (counts && !oct_box_holds(box, cell))
            state->outside++;
        else if (counts && !place_voxel(state, to_world, cell, record[3]))
            return false;
    }
    for (size_t start = 0; start < model->data.size; start += RECORD_BYTES)
        *word_of(state, model->data.data + start) = 0;
    return true;
}

static uint64_t cell_count(const oct_vox_model *model) {
    const oct_point size = model->size;
    return model->is_compressed ? (uint64_t)size.x * (uint64_t)size.y * (uint64_t)size.z
                                : model->data.size / RECORD_BYTES;
}

// Teardown's streams may lack their final block and checksum, so having every cell is enough.
static bool inflate_cells(placer *state, z_stream *stream, const oct_vox_model *model,
                          const oct_vox_transform *to_world) {
    oct_point cell = {0};
    for (uint64_t left = cell_count(model); left > 0;) {
        uint8_t indices[INFLATED_BYTES];
        const uInt count = left < sizeof indices ? (uInt)left : sizeof indices;
        stream->next_out = indices;
        stream->avail_out = count;
        const int status = inflate(stream, Z_SYNC_FLUSH);
        if (status == Z_MEM_ERROR)
            return oct_fail(state->error, "out of memory");
        if (stream->avail_out > 0 || status == Z_DATA_ERROR)
            return oct_fail(state->error, "its TDCZ data is damaged or cut off");
        for (uInt i = 0; i < count; i++) {
            if (indices[i] && !place_voxel(state, to_world, cell, indices[i]))
                return false;
            for (int axis = 0; axis < 3 && ++cell.axis[axis] == model->size.axis[axis]; axis++)
                cell.axis[axis] = 0;
        }
        left -= count;
    }
    return true;
}

static bool place_instance(placer *state, const oct_vox_instance *instance) {
    const oct_vox_model *model = instance->model;
    const oct_vox_transform to_world = cell_transform(instance);
    if (!model->is_compressed)
        return place_records(state, model, &to_world);
    z_stream stream = {.next_in = model->data.data, .avail_in = (uInt)model->data.size};
    if (inflateInit(&stream) != Z_OK)
        return oct_fail(state->error, "out of memory");
    const bool ok = inflate_cells(state, &stream, model, &to_world);
    inflateEnd(&stream);
    return ok;
}

// Where instances overlap, version 150 shows the later one and version 200 the earlier.
static bool place_instances(placer *state) {
    const oct_vox_file *file = state->file;
    const oct_vox_instance *instances = file->instances.items;
    const size_t count = file->instances.count;
    for (size_t i = 0; i < count; i++) {
        const oct_vox_instance *instance = &instances[file->version >= 200 ? count - 1 - i : i];
        if (!place_instance(state, instance))
            return oct_fail_in(state->error, "model %td",
                               instance->model - (const oct_vox_model *)file->models.items);
    }
    if (state->outside > 0)
        oct_warn(file->warnings, "voxels left out for lying outside their model's size: %" PRIu64,
                 state->outside);
    return oct_voxel_batch_flush(&state->batch, state->error);
}

static bool check_amount(const oct_vox_file *file, oct_error *error) {
    const oct_vox_instance *instances = file->instances.items;
    uint64_t cells = 0;
    for (size_t i = 0; i < file->instances.count; i++) {
        // A compressed stream can be padded, and takes time to read whatever it holds.
        const oct_vox_model *model = instances[i].model;
        const uint64_t words = model->data.size / RECORD_BYTES;
        cells += cell_count(model) > words ? cell_count(model) : words;
    }
    return cells <= MAX_PLACED_CELLS ||
           oct_fail(error, "its instances hold %" PRIu64 " voxels, more than the limit of %d",
                    cells, MAX_PLACED_CELLS);
}

bool oct_vox_place(const oct_vox_file *file, oct_scene *scene, oct_error *error) {
    if (!check_amount(file, error))
        return false;
    placer state = {.file = file, .scene = scene, .batch.tree = &scene->voxels, .error = error};
    state.is_taken = calloc(MAX_SIDE * MAX_SIDE * MAX_SIDE / 64, sizeof *state.is_taken);
    const bool ok = state.is_taken ? place_instances(&state) : oct_fail(error, "out of memory");
    free(state.is_taken);
    oct_voxel_batch_free(&state.batch);
    return ok;
}
