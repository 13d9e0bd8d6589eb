// What all edits of nodes share: stopping, the memory budget, and remembered results.
#ifndef OCT_EDIT_JOB_H
#define OCT_EDIT_JOB_H

#include "base/list.h"
#include "edit/edit.h"
#include "edit/size_estimate.h"
#include "tree/memo.h"

typedef struct oct_edit_job {
    const oct_context *context;
    oct_error *error;
    oct_builder maker;
    bool is_refused; // `error` has been written
    size_t start_bytes, allowed_bytes;
    // Of the pass under way. It is asked once, and only if the pass grows by that many bytes.
    const oct_estimate_probe *probe;
    size_t probe_after_bytes, pass_start_bytes;
    oct_memo results; // by the hash of a key
    OCT_LIST(uint64_t) key_words;
} oct_edit_job;

// All that a result depends on. The nodes must live until the pass ends.
typedef struct oct_edit_job_key {
    const oct_node *nodes;
    int count;
    int64_t tags[4];
} oct_edit_job_key;

oct_edit_job oct_edit_job_start(oct_pool *pool, const oct_context *context, oct_error *error);
// Whether it was stopped, refused or ran out of memory. From then on results may be anything.
bool oct_edit_job_has_ended(oct_edit_job *job);
// Ends the job, whose `error` has been written.
void oct_edit_job_refuse(oct_edit_job *job);
void oct_edit_job_refuse_for_heap(oct_edit_job *job);
// Ends the job if the probe, on the tree at `root`, foresees more memory than is allowed.
void oct_edit_job_estimate(oct_edit_job *job, oct_node root, const oct_estimate_probe *probe);
// Forgets the results and the probe, before the nodes that they came from are released.
void oct_edit_job_end_pass(oct_edit_job *job);
// Takes `root`, and makes it the tree's unless the job has ended.
bool oct_edit_job_finish(oct_edit_job *job, oct_tree *tree, oct_node root);

// Never 0.
uint64_t oct_edit_job_key_hash(const oct_edit_job_key *key);
// Whether the key's nodes may meet again elsewhere, so that its result is worth remembering.
bool oct_edit_job_may_recur(const oct_edit_job *job, const oct_edit_job_key *key);
// The result is owned.
bool oct_edit_job_recall(const oct_edit_job *job, const oct_edit_job_key *key, oct_node *result);
// Borrows `result`.
void oct_edit_job_remember(oct_edit_job *job, const oct_edit_job_key *key, oct_node result);
// Adds the key to a set of them, so that a forecast counts cells that share a result once.
bool oct_edit_job_is_first_sight(oct_edit_job *job, oct_memo *seen, const oct_edit_job_key *key);
// What counts against the budget: the pool's nodes, and the remembered results.
size_t oct_edit_job_bytes(const oct_edit_job *job);
// Takes `made`, and gives what those bytes have grown by since they were `start_bytes`.
size_t oct_edit_job_weigh(oct_edit_job *job, size_t start_bytes, oct_node made);

// Takes `made`. Gives `before` in its place if their cells are the same, which keeps it shared.
oct_node oct_edit_job_keep_unchanged(oct_edit_job *job, oct_node before, oct_node made);

#endif
