#include "reading.h"

#include "support/dense.h"

#include <stdlib.h>

char warned[4096];
static oct_scene current;

static void collect(void *user, const char *message) {
    const size_t length = strlen(warned);
    snprintf(warned + length, sizeof warned - length, "%s\n", message);
}

const oct_context collecting_context = {.warnings = {collect, NULL}};

void put_bytes(sample *file, const void *data, size_t size) {
    assert_true(file->size + size <= sizeof file->data);
    memcpy(file->data + file->size, data, size);
    file->size += size;
}

void put_text(sample *file, const char *text) {
    put_bytes(file, text, strlen(text));
}

void release_scene(void) {
    oct_scene_release(&current);
}

// Reads from a copy of just that size, so that a sanitizer sees any byte read past it.
static bool try_reading(oct_pool *pool, const sample *file, size_t size, oct_error *error) {
    release_scene();
    oct_scene_init(&current, pool);
    warned[0] = 0;
    uint8_t *copy = malloc(size ? size : 1);
    memcpy(copy, file->data, size);
    oct_input input = oct_input_of_memory(file->name, copy, size);
    const bool ok = oct_scene_read(&current, &input, NULL, &collecting_context, error);
    free(copy);
    if (ok) {
        assert_tree_valid(&current.voxels);
    } else {
        assert_contains(error->message, file->name);
        release_scene();
    }
    return ok;
}

const oct_scene *read_sample(oct_pool *pool, const sample *file) {
    assert_ok(try_reading(pool, file, file->size, &error));
    return &current;
}

void assert_refused(oct_pool *pool, const sample *file, octray_status code, const char *cause) {
    oct_error error;
    assert_fails(try_reading(pool, file, file->size, &error), code);
    assert_contains(error.message, cause);
}

void assert_voxel(const oct_scene *scene, int x, int y, int z, oct_value value) {
    oct_value found = 0;
    if (!oct_tree_get(&scene->voxels, (oct_point){{x, y, z}}, &found))
        fail_msg("no voxel at %d %d %d", x, y, z);
    assert_int_equal(found, value);
}

void assert_every_truncation_is_refused(oct_pool *pool, const sample *file) {
    oct_error error;
    for (size_t size = 0; size < file->size; size++) {
        // Without its extension, a file that is cut within its signature is of no known format.
        const oct_input start = oct_input_of_memory(file->name, file->data, size);
        const bool is_unknown = size > 0 && !oct_format_of_input(&start);
        assert_fails(try_reading(pool, file, size, &error),
                     is_unknown ? OCTRAY_UNSUPPORTED : OCTRAY_BAD_DATA);
    }
}

static void assert_survives_lack_of_memory(oct_pool *pool, const sample *file) {
    const uint64_t count = oct_tree_voxel_count(&read_sample(pool, file)->voxels);
    release_scene();
    oct_error error;
    size_t limit = 0;
    const size_t before = oct_pool_set_limit(pool, limit);
    while (!try_reading(pool, file, file->size, &error)) {
        assert_int_equal(error.code, OCTRAY_NO_MEMORY);
        assert_int_equal(oct_pool_bytes(pool), 0);
        limit += 16;
        oct_pool_set_limit(pool, limit);
    }
    assert_true(limit > 0);
    assert_int_equal(oct_tree_voxel_count(&current.voxels), count);
    oct_pool_set_limit(pool, before);
}

void assert_survives_damage(oct_pool *pool, const sample *file) {
    assert_survives_lack_of_memory(pool, file);
    oct_error error;
    for (size_t size = 0; size < file->size; size++)
        if (!try_reading(pool, file, size, &error))
            assert_blames_content(&error);
    static sample damaged;
    test_random random = {1};
    for (int round = 0; round < 1500; round++) {
        damaged.name = file->name;
        memcpy(damaged.data, file->data, file->size);
        for (int bytes = random_int(&random, 1, 3); bytes > 0; bytes--)
            damaged.data[(size_t)random_real(&random, 0, (double)file->size)] =
                (uint8_t)random_int(&random, 0, round % 2 ? 255 : 8);
        if (!try_reading(pool, &damaged, file->size, &error))
            assert_blames_content(&error);
    }
    release_scene();
}
