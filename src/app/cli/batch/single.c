// A batch rendered by one process.
#include "app/cli/batch/queue.h"
#include "app/cli/messages.h"
#include "os/program.h"

static bool load(cli_batch_renderer *batch_renderer, int input, oct_error *error) {
    // While a scene loads there is no picture to save, so Ctrl+C quits.
    oct_interrupt_release();
    if (!cli_batch_renderer_load(batch_renderer, input, true, error))
        return false;
    if (!batch_renderer->batch->keeps_only_finished)
        oct_interrupt_catch();
    return true;
}

int cli_render_alone(cli_batch_renderer *batch_renderer) {
    oct_error error;
    cli_batch_queue *queue = cli_batch_queue_open(batch_renderer->batch, &error);
    if (!queue)
        return cli_failed(&error);
    for (cli_batch_item item; !oct_was_interrupted() && cli_batch_queue_take(queue, &item);) {
        cli_picture picture = {0};
        if ((!item.is_first || load(batch_renderer, item.input, &error)) &&
            cli_batch_renderer_render(batch_renderer, item.index, &picture, NULL, &error))
            cli_batch_queue_write(queue, item.index, cli_picture_encode, &picture, picture.stats,
                                  "");
        else
            cli_batch_queue_fail(queue, item.input, &error);
        oct_image_free(&picture.image);
    }
    oct_interrupt_release();
    return cli_batch_queue_close(queue);
}
