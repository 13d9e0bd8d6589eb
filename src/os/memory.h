// Virtual memory, and the limit on the memory of the process.
#ifndef OCT_OS_MEMORY_H
#define OCT_OS_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Reserves addresses with no memory behind them, and asks for huge pages there. NULL on failure.
void *oct_memory_reserve(size_t bytes);
// Makes whole pages of a reservation usable. They start as zeros.
bool oct_memory_commit(void *start, size_t bytes);
// Frees a whole reservation.
void oct_memory_release(void *start, size_t bytes);

// The most bytes that the process may commit (`ulimit -d`), or UINT64_MAX if there is no limit.
uint64_t oct_process_memory_limit(void);

#endif
