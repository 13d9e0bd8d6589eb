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

// The scene that the rows ask about.
typedef struct cli_ray_scene {
    oct_snapshot snapshot;
    oct_isa isa;
    double voxel_length; // in the units of --units
} cli_ray_scene;

// Writes up to CLI_ANSWER_BYTES for each of 1 to OCT_WAVE_RAYS rows, which it may change. Returns
// where the text ends, or NULL on failure. Several threads may call it at once.
typedef char *cli_row_answerer(const cli_ray_scene *scene, void *rows, size_t count, char *text,
                               oct_error *error);

typedef struct cli_row_query {
    cli_operands paths; // of the scene, and of the table, which is "-" for standard input
    const cli_load_settings *load;
    cli_integer units;
    oct_row_kind kind;
    const char *header;
    cli_row_answerer *answer;
    void *only_row; // answered if the table has no path
} cli_row_query;

// The rows before a bad one still get their answers.
bool cli_answer_rows(const cli_row_query *query, oct_error *error);

// Ends an answer with ",x,y,z,face,color" and a line break, and returns where that ends.
char *cli_put_voxel(char *text, const int32_t voxel[3], oct_face face, uint32_t color);

#endif
