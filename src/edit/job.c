#include "edit/job.h"

#include <stdlib.h>
#include <string.h>

typedef struct entry {
    oct_node result;
    size_t first_word; // of the key's tags, which its nodes follow
    int count;
} entry;

enum { TAG_WORDS = 4, NODE_WORDS = sizeof(oct_node) / sizeof(uint64_t) };

oct_edit_job oct_edit_job_start(oct_pool *pool, const oct_context *context, oct_error *error) {
    return (oct_edit_job){.context = context,
                          .error = error,
                          .maker.pool = pool,
                          .start_bytes = oct_pool_bytes(pool),
                          .allowed_bytes = oct_memory_left(pool, oct_memory_budget(context)),
                          .results.value_bytes = sizeof(entry)};
}

void oct_edit_job_refuse(oct_edit_job *job) {
    job->is_refused = true;
    job->maker.failed = true;
}

void oct_edit_job_refuse_for_heap(oct_edit_job *job) {
    if (job->is_refused)
        return;
    oct_fail_no_memory(job->error);
    oct_edit_job_refuse(job);
}

// The table is taken to be half full, as it is at best, so that the sum grows evenly.
size_t oct_edit_job_bytes(const oct_edit_job *job) {
    return oct_pool_bytes(job->maker.pool) + job->key_words.count * sizeof(uint64_t) +
           job->results.count * 2 * (sizeof(uint64_t) + sizeof(entry));
}

static size_t growth_since(const oct_edit_job *job, size_t start_bytes) {
    const size_t held = oct_edit_job_bytes(job); // another thread may have released nodes
    return held > start_bytes ? held - start_bytes : 0;
}

size_t oct_edit_job_weigh(oct_edit_job *job, size_t start_bytes, oct_node made) {
    const size_t bytes = growth_since(job, start_bytes);
    oct_node_release(job->maker.pool, made);
    return bytes;
}

void oct_edit_job_estimate(oct_edit_job *job, oct_node root, const oct_estimate_probe *probe) {
    job->probe = NULL;
    const double needed = (double)job->pass_start_bytes +
                          oct_estimate_bytes(&(oct_tree){job->maker.pool, root}, probe);
    if (!job->maker.failed && !oct_check_estimate(needed, job->allowed_bytes, job->error))
        oct_edit_job_refuse(job);
}

bool oct_edit_job_has_ended(oct_edit_job *job) {
    if (job->maker.failed)
        return true;
    const size_t used = growth_since(job, job->start_bytes);
    if (!oct_check_cancel(job->context, job->error)) {
        oct_edit_job_refuse(job);
    } else if (used > job->allowed_bytes) {
        oct_fail(job->error, OCTRAY_NO_MEMORY,
                 "the result needs more than the %zu MB of memory that are left",
                 job->allowed_bytes >> 20);
        oct_edit_job_refuse(job);
    } else if (job->probe && used > job->pass_start_bytes + job->probe_after_bytes) {
        oct_edit_job_estimate(job, OCT_EMPTY, job->probe);
    }
    return job->maker.failed;
}

void oct_edit_job_end_pass(oct_edit_job *job) {
    for (size_t slot = 0; slot < job->results.capacity; slot++) {
        const uint64_t hash = job->results.keys[slot];
        if (hash)
            oct_node_release(job->maker.pool,
                             ((const entry *)oct_memo_find(&job->results, hash))->result);
    }
    oct_memo_free(&job->results);
    free(job->key_words.items);
    memset(&job->key_words, 0, sizeof job->key_words);
    job->probe = NULL;
    job->pass_start_bytes = growth_since(job, job->start_bytes);
}

bool oct_edit_job_finish(oct_edit_job *job, oct_tree *tree, oct_node root) {
    oct_edit_job_end_pass(job);
    if (oct_edit_job_has_ended(job) && job->is_refused) {
        oct_node_release(tree->pool, root);
        return false;
    }
    return oct_tree_commit(tree, &job->maker, root, job->error);
}

// ---- Remembered results

bool oct_edit_job_may_recur(const oct_edit_job *job, const oct_edit_job_key *key) {
    bool has_inner = false;
    for (int i = 0; i < key->count; i++) {
        const oct_node node = key->nodes[i];
        if (!oct_node_is_inner(node))
            continue;
        if (oct_block_references(job->maker.pool, oct_node_block(node)) > 1)
            return true;
        has_inner = true;
    }
    return !has_inner;
}

static uint64_t stirred(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 29;
}

uint64_t oct_edit_job_key_hash(const oct_edit_job_key *key) {
    uint64_t hash = (uint64_t)key->count << 48;
    for (int i = 0; i < TAG_WORDS; i++)
        hash = stirred(hash, (uint64_t)key->tags[i]);
    for (int i = 0; i < key->count; i++) {
        const oct_node node = key->nodes[i];
        hash = stirred(hash, oct_node_mask(node));
        hash = stirred(hash, (uint64_t)node.half[1].word << 32 | node.half[0].word);
    }
    return hash | 1;
}

bool oct_edit_job_recall(const oct_edit_job *job, const oct_edit_job_key *key, oct_node *result) {
    const entry *known = oct_memo_find(&job->results, oct_edit_job_key_hash(key));
    if (!known || known->count != key->count)
        return false;
    const uint64_t *words = job->key_words.items + known->first_word;
    if (memcmp(words, key->tags, sizeof key->tags) != 0 ||
        memcmp(words + TAG_WORDS, key->nodes, (size_t)key->count * sizeof(oct_node)) != 0)
        return false;
    *result = oct_node_retain(job->maker.pool, known->result);
    return true;
}

void oct_edit_job_remember(oct_edit_job *job, const oct_edit_job_key *key, oct_node result) {
    const uint64_t hash = oct_edit_job_key_hash(key);
    if (job->maker.failed || oct_memo_find(&job->results, hash))
        return;
    const size_t word_count = TAG_WORDS + (size_t)key->count * NODE_WORDS;
    entry *kept =
        OCT_LIST_RESERVE(&job->key_words, word_count) ? oct_memo_add(&job->results, hash) : NULL;
    if (!kept) {
        oct_edit_job_refuse_for_heap(job);
        return;
    }
    *kept = (entry){oct_node_retain(job->maker.pool, result), job->key_words.count, key->count};
    uint64_t *words = job->key_words.items + job->key_words.count;
    memcpy(words, key->tags, sizeof key->tags);
    memcpy(words + TAG_WORDS, key->nodes, (size_t)key->count * sizeof(oct_node));
    job->key_words.count += word_count;
}

bool oct_edit_job_is_first_sight(oct_edit_job *job, oct_memo *seen, const oct_edit_job_key *key) {
    const uint64_t hash = oct_edit_job_key_hash(key);
    if (oct_memo_find(seen, hash))
        return false;
    if (!oct_memo_add(seen, hash))
        oct_edit_job_refuse_for_heap(job);
    return true;
}

oct_node oct_edit_job_keep_unchanged(oct_edit_job *job, oct_node before, oct_node made) {
    oct_pool *pool = job->maker.pool;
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
