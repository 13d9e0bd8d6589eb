#include "app/cli/batch/queue.h"

#include "app/cli/messages.h"
#include "os/clock.h"
#include "os/program.h"
#include "os/thread.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef struct account {
    atomic_bool has_failed;
    bool is_begun, has_fingerprint;
    uint32_t fingerprint;
    int rank; // that sent the fingerprint
} account;

struct cli_batch_queue {
    const cli_batch *batch;
    void (*listener)(void *user, int input);
    void *user;
    int wanted;
    atomic_int untaken, written;
    oct_mutex lock;
    int next;
    account scenes[];
};

cli_batch_queue *cli_batch_queue_open(const cli_batch *batch, oct_error *error) {
    cli_batch_queue *ledger =
        calloc(1, sizeof *ledger + (size_t)batch->inputs.count * sizeof(account));
    if (!ledger) {
        oct_fail_no_memory(error);
        return NULL;
    }
    ledger->batch = batch;
    ledger->untaken = ledger->wanted = cli_outputs_count_wanted(batch->outputs);
    return ledger;
}

void cli_batch_queue_listen(cli_batch_queue *ledger, void (*listener)(void *user, int input),
                            void *user) {
    ledger->listener = listener;
    ledger->user = user;
}

int cli_batch_queue_close(cli_batch_queue *ledger) {
    const int written = ledger->written, wanted = ledger->wanted;
    if (written < wanted && wanted > 1)
        oct_warn(&cli_context, "%s%d of %d pictures were written",
                 oct_was_interrupted() ? "interrupted: " : "", written, wanted);
    bool is_done = written == wanted;
    for (int input = 0; input < ledger->batch->inputs.count; input++)
        is_done &= !ledger->scenes[input].has_failed;
    free(ledger);
    return is_done ? CLI_DONE : CLI_FAILED;
}

bool cli_batch_queue_take(cli_batch_queue *ledger, cli_ticket *ticket) {
    const cli_outputs *outputs = ledger->batch->outputs;
    bool is_found = false;
    oct_mutex_lock(&ledger->lock);
    while (!is_found && ledger->next < outputs->count) {
        const int index = ledger->next++, input = index / outputs->frames;
        if (!outputs->paths[index])
            continue;
        account *scene = &ledger->scenes[input];
        *ticket = (cli_ticket){index, input, !scene->is_begun};
        scene->is_begun = true;
        ledger->untaken--;
        is_found = !scene->has_failed;
    }
    oct_mutex_unlock(&ledger->lock);
    return is_found;
}

int cli_batch_queue_count_untaken(cli_batch_queue *ledger) {
    return ledger->untaken;
}

void cli_batch_queue_fail(cli_batch_queue *ledger, int input, const char *message) {
    if (atomic_exchange(&ledger->scenes[input].has_failed, true))
        return;
    oct_warn(&cli_context, "error: %s", message);
    if (ledger->listener)
        ledger->listener(ledger->user, input);
}

bool cli_batch_queue_has_failed(cli_batch_queue *ledger, int input) {
    return ledger->scenes[input].has_failed;
}

void cli_batch_queue_compare(cli_batch_queue *ledger, int input, uint32_t fingerprint, int rank) {
    account *scene = &ledger->scenes[input];
    oct_mutex_lock(&ledger->lock);
    if (!scene->has_fingerprint) {
        scene->has_fingerprint = true;
        scene->fingerprint = fingerprint;
        scene->rank = rank;
    }
    oct_mutex_unlock(&ledger->lock);
    if (scene->fingerprint != fingerprint) {
        oct_error error;
        oct_fail(&error, OCTRAY_BAD_ARGUMENT, "%s: the scene is not the same on ranks %d and %d",
                 ledger->batch->inputs.values[input], scene->rank, rank);
        cli_batch_queue_fail(ledger, input, error.message);
    }
}

void cli_batch_queue_write(cli_batch_queue *ledger, int index, oct_file_writer *writer,
                           const void *user, cli_making making, const char *remark) {
    const cli_batch *batch = ledger->batch;
    const char *path = batch->outputs->paths[index];
    const int input = index / batch->outputs->frames;
    const double start = oct_seconds();
    oct_error error;
    if (cli_batch_queue_has_failed(ledger, input))
        return;
    if (!oct_file_write(path, writer, user, &error)) {
        cli_batch_queue_fail(ledger, input, error.message);
        return;
    }
    ledger->written++;
    if (!batch->is_quiet || making.was_stopped)
        fprintf(stderr, "wrote %s: %dx%d, %s%d sample%s, %.2f s%s\n", path, batch->job.width,
                batch->job.height, making.was_stopped ? "interrupted after " : "", making.samples,
                making.samples == 1 ? "" : "s", making.seconds + oct_seconds() - start, remark);
}
