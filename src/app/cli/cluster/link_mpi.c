#include "app/cli/cluster/link.h"

#include <mpi.h>

enum { TAG = 1 };

typedef union request_handle {
    cluster_transfer transfer;
    MPI_Request request;
} request_handle;

_Static_assert(sizeof(request_handle) == sizeof(cluster_transfer), "a transfer holds a request");

static MPI_Datatype unit;

static void start(int *rank, int *count) {
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, rank);
    MPI_Comm_size(MPI_COMM_WORLD, count);
    MPI_Type_contiguous(CLUSTER_LINK_UNIT, MPI_BYTE, &unit);
    MPI_Type_commit(&unit);
}

static void finish(void) {
    MPI_Type_free(&unit);
    MPI_Finalize();
}

static void abort_job(int status) {
    MPI_Abort(MPI_COMM_WORLD, status);
}

static bool probe(int *from, size_t *size) {
    int is_there = 0, units;
    MPI_Status status;
    // Open MPI checks its queue before it polls the network, so a second probe may find more.
    for (int attempt = 0; attempt < 2 && !is_there; attempt++)
        MPI_Iprobe(MPI_ANY_SOURCE, TAG, MPI_COMM_WORLD, &is_there, &status);
    if (!is_there)
        return false;
    MPI_Get_count(&status, unit, &units);
    *from = status.MPI_SOURCE;
    *size = (size_t)units * CLUSTER_LINK_UNIT;
    return true;
}

// NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker): is_done ends each request, by MPI_Test
static cluster_transfer begin_send(int to, const void *bytes, size_t size) {
    request_handle sent = {0};
    MPI_Isend(bytes, (int)(size / CLUSTER_LINK_UNIT), unit, to, TAG, MPI_COMM_WORLD, &sent.request);
    return sent.transfer;
}

static cluster_transfer begin_receive(int from, void *bytes, size_t size) {
    request_handle awaited = {0};
    MPI_Irecv(bytes, (int)(size / CLUSTER_LINK_UNIT), unit, from, TAG, MPI_COMM_WORLD,
              &awaited.request);
    return awaited.transfer;
}
// NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker)

static bool is_done(cluster_transfer *transfer) {
    request_handle tested = {*transfer};
    int has_ended;
    MPI_Test(&tested.request, &has_ended, MPI_STATUS_IGNORE);
    *transfer = tested.transfer;
    return has_ended;
}

const cluster_link cluster_mpi_link = {start,      finish,        abort_job, probe,
                                       begin_send, begin_receive, is_done};
