#include "app/cli/cluster/work_item.h"

#include <stdlib.h>
#include <string.h>

// A piece's body. A done one has only a tile's sums, or those of each sketched pixel.
typedef struct order {
    oct_render_params shot;
    oct_render_mode mode;
    int width, height;
    bool transparent, is_split;
    int first_sample, samples;
    int left, top;   // of a tile
    int pixel_count; // of a batch of sketches; 0 for a tile
    // The pixels to sketch, or the sums of a tile that has samples: floats add up differently in
    // another order, so a later pass must start from them.
    uint32_t data[];
} order;

enum { ROW_BYTES = OCT_TILE_SIDE * sizeof(float) };

// ---- Tiles

typedef struct corner {
    int left, top;
} corner;

static corner corner_of(const oct_film *film, int tile) {
    return (corner){tile % film->tiles_across * OCT_TILE_SIDE,
                    tile / film->tiles_across * OCT_TILE_SIDE};
}

static size_t tile_bytes(const oct_film *film) {
    size_t size = 0;
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        size += film->channels[channel] ? OCT_TILE_SIDE * ROW_BYTES : 0;
    return size;
}

static float *row_of(const oct_film *film, int channel, corner at, int row) {
    return film->channels[channel] + (size_t)(at.top + row) * film->stride + at.left;
}

static void pack_tile(const oct_film *film, corner at, unsigned char *bytes) {
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        for (int row = 0; film->channels[channel] && row < OCT_TILE_SIDE; row++, bytes += ROW_BYTES)
            memcpy(bytes, row_of(film, channel, at, row), ROW_BYTES);
}

static void unpack_tile(oct_film *film, corner at, const unsigned char *bytes) {
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        for (int row = 0; film->channels[channel] && row < OCT_TILE_SIDE; row++, bytes += ROW_BYTES)
            memcpy(row_of(film, channel, at, row), bytes, ROW_BYTES);
}

static int tile_side(int remaining) {
    return remaining < OCT_TILE_SIDE ? remaining : OCT_TILE_SIDE;
}

static cluster_message *trace_tile(const oct_tile_context *easel, const order *given, int index) {
    oct_error error;
    oct_film tile;
    if (!oct_film_create(&tile, given->mode, given->transparent,
                         tile_side(given->width - given->left),
                         tile_side(given->height - given->top), &error) ||
        (given->is_split && !oct_film_split(&tile, &error)))
        cluster_fail(EXIT_FAILURE, error.message);
    tile.tile_samples[0] = given->first_sample;
    if (given->first_sample > 0)
        unpack_tile(&tile, (corner){0}, (const unsigned char *)given->data);
    oct_tile_context_trace(easel, given->left, given->top, &tile,
                           given->first_sample + given->samples);
    cluster_message *done =
        cluster_message_create(CLUSTER_WORK_ITEM_DONE, index, tile_bytes(&tile));
    pack_tile(&tile, (corner){0}, done->body);
    oct_film_free(&tile);
    return done;
}

// ---- Sketches

static cluster_message *sketch_batch(const oct_tile_context *easel, const order *given, int index) {
    const oct_direct_pass_batch batch = {given->data, given->pixel_count, given->first_sample,
                                         given->samples};
    cluster_message *done = cluster_message_create(
        CLUSTER_WORK_ITEM_DONE, index, (size_t)batch.count * sizeof(oct_direct_pass_sums));
    oct_error error;
    if (!oct_tile_context_direct_pass(easel, &batch, given->transparent,
                                      (oct_direct_pass_sums *)done->body, &error))
        cluster_fail(EXIT_FAILURE, error.message);
    return done;
}

// ---- Either

int cluster_round_size(const cluster_round *round) {
    return round->sketches ? round->sketches->batch_count
                           : round->film->tiles_across * round->film->tiles_down;
}

static cluster_message *start_piece(const cluster_round *round, int index, int first_sample,
                                    int samples, size_t data_bytes) {
    const oct_film *film = round->film;
    cluster_message *piece =
        cluster_message_create(CLUSTER_WORK_ITEM, index, sizeof(order) + data_bytes);
    *(order *)piece->body = (order){.shot = *round->shot,
                                    .mode = film->mode,
                                    .width = film->width,
                                    .height = film->height,
                                    .transparent = film->transparent,
                                    .is_split = oct_film_is_split(film),
                                    .first_sample = first_sample,
                                    .samples = samples};
    return piece;
}

static cluster_message *order_sketches(const cluster_round *round, int index) {
    const oct_direct_pass_batch *batch = &round->sketches->batches[index];
    const size_t size = (size_t)batch->count * sizeof *batch->pixels;
    cluster_message *piece = start_piece(round, index, batch->first_sample, batch->samples, size);
    order *made = (order *)piece->body;
    made->pixel_count = batch->count;
    memcpy(made->data, batch->pixels, size);
    return piece;
}

static cluster_message *order_tile(const cluster_round *round, int index) {
    const oct_film *film = round->film;
    const int had = film->tile_samples[index];
    const corner at = corner_of(film, index);
    cluster_message *piece =
        start_piece(round, index, had, round->samples - had, had > 0 ? tile_bytes(film) : 0);
    order *made = (order *)piece->body;
    made->left = at.left;
    made->top = at.top;
    if (had > 0)
        pack_tile(film, at, (unsigned char *)made->data);
    return piece;
}

cluster_message *cluster_work_item_create(const cluster_round *round, int index) {
    return round->sketches ? order_sketches(round, index) : order_tile(round, index);
}

cluster_message *cluster_work_item_do(cluster_message *piece, const oct_render_scene *stage,
                                      oct_tracer *tracer, int worker) {
    const order *given = (const order *)piece->body;
    const oct_tile_context easel = {tracer,       worker,       stage,
                                    &given->shot, given->width, given->height};
    cluster_message *done =
        (given->pixel_count > 0 ? sketch_batch : trace_tile)(&easel, given, piece->number);
    free(piece);
    oct_error error;
    if (!oct_snapshot_check(&stage->snapshot, &error))
        cluster_fail(EXIT_FAILURE, error.message);
    return done;
}

void cluster_work_item_keep(const cluster_round *round, const cluster_message *done) {
    if (round->sketches) {
        const oct_direct_pass_batch *batch = &round->sketches->batches[done->number];
        for (int i = 0; i < batch->count; i++)
            oct_direct_pass_deliver(
                round->sketches, batch, i,
                (const float *)(done->body + (size_t)i * sizeof(oct_direct_pass_sums)));
    } else {
        unpack_tile(round->film, corner_of(round->film, done->number), done->body);
        round->film->tile_samples[done->number] = round->samples;
    }
}
