#include "app/cli/cluster/link.h"

#include "io/text.h"
#include "os/path.h"
#include "os/program.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

// The innermost launcher comes first: mpirun may itself use srun. A batch script, and so each task
// of a Slurm array, has SLURM_NTASKS and SLURM_PROCID too, but only srun sets a step's tasks.
static const struct {
    const char *rank, *count;
} variables[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
    {"PMI_RANK", "PMI_SIZE"}, // MPICH and its derivatives
    {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
};

static bool read_variable(const char *name, int *value) {
    const char *text = getenv(name);
    int64_t number;
    if (!text || !oct_parse_integer(text, &number) || number < 0 || number > INT_MAX)
        return false;
    *value = (int)number;
    return true;
}

cluster_launch cluster_launch_find(void) {
    const char *choice = getenv("OCTRAY_MPI");
    const bool is_off = choice && strcmp(choice, "off") == 0;
    for (size_t i = 0; !is_off && i < sizeof variables / sizeof *variables; i++) {
        cluster_launch found;
        if (read_variable(variables[i].rank, &found.rank) &&
            read_variable(variables[i].count, &found.count) && found.rank < found.count)
            return found;
    }
    return (cluster_launch){0, 1};
}

#ifdef OCT_MPI_FOLDER

const cluster_link *cluster_link_load(oct_error *error) {
    char folder[OCT_MAX_PATH], path[2 * OCT_MAX_PATH];
    if (!oct_program_folder(folder, error))
        return NULL;
    // It is beside the program in a build, and among the libraries once installed.
    snprintf(path, sizeof path, "%s/octray-mpi.so", folder);
    if (!oct_file_exists(oct_path_info(path)))
        snprintf(path, sizeof path, "%s/%s/octray-mpi.so", folder, OCT_MPI_FOLDER);
    // Open MPI's own plug-ins expect its symbols to be global.
    const cluster_link *link = oct_load_symbol(path, "cluster_mpi_link", true, error);
    if (!link)
        oct_fail_in(error, "MPI cannot be loaded");
    return link;
}

#else

const cluster_link *cluster_link_load(oct_error *error) {
    oct_fail(error, OCTRAY_UNSUPPORTED, "this octray was built without MPI");
    return NULL;
}

#endif
