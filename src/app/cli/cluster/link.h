// The little that octray asks of MPI. It lies in a module of its own, octray-mpi.so.
#ifndef OCT_APP_CLI_CLUSTER_LINK_H
#define OCT_APP_CLI_CLUSTER_LINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Sizes are multiples of this, which lets MPI's int count more than 2 GB.
enum { CLUSTER_LINK_UNIT = 64 };

typedef uint64_t cluster_transfer;

// One thread makes all the calls, and none but `start` and `finish` waits. Messages from one rank
// to another stay in order. MPI itself ends the job if a call fails.
typedef struct cluster_link {
    void (*start)(int *rank, int *count);
    void (*finish)(void);
    void (*abort)(int status); // ends every rank
    bool (*probe)(int *from, size_t *size);
    // The bytes are borrowed until the transfer is done.
    cluster_transfer (*send)(int to, const void *bytes, size_t size);
    cluster_transfer (*receive)(int from, void *bytes, size_t size);
    bool (*is_done)(cluster_transfer *transfer);
} cluster_link;

// The module's one symbol.
extern const cluster_link cluster_mpi_link;

#endif
