#include "io/mesh/subprocess.h"

#include <stdlib.h>

// Undamaged files take about a thirtieth of this time and a tenth of this memory.
#define BASE_SECONDS 1.5
#define SECONDS_PER_BYTE 2e-6
enum { BASE_BYTES = 512 << 20, BYTES_PER_BYTE = 200 };

#define CANCEL_POLL_SECONDS 0.05

// The byte before each message. A warning and a failure are an oct_error.
enum { DATA = 'd', WARNING = 'w', FAILURE = 'f' };

// ---- In the child

static void send_message(const oct_subprocess *child, char kind, const void *data, size_t size) {
    oct_error ignored;
    if (!oct_handle_write(child->process.pipe, &kind, 1, &ignored) ||
        !oct_handle_write(child->process.pipe, data, size, &ignored))
        _Exit(EXIT_FAILURE);
}

void oct_subprocess_send(oct_subprocess *child, const void *data, size_t size) {
    send_message(child, DATA, data, size);
}

static void send_warning(void *user, const char *message) {
    oct_error text = {0};
    snprintf(text.message, sizeof text.message, "%s", message);
    send_message(user, WARNING, &text, sizeof text);
}

void oct_subprocess_allow(size_t input_bytes) {
    oct_process_allow(SECONDS_PER_BYTE * (double)input_bytes,
                      (uint64_t)input_bytes * BYTES_PER_BYTE);
}

typedef struct child_job {
    oct_subprocess *child;
    oct_subprocess_work *work;
    void *user;
} child_job;

static void run_child(void *user) {
    const child_job *job = user;
    oct_process_allow(BASE_SECONDS, BASE_BYTES);
    const oct_context context = {.warnings = {send_warning, job->child}};
    oct_error error = {0};
    if (!job->work(job->user, job->child, &context, &error))
        send_message(job->child, FAILURE, &error, sizeof error);
}

// ---- In the parent

bool oct_subprocess_start(oct_subprocess *child, oct_subprocess_work *work, void *user,
                          const oct_context *context, oct_error *error) {
    child->context = context;
    return oct_process_start(&child->process, run_child, &(child_job){child, work, user}, error) ||
           oct_fail_in(error, "cannot start the reader");
}

static bool read_all(const oct_subprocess *child, void *data, size_t size) {
    oct_error ignored;
    for (size_t done = 0, count = 0; done < size; done += count)
        if (!oct_handle_read(child->process.pipe, (char *)data + done, size - done, &count,
                             &ignored) ||
            count == 0)
            return false;
    return true;
}

bool oct_subprocess_receive(oct_subprocess *child, void *data, size_t size, oct_error *error) {
    for (char kind = 0;;) {
        while (!oct_handle_wait(child->process.pipe, CANCEL_POLL_SECONDS))
            if (!oct_check_cancel(child->context, error))
                return false;
        if (!read_all(child, &kind, 1))
            break;
        if (kind == DATA && read_all(child, data, size))
            return true;
        if (kind == DATA || !read_all(child, error, sizeof *error))
            break;
        error->message[sizeof error->message - 1] = 0;
        if (kind != WARNING)
            return false;
        oct_warn(child->context, "%s", error->message);
    }
    return oct_fail(error, OCTRAY_BAD_DATA,
                    oct_process_end(&child->process)
                        ? "the file seems damaged: reading it does not come to an end"
                        : "the file is damaged, or too large for the memory that is left");
}
