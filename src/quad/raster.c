// A strip is a row of square tiles. Their codes rise from west to east, so each strip is a linear
// quadtree as it stands, and the picture is their superposition.
#include "quad/raster.h"

oct_rectangle oct_rectangle_in_dots(oct_rectangle pixels, int dot_level) {
    const int32_t up = (1 << dot_level) - 1;
    return (oct_rectangle){
        {pixels.min.row >> dot_level, pixels.min.column >> dot_level},
        {(pixels.max.row + up) >> dot_level, (pixels.max.column + up) >> dot_level}};
}

static size_t strip_size(const oct_raster *raster) {
    return (size_t)oct_rectangle_width(raster->frame) * OCT_STRIP_ROWS;
}

bool oct_raster_init(oct_raster *raster, oct_rectangle frame, int dot_level, oct_error *error) {
    *raster = (oct_raster){.frame = frame, .dot_level = dot_level};
    raster->strip = calloc(strip_size(raster), sizeof *raster->strip);
    return raster->strip || oct_fail_no_memory(error);
}

void oct_raster_free(oct_raster *raster) {
    for (size_t i = 0; i < raster->strips.count; i++)
        oct_linear_quadtree_clear(&raster->strips.items[i]);
    free(raster->strips.items);
    free(raster->strip);
    *raster = (oct_raster){0};
}

uint32_t *oct_raster_row(const oct_raster *raster, int32_t row) {
    return raster->strip +
           (size_t)(row % OCT_STRIP_ROWS) * (size_t)oct_rectangle_width(raster->frame);
}

static oct_quad_code first_tile(const oct_raster *raster, int32_t row) {
    const int level = raster->dot_level;
    return oct_quad_code_encode((oct_pixel){row << level, raster->frame.min.column << level},
                                OCT_STRIP_LEVEL + level);
}

static bool next_tile(const oct_raster *raster, oct_quad_code *tile) {
    return oct_quad_code_adjacent(tile, OCT_EAST, OCT_QUAD_MAX_DEPTH) &&
           oct_quad_code_decode(*tile).column >> raster->dot_level < raster->frame.max.column;
}

// ---- Decoding

static void paint(oct_raster *raster, oct_quad_code code, oct_value value) {
    const oct_rectangle frame = raster->frame;
    const oct_rectangle dots =
        oct_rectangle_in_dots(oct_quad_code_rectangle(code), raster->dot_level);
    const int32_t from = dots.min.column > frame.min.column ? dots.min.column : frame.min.column;
    const int32_t to = dots.max.column < frame.max.column ? dots.max.column : frame.max.column;
    for (int32_t row = dots.min.row; row < dots.max.row; row++) {
        uint32_t *line = oct_raster_row(raster, row);
        for (int32_t column = from; column < to; column++)
            line[column - frame.min.column] = OCT_BLACK_DOT | value;
    }
}

const uint32_t *oct_raster_decode_row(oct_raster *raster, const oct_linear_quadtree *tree,
                                      int32_t row) {
    if (row == raster->frame.min.row || row % OCT_STRIP_ROWS == 0) {
        memset(raster->strip, 0, strip_size(raster) * sizeof *raster->strip);
        oct_quad_code tile = first_tile(raster, row);
        do {
            const oct_quad_span found = oct_quad_search(oct_quad_all(tree), tile);
            for (size_t i = 0; i < found.count; i++) {
                const oct_quad_block *block = &found.first[i];
                paint(raster, oct_quad_covers(block, tile) ? tile : block->code, block->value);
            }
        } while (next_tile(raster, &tile));
    }
    return oct_raster_row(raster, row);
}

// ---- Encoding

typedef struct strip_encoder {
    const oct_raster *raster;
    uint32_t material;
    oct_linear_quadtree blocks;
} strip_encoder;

static uint32_t dot_at(const oct_raster *raster, int32_t row, int32_t column) {
    const oct_rectangle frame = raster->frame;
    const bool is_inside = row >= frame.min.row && row < frame.max.row &&
                           column >= frame.min.column && column < frame.max.column;
    return is_inside ? oct_raster_row(raster, row)[column - frame.min.column] : 0;
}

static bool is_uniform(const oct_raster *raster, oct_pixel corner, int32_t size, uint32_t dot) {
    for (int32_t row = corner.row; row < corner.row + size; row++)
        for (int32_t column = corner.column; column < corner.column + size; column++)
            if (dot_at(raster, row, column) != dot)
                return false;
    return true;
}

static void encode(strip_encoder *job, oct_quad_code cell, oct_pixel corner, int32_t size) {
    const uint32_t dot = dot_at(job->raster, corner.row, corner.column);
    if (size == 1 || is_uniform(job->raster, corner, size, dot)) {
        if (dot)
            oct_quad_append(&job->blocks, cell, oct_value_of(oct_value_color(dot), job->material));
        return;
    }
    const int32_t half = size / 2;
    for (oct_quadrant son = 0; son < OCT_QUADRANTS; son++)
        encode(job, oct_quad_code_son(cell, son),
               (oct_pixel){corner.row + son / 2 * half, corner.column + son % 2 * half}, half);
}

bool oct_raster_encode_row(oct_raster *raster, int32_t row, uint32_t material, oct_error *error) {
    if (row + 1 < raster->frame.max.row && (row + 1) % OCT_STRIP_ROWS != 0)
        return true;
    if (!OCT_LIST_RESERVE(&raster->strips, 1))
        return oct_fail_no_memory(error);
    strip_encoder job = {raster, material, {.depth = OCT_QUAD_MAX_DEPTH}};
    oct_quad_code tile = first_tile(raster, row);
    do
        encode(&job, tile,
               oct_rectangle_in_dots(oct_quad_code_rectangle(tile), raster->dot_level).min,
               OCT_STRIP_ROWS);
    while (next_tile(raster, &tile));
    raster->strips.items[raster->strips.count++] = job.blocks;
    raster->block_count += job.blocks.blocks.count;
    return raster->block_count <= OCT_MAX_QUAD_BLOCKS ? oct_quad_check(&job.blocks, error)
                                                      : oct_fail_too_many_blocks(error);
}

bool oct_raster_finish(const oct_raster *raster, oct_linear_quadtree *tree, oct_error *error) {
    return oct_quad_superpose(tree, raster->strips.items, raster->strips.count, error);
}
