#include "edit/job.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

// A cached pair of counts with its key, and the spare room of the cache's arrays.
enum { CACHE_ENTRY_BYTES = 196 };

oct_edit_job oct_edit_job_start(oct_pool *pool, const oct_context *context, oct_error *error) {
    return (oct_edit_job){.context = context,
                          .error = error,
                          .builder.pool = pool,
                          .start_bytes = oct_pool_bytes(pool),
                          .allowed_bytes = oct_memory_left(pool, oct_memory_budget(context)),
                          .results = oct_node_cache_start(pool, sizeof(oct_node))};
}

bool oct_check_range(const char *subject, int axis, int64_t low, int64_t high, oct_error *error) {
    return (oct_coord_in_range(low) && oct_coord_in_range(high)) ||
           oct_fail(error, OCTRAY_OUT_OF_RANGE,
                    "%s reaches %c = %" PRId64 ", outside the coordinate range of -%d to %d",
                    subject, "xyz"[axis], oct_coord_in_range(low) ? high : low, OCT_COORD_LIMIT,
                    OCT_COORD_LIMIT);
}

void oct_edit_job_abort(oct_edit_job *job) {
    job->has_error = true;
    job->builder.failed = true;
}

void oct_edit_job_fail(oct_edit_job *job, octray_status code, const char *format, ...) {
    char message[sizeof job->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    oct_fail(job->error, code, "%s", message);
    oct_edit_job_abort(job);
}

void oct_edit_job_fail_no_memory(oct_edit_job *job) {
    if (job->has_error)
        return;
    oct_fail_no_memory(job->error);
    oct_edit_job_abort(job);
}

static size_t bytes_used(const oct_edit_job *job) {
    const size_t held = oct_edit_bytes(&job->results); // another thread may have released nodes
    return held > job->start_bytes ? held - job->start_bytes : 0;
}

bool oct_edit_job_charge(oct_edit_job *job, size_t bytes) {
    job->working_bytes += bytes;
    if (job->working_bytes > job->allowed_bytes && !job->builder.failed)
        oct_edit_job_fail(job, OCTRAY_NO_MEMORY,
                          "%s needs more than the %zu MB of memory that are left", job->subject,
                          job->allowed_bytes >> 20);
    return !job->builder.failed;
}

bool oct_edit_job_has_ended(oct_edit_job *job) {
    if (job->builder.failed)
        return true;
    const size_t used = bytes_used(job);
    if (!oct_check_cancel(job->context, job->error))
        oct_edit_job_abort(job);
    else if (used > job->allowed_bytes)
        oct_edit_job_fail(job, OCTRAY_NO_MEMORY,
                          "the result needs more than the %zu MB of memory that are left",
                          job->allowed_bytes >> 20);
    else if (job->estimator && used > job->pass_start_bytes + job->estimate_after_bytes)
        oct_edit_job_estimate(job, OCT_EMPTY, job->estimator);
    return job->builder.failed;
}

void oct_edit_job_end_pass(oct_edit_job *job) {
    size_t position = 0;
    for (const oct_node *result; (result = oct_node_cache_next(&job->results, &position));)
        oct_node_release(job->builder.pool, *result);
    oct_node_cache_free(&job->results);
    oct_hash_map_free(&job->estimated_keys);
    job->estimator = NULL;
    job->pass_start_bytes = bytes_used(job);
}

bool oct_edit_job_finish(oct_edit_job *job, oct_tree *tree, oct_node root) {
    oct_edit_job_end_pass(job);
    if (oct_edit_job_has_ended(job) && job->has_error) {
        oct_node_release(tree->pool, root);
        return false;
    }
    return oct_tree_commit(tree, &job->builder, root, job->error);
}

bool oct_edit_job_recall(const oct_edit_job *job, oct_node_key *key, oct_node *result) {
    if (!oct_node_cache_get(&job->results, key, result))
        return false;
    oct_node_retain(job->builder.pool, *result);
    return true;
}

oct_node oct_edit_job_remember(oct_edit_job *job, const oct_node_key *key, oct_node result) {
    if (!key->hash || job->builder.failed)
        return result;
    const size_t count = job->results.entries.count;
    if (!oct_node_cache_put(&job->results, key, &result))
        oct_edit_job_fail_no_memory(job);
    else if (job->results.entries.count > count)
        oct_node_retain(job->builder.pool, result);
    return result;
}

void oct_edit_job_cache(oct_edit_job *job, oct_node_cache *cache, const oct_node_key *key,
                        const void *value) {
    if (key->hash && oct_edit_job_charge(job, CACHE_ENTRY_BYTES) &&
        !oct_node_cache_put(cache, key, value))
        oct_edit_job_fail_no_memory(job);
}

void oct_edit_job_estimate(oct_edit_job *job, oct_node root, const oct_size_estimator *estimator) {
    job->estimator = NULL;
    const double needed =
        (double)job->pass_start_bytes +
        oct_estimate_bytes(&(oct_tree){job->builder.pool, root}, estimator, &job->results);
    if (!job->builder.failed && !oct_check_estimate(needed, job->allowed_bytes, job->error))
        oct_edit_job_abort(job);
}

bool oct_edit_job_is_new_key(oct_edit_job *job, const oct_node_key *key) {
    const uint64_t hash = oct_node_key_hash(key);
    if (oct_hash_map_find(&job->estimated_keys, hash))
        return false;
    if (!oct_hash_map_add(&job->estimated_keys, hash))
        oct_edit_job_fail_no_memory(job);
    return true;
}

oct_node oct_edit_job_keep_unchanged(oct_edit_job *job, oct_node before, oct_node made) {
    oct_pool *pool = job->builder.pool;
    if (oct_node_mask(before) != oct_node_mask(made) || !oct_node_block(made))
        return made;
    for (uint64_t left = oct_node_mask(made); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        if (!oct_node_identical(oct_node_cell(pool, before, index),
                                oct_node_cell(pool, made, index)))
            return made;
    }
    oct_node_release(pool, made);
    return oct_node_retain(pool, before);
}
