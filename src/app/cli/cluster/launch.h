// Whether this process is one of several that mpirun or srun started, and the way to the others.
#ifndef OCT_APP_CLI_CLUSTER_LAUNCH_H
#define OCT_APP_CLI_CLUSTER_LAUNCH_H

#include "app/cli/cluster/link.h"
#include "base/error.h"

typedef struct cluster_launch {
    int rank, count; // 0 and 1 for a process on its own
} cluster_launch;

// From the environment alone. OCTRAY_MPI=off leaves every process on its own.
cluster_launch cluster_launch_find(void);

// Loads the MPI module, for good. NULL on failure.
const cluster_link *cluster_link_load(oct_error *error);

#endif
