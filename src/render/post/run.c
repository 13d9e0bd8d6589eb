#include "render/post/run.h"

enum { ROWS_IN_PIECE = 16 };

typedef struct row_work {
    int rows;
    oct_row_job *job;
    const void *user;
} row_work;

static void run_piece(void *user, int piece, int worker) {
    (void)worker;
    const row_work *work = user;
    for (int y = piece * ROWS_IN_PIECE; y < (piece + 1) * ROWS_IN_PIECE && y < work->rows; y++)
        work->job(work->user, y);
}

void oct_run_rows(oct_workers *workers, int rows, oct_row_job *job, const void *user) {
    row_work work = {rows, job, user};
    oct_workers_run(workers, (rows + ROWS_IN_PIECE - 1) / ROWS_IN_PIECE, run_piece, &work);
}
