// Messages between ranks. A thread of its own makes every MPI call, so that messages move while
// the rest trace, and it sleeps between looks, where MPI's own waiting would spin a core.
//
// Any thread may send and receive. Rank 0 leads the job, and the others are its followers.
#ifndef OCT_APP_CLI_CLUSTER_MESSAGING_H
#define OCT_APP_CLI_CLUSTER_MESSAGING_H

#include "app/cli/cluster/link.h"
#include "base/context.h"

enum { CLUSTER_LEADER = 0 };

// With what a message's `number` and body hold.
typedef enum cluster_subject {
    // From the leader
    CLUSTER_JOB,          // 0; what a follower must know of it
    CLUSTER_RENDER_FRAME, // the picture's index; its ticket
    CLUSTER_DROP_FRAMES,  // the index of an input that has failed
    CLUSTER_START_TILES,  // the input's index
    CLUSTER_WORK_ITEM,    // its index in the round; see piece.h
    CLUSTER_END_TILES,    // one for each of the follower's threads
    CLUSTER_QUIT,
    // From a follower
    CLUSTER_SCENE_LOADED,   // the input's index; the scene's fingerprint and more
    CLUSTER_SCENE_FAILED,   // the input's index; text. The job goes on with the other inputs
    CLUSTER_FRAME_DONE,     // the picture's index; a note of its making, and its file
    CLUSTER_WORK_ITEM_DONE, // as CLUSTER_WORK_ITEM
    CLUSTER_FAILURE,        // the exit status; text
    CLUSTER_GOODBYE,
} cluster_subject;

// It goes as it is, for the ranks run one version of the program. Free it with free().
typedef struct cluster_message {
    struct cluster_message *next; // the post's own, like `transfer`
    cluster_transfer transfer;
    int rank;                // where it goes, or whence it came
    cluster_subject subject; // from here on it is sent
    int number;
    size_t size; // of the body
    _Alignas(max_align_t) unsigned char body[];
} cluster_message;

// Once in a process. Only the leader uses `print`, for the job's first failure.
bool cluster_post_start(const cluster_link *link, oct_context print, oct_error *error);
// Sends what is left, and waits for every rank to stop too.
void cluster_post_stop(void);
int cluster_rank(void);
int cluster_rank_count(void);
// Such as "rank 3 on node7". It is this rank's.
const char *cluster_rank_name(void);

// The body is zeroed. A lack of memory ends the job.
cluster_message *cluster_message_create(cluster_subject subject, int number, size_t size);
// Takes the message, and does not wait.
void cluster_send(int to, cluster_message *message);
void cluster_send_copy(int to, cluster_subject subject, int number, const void *body, size_t size);
void cluster_tell_followers(cluster_subject subject, int number, const void *body, size_t size);
// Waits for the next message from any rank.
cluster_message *cluster_receive(void);
// Whether such a message has arrived, and is yet to be received.
bool cluster_is_waiting(cluster_subject subject, int number);

// Ends every rank. A follower leaves that to the leader, which must pass a CLUSTER_FAILURE on to
// this, so that however many fail there is one message.
_Noreturn void cluster_fail(int status, const char *message);

#endif
