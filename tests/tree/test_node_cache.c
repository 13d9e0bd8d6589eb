#include "support/checkerboard.h"
#include "support/pool.h"
#include "tree/node_cache.h"

// Looks the key up, and stores `value` after a miss. Returns what the cache gives from then on.
static int cached(oct_node_cache *cache, oct_node_key key, int value) {
    int found = 0;
    if (!oct_node_cache_get(cache, &key, &found))
        assert_true(oct_node_cache_put(cache, &key, &value));
    return oct_node_cache_get(cache, &key, &found) ? found : -1;
}

static void only_shared_inner_nodes_are_cached_unless_asked(void **state) {
    oct_tree tree = checkerboard_tree(*state, 6);
    oct_node_cache cache = oct_node_cache_start(*state, sizeof(int));
    oct_node_key key = {.nodes = &tree.root, .count = 1};
    assert_int_equal(cached(&cache, key, 1), -1);
    assert_int_equal(oct_node_cache_bytes(&cache), 0);

    oct_tree copy = oct_tree_copy(&tree);
    key.policy = OCT_CACHE_NEVER;
    assert_int_equal(cached(&cache, key, 2), -1);
    key.policy = OCT_CACHE_IF_SHARED;
    assert_int_equal(cached(&cache, key, 3), 3);
    oct_tree_clear(&copy);

    key.policy = OCT_CACHE_ALWAYS;
    assert_int_equal(cached(&cache, key, 4), 3);
    oct_node_cache_free(&cache);
    oct_tree_clear(&tree);
}

static void keys_differ_by_their_nodes_their_count_and_their_tags(void **state) {
    enum { TAGS = 500 };
    const oct_node nodes[3] = {oct_solid(1), oct_solid(2), oct_solid(1)};
    oct_node_cache cache = oct_node_cache_start(*state, sizeof(int));
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < 4 * TAGS; i++) {
            oct_node_key key = {.nodes = nodes + i % 2, .count = 1 + i / 2 % 2};
            key.tags[i / 4 % 4] = 1 + i / 4;
            assert_int_equal(cached(&cache, key, round == 0 ? i : -2), i);
        }
    }
    size_t position = 0;
    int sum = 0;
    for (const int *value; (value = oct_node_cache_next(&cache, &position));)
        sum += *value;
    assert_int_equal(sum, 2 * TAGS * (4 * TAGS - 1));
    oct_node_cache_free(&cache);
    assert_int_equal(oct_node_cache_bytes(&cache), 0);
}

static void a_shared_node_is_visited_once(void **state) {
    oct_tree tree = checkerboard_tree(*state, 6);
    const oct_node shared = oct_tree_cell(&tree, (oct_point){{0}}, 4);
    oct_hash_map visited = {0};
    assert_int_equal(oct_visit_node(&visited, *state, tree.root), OCT_FIRST_VISIT);
    assert_int_equal(visited.count, 0);
    assert_int_equal(oct_visit_node(&visited, *state, shared), OCT_FIRST_VISIT);
    assert_int_equal(oct_visit_node(&visited, *state, shared), OCT_REPEAT_VISIT);
    oct_hash_map_free(&visited);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(only_shared_inner_nodes_are_cached_unless_asked),
        pool_test(keys_differ_by_their_nodes_their_count_and_their_tags),
        pool_test(a_shared_node_is_visited_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
