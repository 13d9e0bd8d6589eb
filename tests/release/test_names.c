// Opening and saving version1-names.octray keeps all its records, the materials' names among them.
// No public call gives those names, so this reads the saved file as its specification says.
#include "octray.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zstd.h>

#include <cmocka.h>

enum { HEADER_BYTES = 20, CHUNK_HEADER_BYTES = 12, CHECKSUM_BYTES = 4 };

typedef struct bytes {
    uint8_t data[4096];
    size_t size;
} bytes;

static size_t load_size(const uint8_t *at) {
    return at[0] | (size_t)at[1] << 8 | (size_t)at[2] << 16 | (size_t)at[3] << 24;
}

static bytes read_chunk(const char *path, const char *type) {
    bytes file = {0}, content = {0};
    FILE *stream = fopen(path, "rb");
    if (stream) {
        file.size = fread(file.data, 1, sizeof file.data, stream);
        fclose(stream);
    }
    for (size_t at = HEADER_BYTES; at + CHUNK_HEADER_BYTES < file.size;) {
        const size_t stored = load_size(file.data + at + 4);
        if (memcmp(file.data + at, type, 4) == 0)
            content.size = ZSTD_decompress(content.data, sizeof content.data,
                                           file.data + at + CHUNK_HEADER_BYTES, stored);
        at += CHUNK_HEADER_BYTES + stored + CHECKSUM_BYTES;
    }
    assert_in_range(content.size, 1, sizeof content.data);
    return content;
}

// A later release may add fields at the end of a record, and records at the end of a chunk.
static void assert_records_kept(const char *path, const char *type) {
    const bytes released = read_chunk(SAMPLE, type), saved = read_chunk(path, type);
    for (size_t from = 0, to = 0; from < released.size;) {
        const size_t size = load_size(released.data + from);
        assert_true(to < saved.size && load_size(saved.data + to) >= size);
        assert_memory_equal(saved.data + to + 4, released.data + from + 4, size);
        from += 4 + size;
        to += 4 + load_size(saved.data + to);
    }
}

static void every_record_is_kept(void **state) {
    static const char *const types[] = {"SCEN", "MATL", "CAMS", "LITE", "LAYR"};
    static const char *const names[] = {
        "Plain", "Frosted glass", "Doré",
        "A name of sixty-three bytes, which is the most that one can be."};
    char path[] = "/tmp/octray-test-XXXXXX.octray";
    assert_int_equal(close(mkstemps(path, sizeof ".octray" - 1)), 0);
    octray_scene *scene = octray_open(SAMPLE, NULL, NULL);
    assert_true(octray_save(scene, path, NULL, NULL));
    octray_close(scene);

    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        assert_records_kept(path, types[i]);
    const bytes materials = read_chunk(path, "MATL");
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        assert_non_null(memmem(materials.data, materials.size, names[i], strlen(names[i])));
    assert_int_equal(remove(path), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_record_is_kept)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
