// Answers each row of a table with a row on standard output, in order and in bounded memory. One
// thread reads ahead while the others answer. All that has arrived is answered before it waits for
// more, so a program can ask a row at a time.
#ifndef OCT_APP_CLI_ROW_STREAM_H
#define OCT_APP_CLI_ROW_STREAM_H

#include "app/cli/options/load.h"
#include "io/table/ray_csv.h"
#include "simd/isa.h"
#include "trace/ray.h"

enum { CLI_ANSWER_BYTES = 80 };

// It must not move while it is open.
typedef struct cli_rows {
    oct_input input;
    oct_row_kind kind;
    const char *units;  // in which the numbers are taken
    oct_ray_csv *table; // NULL until a pipe is first read
} cli_rows;

// A file, or standard input for "-". Close it unless this fails.
bool cli_rows_open(cli_rows *rows, const char *path, oct_row_kind kind, const char *units,
                   oct_error *error);
void cli_rows_close(cli_rows *rows);

// The scene that the rows ask about.
typedef struct cli_ray_scene {
    oct_scene *scene;
    oct_snapshot snapshot;
    oct_isa isa;
    double voxel_length; // in the units of --units
} cli_ray_scene;

// Close it even if this fails.
bool cli_ray_scene_open(cli_ray_scene *opened, const char *path, const cli_load_settings *load,
                        cli_integer units, oct_error *error);
void cli_ray_scene_close(cli_ray_scene *opened);

// Writes up to CLI_ANSWER_BYTES for each of 1 to OCT_WAVE_RAYS rows, which it may change. Returns
// where the text ends, or NULL on failure. Several threads may call it at once.
typedef char *cli_row_answerer(void *user, void *rows, size_t count, char *text, oct_error *error);

// The rows before a bad one still get their answers. With 0 threads there is one for each
// processor.
bool cli_rows_answer(cli_rows *rows, const char *header, cli_row_answerer *answer, void *user,
                     int threads, oct_error *error);

// Ends an answer with ",x,y,z,face,color" and a line break, and returns where that ends.
char *cli_put_voxel(char *text, const int32_t voxel[3], oct_face face, uint32_t color);

#endif
