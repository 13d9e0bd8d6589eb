// The .octray file, as chunks.h describes.
#include "chunks.h"
#include "io/format.h"
#include "io/native_scene.h"
#include "scene_checks.h"
#include "seeds.h"

#include <stdlib.h>

static bool run(oct_pool *pool, oct_bytes input) {
    return read_and_check(pool, oct_native_format.read, file_of_chunks(input));
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    seed_with_writer(pool, oct_native_format.write, seed_with_chunks, receive);
    oct_scene scene;
    oct_scene_init(&scene, pool);
    native_scene_make(&scene);
    const oct_memory_stream file = write_to_memory(&scene, oct_native_format.write);
    oct_scene_release(&scene);
    seed_with_chunks(bytes_of_stream(&file), receive);
    free(file.bytes);
}

const fuzz_target octray_target = {"octray", run, make_seeds};
