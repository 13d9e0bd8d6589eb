#include "disk/cache.h"

#include "support/test.h"

// Blocks are far enough apart that a path's hints mostly miss, and the search tree is used.
enum { BLOCKS = 3000, SPACING = 1 << 10, LENGTH = 1000 };

static oct_block_cache cache;

static void add(uint64_t index, size_t limit) {
    const oct_lc_block block = {.first = index * SPACING, .end = index * SPACING + LENGTH};
    assert_int_equal(oct_block_cache_add(&cache, &block, limit)->first, block.first);
}

static int count_cached(void) {
    int count = 0;
    for (uint64_t first = 0; first < (uint64_t)BLOCKS * SPACING; first += SPACING) {
        const oct_lc_block *found = oct_block_cache_find(&cache, first + LENGTH - 1);
        assert_true(!found || found->first == first);
        assert_ptr_equal(oct_block_cache_find(&cache, first), found);
        assert_null(oct_block_cache_find(&cache, first + LENGTH));
        count += found != NULL;
    }
    return count;
}

static void every_block_that_fits_is_found(void **state) {
    for (uint64_t i = 0; i < BLOCKS; i++)
        add(i, SIZE_MAX);
    add(7, SIZE_MAX);
    assert_int_equal(count_cached(), BLOCKS);
    const size_t entry_bytes = cache.bytes / (BLOCKS + 1);
    oct_block_cache_clear(&cache);

    for (uint64_t i = 0; i < BLOCKS; i++)
        add(i * 1237 % BLOCKS, 100 * entry_bytes);
    assert_int_equal(count_cached(), 100);
    oct_block_cache_clear(&cache);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_block_that_fits_is_found)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
