#include "app/cli/row_stream.h"

#include "api/open.h"
#include "app/cli/messages.h"
#include "app/cli/options/units.h"
#include "base/decimal.h"
#include "base/strings.h"
#include "os/handle.h"
#include "os/workers.h"
#include "trace/wave.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// The one thread that reads cannot keep more batches than this busy.
enum { MAX_BATCHES = 8 };

typedef struct row_batch {
    double rows[OCT_WAVE_RAYS][OCT_ROW_VALUES];
    size_t count;
    char text[OCT_WAVE_RAYS * CLI_ANSWER_BYTES];
    const char *end; // of the text, or NULL with an error
    oct_error error;
} row_batch;

// In each round one set of batches is filled, and the set from the round before is answered.
typedef struct row_pipeline {
    const cli_row_query *query;
    cli_ray_scene scene;
    oct_input input;
    oct_ray_csv *table; // NULL until a pipe is first read
    row_batch *filling, *answering;
    int set_size, filled;
    bool is_at_end, has_bad_row, has_warned;
    oct_error bad_row;
} row_pipeline;

static bool start_table(row_pipeline *work, oct_error *error) {
    if (!work->table)
        work->table = oct_ray_csv_open(&work->input, work->query->kind, &cli_context, error);
    return work->table != NULL;
}

static void warn_of_other_units(row_pipeline *work) {
    const char *taken = cli_units_name(work->query->units);
    const char *stated = oct_ray_csv_other_unit(work->table, taken);
    if (work->has_warned || !stated)
        return;
    work->has_warned = true;
    oct_warn(&cli_context, "%s: the table says %s, but is read in %s: see --units",
             work->input.name, stated, taken);
}

// Takes only the rows that have arrived: it does not wait.
static void fill_batches(row_pipeline *work) {
    oct_ray_csv *table = work->table;
    bool has_more = !work->is_at_end;
    for (work->filled = 0; has_more && work->filled < work->set_size;) {
        row_batch *next = &work->filling[work->filled];
        work->has_bad_row =
            !oct_ray_csv_read(table, next->rows, OCT_WAVE_RAYS, &next->count, &work->bad_row);
        work->is_at_end = work->has_bad_row || oct_ray_csv_is_at_end(table);
        has_more = next->count == OCT_WAVE_RAYS && !work->is_at_end;
        work->filled += next->count > 0;
    }
    warn_of_other_units(work);
}

static void fill_or_answer(void *user, int index, int worker) {
    (void)worker;
    row_pipeline *work = user;
    if (index == 0) {
        fill_batches(work);
        return;
    }
    row_batch *own = &work->answering[index - 1];
    own->end = work->query->answer(&work->scene, own->rows, own->count, own->text, &own->error);
}

static bool write_answers(const row_batch *batches, int count, oct_error *error) {
    for (const row_batch *each = batches; each < batches + count; each++) {
        if (!each->end) {
            *error = each->error;
            return false;
        }
        fwrite(each->text, 1, (size_t)(each->end - each->text), stdout);
    }
    return cli_flush_output(error);
}

static bool run_rounds(row_pipeline *work, oct_workers *workers, oct_error *error) {
    do {
        row_batch *answered = work->answering;
        work->answering = work->filling;
        work->filling = answered;
        const int count = work->filled;
        oct_workers_run(workers, 1 + count, fill_or_answer, work);
        if (!write_answers(work->answering, count, error))
            return false;
        if (work->filled == 0 && !work->is_at_end)
            oct_input_wait(&work->input, INFINITY);
    } while (work->filled > 0 || !work->is_at_end);
    if (work->has_bad_row)
        *error = work->bad_row;
    return !work->has_bad_row;
}

static bool answer_table(row_pipeline *work, oct_error *error) {
    oct_workers *workers = oct_workers_create((int)work->query->load->threads.value, error);
    if (!workers)
        return false;
    const int wanted = 2 * oct_workers_count(workers) - 1;
    work->set_size = wanted < MAX_BATCHES ? wanted : MAX_BATCHES;
    row_batch *batches = malloc(2 * (size_t)work->set_size * sizeof *batches);
    bool ok = false;
    if (batches) {
        work->filling = batches;
        work->answering = batches + work->set_size;
        puts(work->query->header);
        ok =
            cli_flush_output(error) && start_table(work, error) && run_rounds(work, workers, error);
    } else {
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the rows");
    }
    free(batches);
    oct_workers_destroy(workers);
    return ok;
}

static bool answer_only_row(row_pipeline *work, oct_error *error) {
    char text[CLI_ANSWER_BYTES];
    const char *end = work->query->answer(&work->scene, work->query->only_row, 1, text, error);
    if (end)
        printf("%s\n%.*s", work->query->header, (int)(end - text), text);
    return end != NULL;
}

static bool load_and_answer(row_pipeline *work, oct_error *error) {
    const cli_row_query *query = work->query;
    const char *path = query->paths.values[0];
    const oct_open_options options = cli_open_options(query->load, true);
    // A wrong OCTRAY_KERNEL is reported before a long load.
    oct_scene *scene =
        oct_isa_choose(&work->scene.isa, error) ? oct_scene_load(path, &options, error) : NULL;
    const bool ok =
        scene &&
        cli_voxel_length(query->units, scene->cell_size, path, &work->scene.voxel_length, error) &&
        oct_scene_snapshot(scene, &work->scene.snapshot, error) &&
        (query->paths.count > 1 ? answer_table : answer_only_row)(work, error);
    oct_snapshot_release(&work->scene.snapshot);
    oct_scene_unload(scene);
    return ok;
}

bool cli_answer_rows(const cli_row_query *query, oct_error *error) {
    // Standard input is not opened again by name, which would rewind a file and fail on a socket.
    row_pipeline work = {query,
                         .input = {.name = "standard input", .file = oct_handle_of_stream(stdin)}};
    if (query->paths.count == 1)
        return load_and_answer(&work, error);
    const char *path = query->paths.values[1];
    if (strcmp(path, "-") != 0 && !oct_input_open_unread(&work.input, path, error))
        return false;
    // A bad file is refused before the scene is loaded. A program may wait for our header first.
    const bool may_block = oct_handle_info(work.input.file).kind == OCT_FILE_PIPE ||
                           oct_handle_is_terminal(work.input.file);
    const bool ok = (may_block || start_table(&work, error)) && load_and_answer(&work, error);
    oct_ray_csv_close(work.table);
    oct_input_close(&work.input);
    return ok;
}

char *cli_put_voxel(char *text, const int32_t voxel[3], oct_face face, uint32_t color) {
    for (int axis = 0; axis < 3; axis++) {
        *text++ = ',';
        text = oct_print_integer(text, voxel[axis]);
    }
    *text++ = ',';
    text = oct_stpcpy(oct_stpcpy(text, oct_face_name(face)), ",#");
    for (int shift = 20; shift >= 0; shift -= 4)
        *text++ = "0123456789abcdef"[color >> shift & 15];
    *text++ = '\n';
    return text;
}
