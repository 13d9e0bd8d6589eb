// What a measuring walk has found out about groups of neighboring nodes, so that it enters shared
// subtrees once, and the budget for its working memory.
#ifndef OCT_MEASURE_TOPOLOGY_MEMO_TABLE_H
#define OCT_MEASURE_TOPOLOGY_MEMO_TABLE_H

#include "edit/job.h"

enum { OCT_MEMO_TABLE_NODES = 4 };

typedef struct oct_memo_table_key {
    oct_node nodes[OCT_MEMO_TABLE_NODES]; // those not used are empty
    int32_t level, tag;
} oct_memo_table_key;

typedef struct oct_memo_table_sums {
    uint64_t first, second;
} oct_memo_table_sums;

// `{.job = job}` is an empty one. The nodes must outlive it.
typedef struct oct_memo_table {
    oct_edit_job *job;
    oct_memo places; // in `entries`, by the hash of a key
    OCT_LIST(struct oct_memo_table_entry) entries;
    size_t spent_bytes;
} oct_memo_table;

void oct_memo_table_free(oct_memo_table *ledger);

// Counts working memory against the job's budget. False if the job has ended.
bool oct_memo_table_spend(oct_memo_table *ledger, size_t bytes);
// Zeroed memory that is counted so. NULL ends the job.
void *oct_memo_table_allocate(oct_memo_table *ledger, size_t bytes);

// Whether the nodes may meet again elsewhere, so that their sums are worth keeping.
bool oct_memo_table_may_recur(const oct_memo_table *ledger, const oct_memo_table_key *key);
bool oct_memo_table_find(const oct_memo_table *ledger, const oct_memo_table_key *key,
                         oct_memo_table_sums *sums);
void oct_memo_table_add(oct_memo_table *ledger, const oct_memo_table_key *key,
                        oct_memo_table_sums sums);

#endif
