#include "app/cli/cluster/ranks.h"

#include "app/cli/messages.h"
#include "os/clock.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define MPI_OFF_ADVICE "OCTRAY_MPI=off lets each process render on its own"

enum { GRACE_SECONDS = 3 };

typedef struct shared_job {
    uint32_t fingerprint; // of the arguments and the program's version
    bool writes_png;
} shared_job;

static struct {
    cli_role role;
    shared_job job;
    bool has_begun;
} ranks;

static bool connect_to_others(cluster_launch launch, oct_error *error) {
    const cluster_link *link = cluster_link_load(error);
    if (!link || !cluster_messaging_start(link, &cli_context, error))
        return false;
    if (cluster_rank_count() == launch.count)
        return true;
    cluster_messaging_stop();
    return oct_fail(error, OCTRAY_SYSTEM_FAILED,
                    "MPI finds only %d: use the mpirun that octray was built for",
                    cluster_rank_count());
}

// The ranks cannot agree on who reports, so all but the first wait. If that fails too, mpirun ends
// them before they print.
static int fail_to_connect(cluster_launch launch, const oct_error *error) {
    if (launch.rank != CLUSTER_LEADER)
        oct_sleep(GRACE_SECONDS);
    oct_warn(&cli_context, "error: rank %d of %d: %s; " MPI_OFF_ADVICE, launch.rank, launch.count,
             error->message);
    return CLI_FAILED;
}

static uint32_t fingerprint_of(int count, char *const *arguments) {
    uLong sum = crc32_z(0, (const Bytef *)octray_version(), strlen(octray_version()));
    for (int i = 0; i < count; i++)
        sum = crc32_z(sum, (const Bytef *)arguments[i], strlen(arguments[i]) + 1);
    return (uint32_t)sum;
}

// False if the leader has nothing to hand out.
static bool await_job(void) {
    cluster_message *message = cluster_receive();
    const bool is_job = message->subject == CLUSTER_JOB;
    const uint32_t own = ranks.job.fingerprint;
    if (is_job)
        memcpy(&ranks.job, message->body, sizeof ranks.job);
    free(message);
    if (ranks.job.fingerprint != own)
        cluster_fail(
            CLI_WRONG_USAGE,
            &(oct_error){"its arguments or its version of octray are not rank 0's; " MPI_OFF_ADVICE,
                         OCTRAY_BAD_ARGUMENT});
    return is_job;
}

bool cli_ranks_join(int count, char *const *arguments, int *status) {
    const cluster_launch launch = cluster_launch_find();
    if (launch.count == 1)
        return true;
    oct_error error;
    if (!connect_to_others(launch, &error)) {
        *status = fail_to_connect(launch, &error);
        return false;
    }
    ranks.role = cluster_rank() == CLUSTER_LEADER ? CLI_LEADER : CLI_FOLLOWER;
    ranks.job.fingerprint = fingerprint_of(count, arguments);
    if (ranks.role == CLI_LEADER || await_job())
        return true;
    cluster_messaging_stop();
    *status = CLI_DONE; // the job's exit status is the leader's
    return false;
}

void cli_ranks_leave(void) {
    if (ranks.role == CLI_LEADER && !ranks.has_begun)
        cluster_tell_followers(CLUSTER_QUIT, 0, NULL, 0);
    if (ranks.role != CLI_ALONE)
        cluster_messaging_stop();
}

cli_role cli_ranks_role(void) {
    return ranks.role;
}

void cli_ranks_begin(bool writes_png) {
    ranks.job.writes_png = writes_png;
    ranks.has_begun = true;
    cluster_tell_followers(CLUSTER_JOB, 0, &ranks.job, sizeof ranks.job);
}

bool cli_ranks_write_png(void) {
    return ranks.job.writes_png;
}
