// Prints results as they come, as text or as the members of one JSON object.
#ifndef TESTS_BENCH_EDIT_TABLE_H
#define TESTS_BENCH_EDIT_TABLE_H

#include <stdbool.h>

typedef struct bench_run {
    bool json;
    int rounds;
    int table_count, row_count;
    const struct column *columns;
} bench_run;

typedef struct column {
    const char *name; // NULL after the last
    int decimals;
} column;

void table_start(bench_run *run, const char *name, const column *columns);
// A number that is not finite was not measured.
void table_row(bench_run *run, const char *name, const double *numbers);
void tables_end(const bench_run *run);

#endif
