#include "app/cli/cluster/messaging.h"

#include "os/clock.h"
#include "os/program.h"
#include "os/thread.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct message_queue {
    cluster_message *first, *last;
} message_queue;

static struct {
    const cluster_link *link;
    oct_context context;
    oct_thread thread;
    int rank, count;
    char name[128];
    atomic_bool has_failed;

    oct_mutex lock;
    oct_condition wake_messaging, wake_others;
    message_queue outbox, inbox;
    bool has_started, is_stopping;
    int abort_status; // 0 until then

    // The thread's own.
    cluster_message *sending, *receiving;
} messaging;

static void push(message_queue *to, cluster_message *message, oct_condition *arrived) {
    message->next = NULL;
    oct_mutex_lock(&messaging.lock);
    *(to->first ? &to->last->next : &to->first) = message;
    to->last = message;
    oct_condition_notify_one(arrived);
    oct_mutex_unlock(&messaging.lock);
}

static cluster_message *pop(message_queue *from) {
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

// ---- The messaging thread

static _Noreturn void abort_job(int status) {
    messaging.link->abort(status);
    _Exit(status);
}

static _Noreturn void abort_for_memory(void) {
    oct_warn(&messaging.context, "error: %s: out of memory for a message", messaging.name);
    abort_job(EXIT_FAILURE);
}

// This and the next two return whether anything moved.
static bool begin_sending(message_queue outgoing) {
    const bool has_any = outgoing.first;
    for (cluster_message *message = pop(&outgoing); message; message = pop(&outgoing)) {
        message->transfer = messaging.link->send(message->rank, (char *)message + UNSENT_BYTES,
                                                 sent_bytes(message->size));
        message->next = messaging.sending;
        messaging.sending = message;
    }
    return has_any;
}

static bool free_sent(void) {
    bool has_freed = false;
    for (cluster_message **at = &messaging.sending; *at;) {
        cluster_message *message = *at;
        if (messaging.link->is_done(&message->transfer)) {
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
    if (!messaging.receiving) {
        int from;
        size_t size;
        if (!messaging.link->probe(&from, &size))
            return false;
        messaging.receiving = malloc(UNSENT_BYTES + size);
        if (!messaging.receiving)
            abort_for_memory();
        messaging.receiving->rank = from;
        messaging.receiving->transfer =
            messaging.link->receive(from, (char *)messaging.receiving + UNSENT_BYTES, size);
        return true;
    }
    if (!messaging.link->is_done(&messaging.receiving->transfer))
        return false;
    push(&messaging.inbox, messaging.receiving, &messaging.wake_others);
    messaging.receiving = NULL;
    return true;
}

// The longer nothing has moved, the longer the sleep, so the delay stays a small share of the work.
// A long message moves in parts, each of which needs a poll by both ranks.
static void sleep_while_idle(double idle_seconds) {
    const double share = messaging.sending || messaging.receiving ? 1.0 / 32 : 1.0 / 4;
    const double seconds = 1e-4 + fmin(idle_seconds * share, 0.01);
    oct_mutex_lock(&messaging.lock);
    if (!messaging.outbox.first && !messaging.abort_status)
        oct_condition_wait_until(&messaging.wake_messaging, &messaging.lock,
                                 oct_seconds() + seconds);
    oct_mutex_unlock(&messaging.lock);
}

static void carry_messages(void) {
    for (double last_moved = oct_seconds();;) {
        oct_mutex_lock(&messaging.lock);
        const message_queue outgoing = messaging.outbox;
        messaging.outbox = (message_queue){0};
        const bool is_stopping = messaging.is_stopping;
        const int abort_status = messaging.abort_status;
        oct_mutex_unlock(&messaging.lock);
        if (abort_status)
            abort_job(abort_status);

        bool has_moved = begin_sending(outgoing);
        has_moved |= free_sent();
        has_moved |= receive_some();
        if (is_stopping && !messaging.sending)
            return;
        if (has_moved)
            last_moved = oct_seconds();
        else
            sleep_while_idle(oct_seconds() - last_moved);
    }
}

static void run_messaging(void *unused) {
    (void)unused;
    messaging.link->start(&messaging.rank, &messaging.count);
    char host[96];
    oct_host_name(host, sizeof host);
    snprintf(messaging.name, sizeof messaging.name, "rank %d on %s", messaging.rank, host);
    oct_mutex_lock(&messaging.lock);
    messaging.has_started = true;
    oct_condition_notify(&messaging.wake_others);
    oct_mutex_unlock(&messaging.lock);
    carry_messages();
    messaging.link->finish();
}

// ---- Every other thread

bool cluster_messaging_start(const cluster_link *link, const oct_context *context,
                             oct_error *error) {
    messaging.link = link;
    messaging.context = oct_context_copy(context);
    if (!oct_thread_start(&messaging.thread, run_messaging, NULL, error))
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "a thread for MPI cannot be started");
    oct_mutex_lock(&messaging.lock);
    while (!messaging.has_started)
        oct_condition_wait(&messaging.wake_others, &messaging.lock);
    oct_mutex_unlock(&messaging.lock);
    return true;
}

void cluster_messaging_stop(void) {
    oct_mutex_lock(&messaging.lock);
    messaging.is_stopping = true;
    oct_condition_notify(&messaging.wake_messaging);
    oct_mutex_unlock(&messaging.lock);
    oct_thread_join(messaging.thread);
}

int cluster_rank(void) {
    return messaging.rank;
}

int cluster_rank_count(void) {
    return messaging.count;
}

const char *cluster_rank_name(void) {
    return messaging.name;
}

static _Noreturn void await_end(void) {
    for (;;)
        oct_sleep(INFINITY);
}

static _Noreturn void print_and_abort(int status, const char *message) {
    oct_warn(&messaging.context, "error: %s", message);
    oct_mutex_lock(&messaging.lock);
    messaging.abort_status = status;
    oct_condition_notify(&messaging.wake_messaging);
    oct_mutex_unlock(&messaging.lock);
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

void cluster_fail(int status, const oct_error *error) {
    if (atomic_exchange(&messaging.has_failed, true))
        await_end();
    if (messaging.rank == CLUSTER_LEADER)
        print_and_abort(status, error->message);
    oct_error named = *error;
    oct_fail_in(&named, "%s", messaging.name);
    cluster_message *report = try_to_create(CLUSTER_FAILURE, status, sizeof named);
    if (!report)
        print_and_abort(status, named.message);
    memcpy(report->body, &named, sizeof named);
    cluster_send(CLUSTER_LEADER, report);
    await_end();
}

cluster_message *cluster_message_create(cluster_subject subject, int number, size_t size) {
    cluster_message *message = try_to_create(subject, number, size);
    if (!message)
        cluster_fail(EXIT_FAILURE, &(oct_error){"out of memory for a message", OCTRAY_NO_MEMORY});
    return message;
}

void cluster_send(int to, cluster_message *message) {
    message->rank = to;
    push(&messaging.outbox, message, &messaging.wake_messaging);
}

void cluster_send_copy(int to, cluster_subject subject, int number, const void *body, size_t size) {
    cluster_message *message = cluster_message_create(subject, number, size);
    if (size > 0)
        memcpy(message->body, body, size);
    cluster_send(to, message);
}

void cluster_tell_followers(cluster_subject subject, int number, const void *body, size_t size) {
    for (int rank = CLUSTER_LEADER + 1; rank < messaging.count; rank++)
        cluster_send_copy(rank, subject, number, body, size);
}

cluster_message *cluster_receive(void) {
    oct_mutex_lock(&messaging.lock);
    while (!messaging.inbox.first)
        oct_condition_wait(&messaging.wake_others, &messaging.lock);
    cluster_message *message = pop(&messaging.inbox);
    oct_mutex_unlock(&messaging.lock);
    return message;
}

bool cluster_is_waiting(cluster_subject subject, int number) {
    bool is_found = false;
    oct_mutex_lock(&messaging.lock);
    for (const cluster_message *at = messaging.inbox.first; at && !is_found; at = at->next)
        is_found = at->subject == subject && at->number == number;
    oct_mutex_unlock(&messaging.lock);
    return is_found;
}
