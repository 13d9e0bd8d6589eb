// What only the program needs of the system, and never the library.
#ifndef OCT_OS_PROGRAM_H
#define OCT_OS_PROGRAM_H

#include "base/error.h"

// Call it first. A write past `ulimit -f` then fails like any other, and does not end the process.
void oct_program_start(void);

// After this the first Ctrl+C is only noted, and a second one ends the process.
void oct_interrupt_catch(void);
// Lets the first Ctrl+C end the process again.
void oct_interrupt_release(void);
bool oct_was_interrupted(void);

// The columns of standard error's terminal, or 0 unless it is one that can redraw a line.
int oct_terminal_width(void);

// Empty if it is not known.
void oct_host_name(char *name, size_t size);

// Loads a dynamic library for good, and finds a symbol in it. NULL on failure. If `is_global`, the
// libraries that it loads in turn see its symbols.
const void *oct_load_symbol(const char *library, const char *symbol, bool is_global,
                            oct_error *error);

#endif
