// Reads scene files that tests build in memory.
#ifndef TESTS_IO_READING_H
#define TESTS_IO_READING_H

#include "support/files.h"

typedef struct sample {
    const char *name;
    size_t size;
    uint8_t data[1 << 18];
} sample;

void put_bytes(sample *file, const void *data, size_t size);
void put_text(sample *file, const char *text);

// Collects what it is told in `warned`, which each reading clears.
extern const oct_context collecting_context;
extern char warned[4096];

// The scene lasts until the next reading. A test must end with `release_scene` or a refusal.
const oct_scene *read_sample(oct_pool *pool, const sample *file);
void release_scene(void);
// The message must contain `cause`.
void assert_refused(oct_pool *pool, const sample *file, octray_status code, const char *cause);

typedef struct bad_text {
    const char *text;
    octray_status code;
    const char *cause;
} bad_text;

void assert_voxel(const oct_scene *scene, int x, int y, int z, oct_value value);

void assert_every_truncation_is_refused(oct_pool *pool, const sample *file);
// Cut, damaged or short of memory, it gives a valid tree or an error that names the file.
void assert_survives_damage(oct_pool *pool, const sample *file);

#endif
