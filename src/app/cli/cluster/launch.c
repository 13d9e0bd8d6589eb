#include "app/cli/cluster/launch.h"

#include "io/text.h"
#include "os/file.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The innermost launcher comes first: mpirun may itself use srun. A batch script, and so each task
// of a Slurm array, has SLURM_NTASKS and SLURM_PROCID too, but only srun sets a step's tasks.
static const struct {
    const char *rank, *count;
} variables[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
    {"PMI_RANK", "PMI_SIZE"}, // MPICH and its kin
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

// Beside the program in a build, and among the libraries once installed.
static bool find_module(char *path, size_t size, oct_error *error) {
    char program[PATH_MAX] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) < 0)
        return oct_fail_with_errno(error, "find the MPI module", errno);
    const int length = (int)(oct_path_name(program) - program);
    snprintf(path, size, "%.*soctray-mpi.so", length, program);
    if (access(path, F_OK) != 0)
        snprintf(path, size, "%.*s%s/octray-mpi.so", length, program, OCT_MPI_FOLDER);
    return true;
}

const cluster_link *cluster_link_load(oct_error *error) {
    char path[2 * PATH_MAX];
    if (!find_module(path, sizeof path, error))
        return NULL;
    // Open MPI's own plug-ins expect its symbols to be global.
    void *module = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    const cluster_link *link = module ? dlsym(module, "cluster_mpi_link") : NULL;
    if (!link)
        oct_fail(error, OCTRAY_SYSTEM_FAILED, "MPI cannot be loaded: %s", dlerror());
    return link;
}

#else

const cluster_link *cluster_link_load(oct_error *error) {
    oct_fail(error, OCTRAY_UNSUPPORTED, "this octray was built without MPI");
    return NULL;
}

#endif
