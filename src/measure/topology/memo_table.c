#include "measure/topology/memo_table.h"

struct oct_memo_table_entry {
    oct_memo_table_key key;
    oct_memo_table_sums sums;
};

// With the slack of a list and of a memo.
enum { ENTRY_BYTES = 3 * sizeof(struct oct_memo_table_entry) / 2 + 64 };

void oct_memo_table_free(oct_memo_table *ledger) {
    oct_memo_free(&ledger->places);
    free(ledger->entries.items);
}

bool oct_memo_table_spend(oct_memo_table *ledger, size_t bytes) {
    oct_edit_job *job = ledger->job;
    ledger->spent_bytes += bytes;
    if (!job->maker.failed && ledger->spent_bytes > job->allowed_bytes) {
        oct_fail(job->error, OCTRAY_NO_MEMORY,
                 "measuring needs more than the %zu MB of memory that are left",
                 job->allowed_bytes >> 20);
        oct_edit_job_refuse(job);
    }
    return !job->maker.failed;
}

void *oct_memo_table_allocate(oct_memo_table *ledger, size_t bytes) {
    if (!oct_memo_table_spend(ledger, bytes))
        return NULL;
    void *memory = calloc(bytes + 1, 1);
    if (!memory)
        oct_edit_job_refuse_for_heap(ledger->job);
    return memory;
}

static oct_edit_job_key job_key(const oct_memo_table_key *key) {
    return (oct_edit_job_key){key->nodes, OCT_MEMO_TABLE_NODES, {key->level, key->tag}};
}

static uint64_t hash_of(const oct_memo_table_key *key) {
    const oct_edit_job_key whole = job_key(key);
    return oct_edit_job_key_hash(&whole);
}

bool oct_memo_table_may_recur(const oct_memo_table *ledger, const oct_memo_table_key *key) {
    const oct_edit_job_key whole = job_key(key);
    return oct_edit_job_may_recur(ledger->job, &whole);
}

bool oct_memo_table_find(const oct_memo_table *ledger, const oct_memo_table_key *key,
                         oct_memo_table_sums *sums) {
    const size_t *place = oct_memo_find(&ledger->places, hash_of(key));
    if (!place || memcmp(&ledger->entries.items[*place].key, key, sizeof *key) != 0)
        return false;
    *sums = ledger->entries.items[*place].sums;
    return true;
}

void oct_memo_table_add(oct_memo_table *ledger, const oct_memo_table_key *key,
                        oct_memo_table_sums sums) {
    const uint64_t hash = hash_of(key);
    if (oct_memo_find(&ledger->places, hash) || !oct_memo_table_spend(ledger, ENTRY_BYTES))
        return;
    ledger->places.value_bytes = sizeof(size_t);
    size_t *place = OCT_LIST_ADD(&ledger->entries, (struct oct_memo_table_entry){*key, sums})
                        ? oct_memo_add(&ledger->places, hash)
                        : NULL;
    if (place)
        *place = ledger->entries.count - 1;
    else
        oct_edit_job_refuse_for_heap(ledger->job);
}
