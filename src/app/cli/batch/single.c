#include "app/cli/batch/single.h"

#include "app/cli/batch/queue.h"
#include "app/cli/messages.h"
#include "os/program.h"

static bool load(cli_batch_renderer *studio, int input, oct_error *error) {
    // While a scene loads there is no picture to save, so Ctrl+C quits.
    oct_interrupt_release();
    if (!cli_batch_renderer_load(studio, input, true, error))
        return false;
    if (!studio->batch->keeps_only_finished)
        oct_interrupt_catch();
    return true;
}

int cli_render_alone(cli_batch_renderer *studio) {
    oct_error error;
    cli_batch_queue *ledger = cli_batch_queue_open(studio->batch, &error);
    if (!ledger)
        return cli_failed(&error);
    for (cli_ticket ticket; !oct_was_interrupted() && cli_batch_queue_take(ledger, &ticket);) {
        cli_picture picture = {0};
        if ((!ticket.is_first || load(studio, ticket.input, &error)) &&
            cli_batch_renderer_render(studio, ticket.index, NULL, &picture, &error))
            cli_batch_queue_write(ledger, ticket.index, cli_picture_encode, &picture,
                                  picture.making, "");
        else
            cli_batch_queue_fail(ledger, ticket.input, error.message);
        oct_image_free(&picture.image);
    }
    oct_interrupt_release();
    return cli_batch_queue_close(ledger);
}
