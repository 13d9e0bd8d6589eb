#include "seeds.h"

#include "parts.h"
#include "scene/layers.h"
#include "support/dense.h"

#include <stdlib.h>

oct_memory_stream write_to_memory(const oct_scene *scene, oct_scene_writer *write) {
    oct_memory_stream buffer;
    const oct_write_job job = {.scene = scene, .path = "fuzzed"};
    assert_ok(oct_memory_stream_open(&buffer, &error) && write(&job, buffer.stream, &error) &&
              oct_memory_stream_close(&buffer, &error));
    return buffer;
}

void make_small_scene(oct_scene *scene, int side) {
    const int low = -side / 3, high = low + side;
    dense_grid grid = dense_create((oct_box){{{low, low, low}}, {{high, high, high}}});
    dense_randomize(&grid, &(test_random){(uint64_t)side}, 2 * side, side);
    for (size_t i = 0; i < grid.size; i++)
        if (grid.cells[i] != DENSE_EMPTY)
            grid.cells[i] = oct_value_color((oct_value)grid.cells[i]);
    oct_tree voxels = dense_to_tree(&grid, scene->voxels.pool);
    assert_ok(oct_scene_take_voxels(scene, &voxels, &error));
    dense_free(&grid);
}

void seed_with_writer(oct_pool *pool, oct_scene_writer *write, seed_converter *convert,
                      seed_receiver *receive) {
    for (int side = 3; side <= 12; side *= 2) {
        oct_scene scene;
        oct_scene_init(&scene, pool);
        make_small_scene(&scene, side);
        const oct_memory_stream file = write_to_memory(&scene, write);
        oct_scene_release(&scene);
        convert(bytes_of_stream(&file), receive);
        free(file.bytes);
    }
}

void seed_as_it_is(oct_bytes file, seed_receiver *receive) {
    receive(file);
}

void seed_with_texts(const char *const *texts, seed_receiver *receive) {
    static sample wide;
    for (; *texts; texts++) {
        receive(bytes_of_text(*texts));
        wide.size = 0;
        put_number(&wide, 0xfeff, 2);
        for (const char *letter = *texts; *letter; letter++)
            put_number(&wide, (uint8_t)*letter, 2);
        receive(bytes_of_sample(&wide));
    }
}
