#include "viewer/load.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct oct_load {
    pthread_t thread;
    oct_script_options options;
    oct_waker waker;
    oct_load_result result;

    pthread_mutex_t lock;
    bool is_done, is_dropped;

    char path[];
};

static void destroy(oct_load *load) {
    oct_document_release(load->result.document);
    pthread_mutex_destroy(&load->lock);
    free(load);
}

static void pass_on_warning(void *user, const char *message) {
    oct_load *load = user;
    pthread_mutex_lock(&load->lock);
    if (load->result.warning_count++ == 0)
        oct_fail(&load->result.first_warning, "%s", message);
    if (!load->is_dropped)
        oct_warn(&load->options.warnings, "%s", message);
    pthread_mutex_unlock(&load->lock);
}

static void *run(void *argument) {
    oct_load *load = argument;
    oct_script_options options = load->options;
    options.warnings = (oct_warnings){pass_on_warning, load};
    load->result.document = oct_document_open(load->path, &options, &load->result.error);

    pthread_mutex_lock(&load->lock);
    load->is_done = true;
    const bool is_dropped = load->is_dropped;
    if (!is_dropped)
        load->waker.wake(load->waker.user);
    pthread_mutex_unlock(&load->lock);
    if (is_dropped)
        destroy(load);
    return NULL;
}

oct_load *oct_load_start(const char *path, const oct_script_options *options, oct_waker waker,
                         oct_error *error) {
    const size_t path_bytes = strlen(path) + 1;
    oct_load *load = calloc(1, sizeof *load + path_bytes);
    if (!load) {
        oct_fail(error, "%s: out of memory", path);
        return NULL;
    }
    memcpy(load->path, path, path_bytes);
    load->options = *options;
    load->waker = waker;
    pthread_mutex_init(&load->lock, NULL);
    if (pthread_create(&load->thread, NULL, run, load) == 0)
        return load;
    destroy(load);
    oct_fail(error, "%s: cannot start a thread to open it", path);
    return NULL;
}

const oct_load_result *oct_load_poll(oct_load *load) {
    pthread_mutex_lock(&load->lock);
    const bool is_done = load->is_done;
    pthread_mutex_unlock(&load->lock);
    return is_done ? &load->result : NULL;
}

void oct_load_drop(oct_load *load) {
    if (!load)
        return;
    pthread_mutex_lock(&load->lock);
    load->is_dropped = true;
    const bool is_done = load->is_done;
    const pthread_t thread = load->thread;
    pthread_mutex_unlock(&load->lock);
    if (is_done) {
        pthread_join(thread, NULL);
        destroy(load);
    } else {
        pthread_detach(thread);
    }
}
