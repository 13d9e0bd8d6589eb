#include "app/cli/cluster/messaging.h"

#include "os/clock.h"
#include "os/program.h"
#include "os/thread.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct queue {
    cluster_message *first, *last;
} queue;

static struct {
    const cluster_link *link;
    oct_context print;
    oct_thread thread;
    int rank, count;
    char name[128];
    atomic_bool has_failed;

    oct_mutex lock;
    oct_condition news_for_post, news_for_others;
    queue outbox, inbox;
    bool has_started, is_stopping;
    int abort_status; // 0 until then

    // The thread's own.
    cluster_message *leaving, *arriving;
} post;

static void push(queue *to, cluster_message *message) {
    message->next = NULL;
    *(to->first ? &to->last->next : &to->first) = message;
    to->last = message;
}

static cluster_message *pop(queue *from) {
    cluster_message *message = from->first;
    if (message)
        from->first = message->next;
    return message;
}

enum { UNSENT_BYTES = offsetof(cluster_message, subject) };

static size_t sent_bytes(size_t body_size) {
    const size_t size = sizeof(cluster_message) - UNSENT_BYTES + body_size;
    return (size + CLUSTER_LINK_UNIT - 1) / CLUSTER_LINK_UNIT * CLUSTER_LINK_UNIT;
}

// ---- The post's thread

static _Noreturn void abort_job(int status) {
    post.link->abort(status);
    _Exit(status);
}

static _Noreturn void abort_for_memory(void) {
    oct_warn(&post.print, "%s: out of memory for a message", post.name);
    abort_job(EXIT_FAILURE);
}

static void deliver(cluster_message *message) {
    oct_mutex_lock(&post.lock);
    push(&post.inbox, message);
    oct_condition_notify(&post.news_for_others);
    oct_mutex_unlock(&post.lock);
}

// This and the next two return whether anything moved.
static bool begin_sending(queue outgoing) {
    const bool has_any = outgoing.first;
    for (cluster_message *message = pop(&outgoing); message; message = pop(&outgoing)) {
        message->transfer = post.link->send(message->rank, (char *)message + UNSENT_BYTES,
                                            sent_bytes(message->size));
        message->next = post.leaving;
        post.leaving = message;
    }
    return has_any;
}

static bool free_sent(void) {
    bool has_freed = false;
    for (cluster_message **at = &post.leaving; *at;) {
        cluster_message *message = *at;
        if (post.link->is_done(&message->transfer)) {
            *at = message->next;
            free(message);
            has_freed = true;
        } else {
            at = &message->next;
        }
    }
    return has_freed;
}

// One message at a time, which keeps them in order.
static bool receive_some(void) {
    if (!post.arriving) {
        int from;
        size_t size;
        if (!post.link->probe(&from, &size))
            return false;
        post.arriving = malloc(UNSENT_BYTES + size);
        if (!post.arriving)
            abort_for_memory();
        post.arriving->rank = from;
        post.arriving->transfer =
            post.link->receive(from, (char *)post.arriving + UNSENT_BYTES, size);
        return true;
    }
    if (!post.link->is_done(&post.arriving->transfer))
        return false;
    deliver(post.arriving);
    post.arriving = NULL;
    return true;
}

// The longer nothing has moved, the longer the nap, so the delay stays a small share of the work.
// A long message moves in parts, each of which needs a look from both ranks.
static void nap(double idle_seconds) {
    const double share = post.leaving || post.arriving ? 1.0 / 32 : 1.0 / 4;
    const double seconds = 1e-4 + fmin(idle_seconds * share, 0.01);
    oct_mutex_lock(&post.lock);
    if (!post.outbox.first && !post.abort_status)
        oct_condition_wait_until(&post.news_for_post, &post.lock, oct_seconds() + seconds);
    oct_mutex_unlock(&post.lock);
}

static void carry_messages(void) {
    for (double last_moved = oct_seconds();;) {
        oct_mutex_lock(&post.lock);
        const queue outgoing = post.outbox;
        post.outbox = (queue){0};
        const bool is_stopping = post.is_stopping;
        const int abort_status = post.abort_status;
        oct_mutex_unlock(&post.lock);
        if (abort_status)
            abort_job(abort_status);

        bool has_moved = begin_sending(outgoing);
        has_moved |= free_sent();
        has_moved |= receive_some();
        if (is_stopping && !post.leaving)
            return;
        if (has_moved)
            last_moved = oct_seconds();
        else
            nap(oct_seconds() - last_moved);
    }
}

static void run_post(void *unused) {
    (void)unused;
    post.link->start(&post.rank, &post.count);
    char host[96];
    oct_host_name(host, sizeof host);
    snprintf(post.name, sizeof post.name, "rank %d on %s", post.rank, host);
    oct_mutex_lock(&post.lock);
    post.has_started = true;
    oct_condition_notify(&post.news_for_others);
    oct_mutex_unlock(&post.lock);
    carry_messages();
    post.link->finish();
}

// ---- Every other thread

bool cluster_post_start(const cluster_link *link, oct_context print, oct_error *error) {
    post.link = link;
    post.print = print;
    if (!oct_thread_start(&post.thread, run_post, NULL, error))
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "a thread for MPI cannot be started");
    oct_mutex_lock(&post.lock);
    while (!post.has_started)
        oct_condition_wait(&post.news_for_others, &post.lock);
    oct_mutex_unlock(&post.lock);
    return true;
}

void cluster_post_stop(void) {
    oct_mutex_lock(&post.lock);
    post.is_stopping = true;
    oct_condition_notify(&post.news_for_post);
    oct_mutex_unlock(&post.lock);
    oct_thread_join(post.thread);
}

int cluster_rank(void) {
    return post.rank;
}

int cluster_rank_count(void) {
    return post.count;
}

const char *cluster_rank_name(void) {
    return post.name;
}

static _Noreturn void await_end(void) {
    for (;;)
        oct_sleep(INFINITY);
}

static _Noreturn void print_and_abort(int status, const char *message) {
    oct_warn(&post.print, "%s", message);
    oct_mutex_lock(&post.lock);
    post.abort_status = status;
    oct_condition_notify(&post.news_for_post);
    oct_mutex_unlock(&post.lock);
    await_end();
}

static cluster_message *try_to_create(cluster_subject subject, int number, size_t size) {
    cluster_message *message = calloc(1, UNSENT_BYTES + sent_bytes(size));
    if (message) {
        message->subject = subject;
        message->number = number;
        message->size = size;
    }
    return message;
}

void cluster_fail(int status, const char *message) {
    if (atomic_exchange(&post.has_failed, true))
        await_end();
    if (post.rank == CLUSTER_LEADER)
        print_and_abort(status, message);
    oct_error named;
    oct_fail(&named, OCTRAY_SYSTEM_FAILED, "%s: %s", post.name, message);
    cluster_message *report = try_to_create(CLUSTER_FAILURE, status, sizeof named.message);
    if (!report)
        print_and_abort(status, named.message);
    memcpy(report->body, named.message, strlen(named.message));
    cluster_send(CLUSTER_LEADER, report);
    await_end();
}

cluster_message *cluster_message_create(cluster_subject subject, int number, size_t size) {
    cluster_message *message = try_to_create(subject, number, size);
    if (!message)
        cluster_fail(EXIT_FAILURE, "out of memory for a message");
    return message;
}

void cluster_send(int to, cluster_message *message) {
    message->rank = to;
    oct_mutex_lock(&post.lock);
    push(&post.outbox, message);
    oct_condition_notify(&post.news_for_post);
    oct_mutex_unlock(&post.lock);
}

void cluster_send_copy(int to, cluster_subject subject, int number, const void *body, size_t size) {
    cluster_message *message = cluster_message_create(subject, number, size);
    if (size > 0)
        memcpy(message->body, body, size);
    cluster_send(to, message);
}

void cluster_tell_followers(cluster_subject subject, int number, const void *body, size_t size) {
    for (int rank = CLUSTER_LEADER + 1; rank < post.count; rank++)
        cluster_send_copy(rank, subject, number, body, size);
}

cluster_message *cluster_receive(void) {
    oct_mutex_lock(&post.lock);
    while (!post.inbox.first)
        oct_condition_wait(&post.news_for_others, &post.lock);
    cluster_message *message = pop(&post.inbox);
    oct_mutex_unlock(&post.lock);
    return message;
}

bool cluster_is_waiting(cluster_subject subject, int number) {
    bool is_found = false;
    oct_mutex_lock(&post.lock);
    for (const cluster_message *at = post.inbox.first; at && !is_found; at = at->next)
        is_found = at->subject == subject && at->number == number;
    oct_mutex_unlock(&post.lock);
    return is_found;
}
