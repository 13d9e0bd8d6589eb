// Seeds from the product's own writers.
#ifndef TESTS_FUZZ_SEEDS_H
#define TESTS_FUZZ_SEEDS_H

#include "io/format.h"
#include "targets.h"

// The caller frees `bytes`.
oct_memory_stream write_to_memory(const oct_scene *scene, oct_scene_writer *write);

static inline oct_bytes bytes_of_stream(const oct_memory_stream *buffer) {
    return (oct_bytes){(const uint8_t *)buffer->bytes, buffer->size};
}

// Random blocks in a cube of this side across the origin, in a scene fresh from oct_scene_init.
void make_small_scene(oct_scene *scene, int side);

// Gives the files of a few small scenes, for `convert` to make seeds of.
typedef void seed_converter(oct_bytes file, seed_receiver *receive);
void seed_with_writer(oct_pool *pool, oct_scene_writer *write, seed_converter *convert,
                      seed_receiver *receive);
seed_converter seed_as_it_is;

// The texts end with NULL. Each is also given as UTF-16.
void seed_with_texts(const char *const *texts, seed_receiver *receive);

#endif
