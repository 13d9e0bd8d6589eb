#include "render/post/run.h"

enum { ROWS_PER_CHUNK = 16 };

typedef struct row_work {
    int rows;
    oct_row_job *job;
    const void *user;
} row_work;

static void run_chunk(void *user, int chunk, int worker) {
    (void)worker;
    const row_work *work = user;
    for (int y = chunk * ROWS_PER_CHUNK; y < (chunk + 1) * ROWS_PER_CHUNK && y < work->rows; y++)
        work->job(work->user, y);
}

void oct_run_rows(oct_workers *workers, int rows, oct_row_job *job, const void *user) {
    row_work work = {rows, job, user};
    oct_workers_run(workers, (rows + ROWS_PER_CHUNK - 1) / ROWS_PER_CHUNK, run_chunk, &work);
}
