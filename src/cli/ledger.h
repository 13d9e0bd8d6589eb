// A batch's accounts: the pictures that are handed out and written, and the scenes that failed.
// A scene that fails does not stop the rest. Several threads may use a ledger at once.
#ifndef OCT_CLI_LEDGER_H
#define OCT_CLI_LEDGER_H

#include "base/file.h"
#include "cli/studio.h"

typedef struct cli_ledger cli_ledger;

typedef struct cli_ticket {
    int index, input; // of an output, and of its scene
    bool is_first;    // to be handed out for that scene
} cli_ticket;

cli_ledger *cli_ledger_open(const cli_batch *batch, oct_error *error);
// Before other threads use the ledger. `listener` hears of each scene's first failure, on the
// thread that reports it, and may use the ledger.
void cli_ledger_listen(cli_ledger *ledger, void (*listener)(void *user, int input), void *user);
// Says how many pictures are missing, and returns the exit status.
int cli_ledger_close(cli_ledger *ledger);

// Hands out the next picture. False once there are no more.
bool cli_ledger_take(cli_ledger *ledger, cli_ticket *ticket);
int cli_ledger_count_untaken(cli_ledger *ledger);

// Prints a scene's first error. No more of its pictures are handed out or written.
void cli_ledger_fail(cli_ledger *ledger, int input, const char *message);
bool cli_ledger_has_failed(cli_ledger *ledger, int input);
// The scene fails unless every rank that loads it has the same fingerprint.
void cli_ledger_compare(cli_ledger *ledger, int input, uint32_t fingerprint, int rank);

// Writes a picture's file and says so, with `remark` at the end of the line; or fails its scene.
void cli_ledger_write(cli_ledger *ledger, int index, oct_file_writer *writer, const void *user,
                      cli_making making, const char *remark);

#endif
