// Messages between ranks. One thread makes every MPI call, so that messages move while the others
// trace. It sleeps between polls, where MPI's own waiting would spin a core.
//
// Any thread may send and receive. Rank 0 leads the job, and the others are its followers.
#ifndef OCT_APP_CLI_CLUSTER_MESSAGING_H
#define OCT_APP_CLI_CLUSTER_MESSAGING_H

#include "app/cli/cluster/link.h"
#include "base/context.h"

enum { CLUSTER_LEADER = 0 };

// Each comment says what the message's `number` holds, and then its body.
typedef enum cluster_subject {
    // From the leader
    CLUSTER_JOB,          // 0; what a follower must know of it
    CLUSTER_RENDER_FRAME, // the picture's index; its cli_batch_item
    CLUSTER_DROP_FRAMES,  // the index of an input that has failed
    CLUSTER_START_TILES,  // the input's index
    CLUSTER_WORK_ITEM,    // its index in the round; see work_item.h
    CLUSTER_END_TILES,    // one for each of the follower's threads
    CLUSTER_QUIT,
    // From a follower
    CLUSTER_SCENE_LOADED,   // the input's index; a cli_scene_loaded
    CLUSTER_SCENE_FAILED,   // the input's index; an oct_error. The other inputs go on
    CLUSTER_FRAME_DONE,     // the picture's index; a cli_frame_done
    CLUSTER_WORK_ITEM_DONE, // as CLUSTER_WORK_ITEM
    CLUSTER_FAILURE,        // the exit status; an oct_error
    CLUSTER_GOODBYE,
} cluster_subject;

// It is sent as raw bytes, since all ranks run one version of the program. Free it with free().
typedef struct cluster_message {
    struct cluster_message *next; // private to messaging.c, like `transfer`
    cluster_transfer transfer;
    int rank;                // its destination, or its source
    cluster_subject subject; // the fields from here on are sent
    int number;
    size_t size; // of the body
    _Alignas(max_align_t) unsigned char body[];
} cluster_message;

// Call it once in a process. The job's first failure is printed as a warning of the context.
bool cluster_messaging_start(const cluster_link *link, const oct_context *context,
                             oct_error *error);
// Sends what is left, and waits for every rank to stop too.
void cluster_messaging_stop(void);
int cluster_rank(void);
int cluster_rank_count(void);
// This rank's name, such as "rank 3 on node7".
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
_Noreturn void cluster_fail(int status, const oct_error *error);

#endif
