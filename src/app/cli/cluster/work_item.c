#include "app/cli/cluster/work_item.h"

#include <stdlib.h>
#include <string.h>

// A work item's body. A result's is only a tile's sums, or those of each pixel of a direct pass.
typedef struct item_body {
    oct_render_params params;
    oct_render_mode mode;
    int width, height;
    bool transparent, is_split;
    int first_sample, samples;
    int left, top;   // of a tile
    int pixel_count; // of a direct pass; 0 for a tile
    // The pixels of a direct pass, or the sums of a tile that has samples: floats add up
    // differently in another order, so a later pass must start from them.
    uint32_t data[];
} item_body;

enum { ROW_BYTES = OCT_TILE_SIDE * sizeof(float) };

// ---- Tiles

typedef struct tile_origin {
    int left, top;
} tile_origin;

static tile_origin origin_of(const oct_film *film, int tile) {
    return (tile_origin){tile % film->tiles_across * OCT_TILE_SIDE,
                         tile / film->tiles_across * OCT_TILE_SIDE};
}

static size_t tile_bytes(const oct_film *film) {
    size_t size = 0;
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        size += film->channels[channel] ? OCT_TILE_SIDE * ROW_BYTES : 0;
    return size;
}

static void pack_tile(const oct_film *film, tile_origin at, unsigned char *bytes) {
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        for (int row = 0; film->channels[channel] && row < OCT_TILE_SIDE; row++, bytes += ROW_BYTES)
            memcpy(bytes, oct_film_sums(film, channel, at.left, at.top + row), ROW_BYTES);
}

static void unpack_tile(oct_film *film, tile_origin at, const unsigned char *bytes) {
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        for (int row = 0; film->channels[channel] && row < OCT_TILE_SIDE; row++, bytes += ROW_BYTES)
            memcpy(oct_film_sums(film, channel, at.left, at.top + row), bytes, ROW_BYTES);
}

static int tile_side(int remaining) {
    return remaining < OCT_TILE_SIDE ? remaining : OCT_TILE_SIDE;
}

static cluster_message *trace_tile(const oct_tile_context *tile_context, const item_body *given,
                                   int index) {
    oct_error error;
    oct_film tile;
    if (!oct_film_create(&tile, given->mode, given->transparent,
                         tile_side(given->width - given->left),
                         tile_side(given->height - given->top), &error) ||
        (given->is_split && !oct_film_split(&tile, &error)))
        cluster_fail(EXIT_FAILURE, &error);
    tile.tile_samples[0] = given->first_sample;
    if (given->first_sample > 0)
        unpack_tile(&tile, (tile_origin){0}, (const unsigned char *)given->data);
    oct_tile_context_trace(tile_context, given->left, given->top, &tile,
                           given->first_sample + given->samples);
    cluster_message *done =
        cluster_message_create(CLUSTER_WORK_ITEM_DONE, index, tile_bytes(&tile));
    pack_tile(&tile, (tile_origin){0}, done->body);
    oct_film_free(&tile);
    return done;
}

// ---- Direct passes

static cluster_message *trace_direct(const oct_tile_context *tile_context, const item_body *given,
                                     int index) {
    const oct_direct_pass_batch batch = {given->data, given->pixel_count, given->first_sample,
                                         given->samples};
    cluster_message *done = cluster_message_create(
        CLUSTER_WORK_ITEM_DONE, index, (size_t)batch.count * sizeof(oct_direct_pass_sums));
    oct_error error;
    if (!oct_tile_context_direct_pass(tile_context, &batch, given->transparent,
                                      (oct_direct_pass_sums *)done->body, &error))
        cluster_fail(EXIT_FAILURE, &error);
    return done;
}

// ---- Either

int cluster_round_size(const cluster_round *round) {
    return round->direct ? round->direct->batch_count : oct_film_tile_count(round->film);
}

static cluster_message *create_item(const cluster_round *round, int index, int first_sample,
                                    int samples, size_t data_bytes) {
    const oct_film *film = round->film;
    cluster_message *item =
        cluster_message_create(CLUSTER_WORK_ITEM, index, sizeof(item_body) + data_bytes);
    *(item_body *)item->body = (item_body){.params = *round->params,
                                           .mode = film->mode,
                                           .width = film->width,
                                           .height = film->height,
                                           .transparent = film->transparent,
                                           .is_split = oct_film_is_split(film),
                                           .first_sample = first_sample,
                                           .samples = samples};
    return item;
}

static cluster_message *create_direct_item(const cluster_round *round, int index) {
    const oct_direct_pass_batch *batch = &round->direct->batches[index];
    const size_t size = (size_t)batch->count * sizeof *batch->pixels;
    cluster_message *item = create_item(round, index, batch->first_sample, batch->samples, size);
    item_body *made = (item_body *)item->body;
    made->pixel_count = batch->count;
    memcpy(made->data, batch->pixels, size);
    return item;
}

static cluster_message *create_tile_item(const cluster_round *round, int index) {
    const oct_film *film = round->film;
    const int had = film->tile_samples[index];
    const tile_origin at = origin_of(film, index);
    cluster_message *item =
        create_item(round, index, had, round->samples - had, had > 0 ? tile_bytes(film) : 0);
    item_body *made = (item_body *)item->body;
    made->left = at.left;
    made->top = at.top;
    if (had > 0)
        pack_tile(film, at, (unsigned char *)made->data);
    return item;
}

cluster_message *cluster_work_item_create(const cluster_round *round, int index) {
    return round->direct ? create_direct_item(round, index) : create_tile_item(round, index);
}

cluster_message *cluster_work_item_do(cluster_message *item, const oct_render_scene *scene,
                                      oct_tracer *tracer, int worker) {
    const item_body *given = (const item_body *)item->body;
    const oct_tile_context tile_context = {tracer,         worker,       scene,
                                           &given->params, given->width, given->height};
    cluster_message *done =
        (given->pixel_count > 0 ? trace_direct : trace_tile)(&tile_context, given, item->number);
    free(item);
    oct_error error;
    if (!oct_snapshot_check(&scene->snapshot, &error))
        cluster_fail(EXIT_FAILURE, &error);
    return done;
}

void cluster_work_item_store(const cluster_round *round, const cluster_message *done) {
    if (round->direct) {
        const oct_direct_pass_batch *batch = &round->direct->batches[done->number];
        for (int i = 0; i < batch->count; i++)
            oct_direct_pass_deliver(
                round->direct, batch, i,
                (const float *)(done->body + (size_t)i * sizeof(oct_direct_pass_sums)));
    } else {
        unpack_tile(round->film, origin_of(round->film, done->number), done->body);
        round->film->tile_samples[done->number] = round->samples;
    }
}
