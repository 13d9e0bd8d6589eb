// Ctrl+C as a request to finish early.
#ifndef OCT_APP_CLI_INTERRUPT_H
#define OCT_APP_CLI_INTERRUPT_H

#include <stdbool.h>

// From now on the first Ctrl+C is only noted, and a second one ends the process.
void cli_interrupt_catch(void);
// Ctrl+C ends the process again.
void cli_interrupt_release(void);
bool cli_was_interrupted(void);

#endif
