// The few MPI calls that octray needs, which are in a module, octray-mpi.so, and finding that.
#ifndef OCT_APP_CLI_CLUSTER_LINK_H
#define OCT_APP_CLI_CLUSTER_LINK_H

#include "base/error.h"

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

// Loads the module, which is never unloaded. NULL on failure.
const cluster_link *cluster_link_load(oct_error *error);

// This process's place among those that mpirun or srun started.
typedef struct cluster_launch {
    int rank, count; // 0 and 1 for a process on its own
} cluster_launch;

// From the environment alone. OCTRAY_MPI=off leaves every process on its own.
cluster_launch cluster_launch_find(void);

#endif
