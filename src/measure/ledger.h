// What a measuring walk has found out about groups of neighboring nodes, so that it enters shared
// subtrees once, and the budget for its working memory.
#ifndef OCT_MEASURE_LEDGER_H
#define OCT_MEASURE_LEDGER_H

#include "edit/job.h"

enum { OCT_LEDGER_NODES = 4 };

typedef struct oct_ledger_key {
    oct_node nodes[OCT_LEDGER_NODES]; // those not used are empty
    int32_t level, tag;
} oct_ledger_key;

typedef struct oct_ledger_sums {
    uint64_t first, second;
} oct_ledger_sums;

// `{.job = job}` is an empty one. The nodes must outlive it.
typedef struct oct_ledger {
    oct_job *job;
    oct_memo places; // in `entries`, by the hash of a key
    OCT_LIST(struct oct_ledger_entry) entries;
    size_t spent_bytes;
} oct_ledger;

void oct_ledger_free(oct_ledger *ledger);

// Counts working memory against the job's budget. False if the job has ended.
bool oct_ledger_spend(oct_ledger *ledger, size_t bytes);
// Zeroed memory that is counted so. NULL ends the job.
void *oct_ledger_allocate(oct_ledger *ledger, size_t bytes);

// Whether the nodes may meet again elsewhere, so that their sums are worth keeping.
bool oct_ledger_may_recur(const oct_ledger *ledger, const oct_ledger_key *key);
bool oct_ledger_find(const oct_ledger *ledger, const oct_ledger_key *key, oct_ledger_sums *sums);
void oct_ledger_add(oct_ledger *ledger, const oct_ledger_key *key, oct_ledger_sums sums);

#endif
