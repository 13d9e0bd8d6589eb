// The state of one walk that builds or measures nodes: its cancelling, its memory budget and its
// cache of results. A failure is sticky, so the recursion needs no error paths.
#ifndef OCT_EDIT_JOB_H
#define OCT_EDIT_JOB_H

#include "edit/size_estimate.h"

typedef struct oct_edit_job {
    const oct_context *context;
    oct_error *error;
    oct_builder builder; // its `failed` is set by any failure
    bool has_error;      // `error` has been written
    size_t start_bytes, allowed_bytes;
    size_t working_bytes; // see oct_edit_job_charge
    const char *subject;  // starts that function's error message
    // The rest belongs to the current pass.
    oct_node_cache results;
    size_t pass_start_bytes;
    const oct_size_estimator *estimator; // runs once, if the pass grows by `estimate_after_bytes`
    size_t estimate_after_bytes;
    oct_hash_map estimated_keys;
} oct_edit_job;

oct_edit_job oct_edit_job_start(oct_pool *pool, const oct_context *context, oct_error *error);
// Checks for cancelling and the budget. Once it returns true, results may be anything.
bool oct_edit_job_has_ended(oct_edit_job *job);
// Forgets the results and the estimator. Call it before the nodes of their keys are released.
void oct_edit_job_end_pass(oct_edit_job *job);
// Takes `root`, and makes it the tree's unless the job has ended.
bool oct_edit_job_finish(oct_edit_job *job, oct_tree *tree, oct_node root);

// Fails if either end lies outside the coordinate range. `subject` starts the message.
bool oct_check_range(const char *subject, int axis, int64_t low, int64_t high, oct_error *error);

// All three end the job. The last is for when `error` has been written already.
OCT_PRINTF(3)
void oct_edit_job_fail(oct_edit_job *job, octray_status code, const char *format, ...);
void oct_edit_job_fail_no_memory(oct_edit_job *job);
void oct_edit_job_abort(oct_edit_job *job);

// oct_node_cache_get and oct_node_cache_put for results that are nodes. A recalled result is owned,
// and a remembered one is passed through.
bool oct_edit_job_recall(const oct_edit_job *job, oct_node_key *key, oct_node *result);
oct_node oct_edit_job_remember(oct_edit_job *job, const oct_node_key *key, oct_node result);
// Takes `made`. Gives `before` in its place if their cells are the same, which keeps it shared.
oct_node oct_edit_job_keep_unchanged(oct_edit_job *job, oct_node before, oct_node made);

// Counts working memory other than nodes and `results`. It may take the whole budget too. False if
// the job has ended.
bool oct_edit_job_charge(oct_edit_job *job, size_t bytes);
// oct_node_cache_put for a cache of the caller's, charged as working memory.
void oct_edit_job_cache(oct_edit_job *job, oct_node_cache *cache, const oct_node_key *key,
                        const void *value);

// Ends the job if oct_estimate_bytes predicts more memory than is allowed.
void oct_edit_job_estimate(oct_edit_job *job, oct_node root, const oct_size_estimator *estimator);
// True only the first time, so that an estimate counts cells that share a result once.
bool oct_edit_job_is_new_key(oct_edit_job *job, const oct_node_key *key);

#endif
