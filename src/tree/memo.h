// The former names of base/hash_map.h, until all callers have moved.
#include "base/hash_map.h"

#define oct_memo oct_hash_map
#define oct_memo_find oct_hash_map_find
#define oct_memo_add oct_hash_map_add
#define oct_memo_free oct_hash_map_free
