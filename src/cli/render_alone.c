#include "cli/render_alone.h"

#include "cli/interrupt.h"
#include "cli/ledger.h"
#include "cli/messages.h"

static bool load(cli_studio *studio, int input, oct_error *error) {
    // While a scene loads there is no picture to save, so Ctrl+C quits.
    cli_interrupt_release();
    if (!cli_studio_load(studio, input, true, error))
        return false;
    if (!studio->batch->keeps_only_finished)
        cli_interrupt_catch();
    return true;
}

int cli_render_alone(cli_studio *studio) {
    oct_error error;
    cli_ledger *ledger = cli_ledger_open(studio->batch, &error);
    if (!ledger)
        return cli_failed(&error);
    for (cli_ticket ticket; !cli_was_interrupted() && cli_ledger_take(ledger, &ticket);) {
        cli_picture picture = {0};
        if ((!ticket.is_first || load(studio, ticket.input, &error)) &&
            cli_studio_render(studio, ticket.index, NULL, &picture, &error))
            cli_ledger_write(ledger, ticket.index, cli_picture_encode, &picture, picture.making,
                             "");
        else
            cli_ledger_fail(ledger, ticket.input, error.message);
        oct_image_free(&picture.image);
    }
    cli_interrupt_release();
    return cli_ledger_close(ledger);
}
