#include "fixtures.h"
#include "support/validate.h"

#include <string.h>

// A cell of level 4 whose children are of every kind.
enum { MERGED = 0, SOLID = 8, UNIFORM, PALETTE, SAME_PALETTE, FULL, CHILDREN };

typedef struct specimen {
    oct_tree tree;
    oct_node node, *children;
} specimen;

static oct_node with_values(oct_builder *builder, int distinct) {
    oct_value values[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        values[index] = dense_value(index % distinct);
    return oct_node_from_values(builder, UINT64_MAX, values);
}

static specimen make_specimen(oct_pool *pool) {
    oct_builder builder = {.pool = pool};
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (int index = MERGED; index <= SOLID; index++)
        cells[index] = oct_solid(1);
    cells[UNIFORM] = oct_node_uniform(0x1ff, 2);
    cells[PALETTE] = with_values(&builder, 5);
    cells[SAME_PALETTE] = oct_node_retain(pool, cells[PALETTE]);
    cells[FULL] = with_values(&builder, 64);
    specimen made = {.tree.pool = pool, .node = oct_node_from_cells(&builder, cells)};
    made.children = oct_pool_at(pool, made.node.half[0].word);
    assert_ok(oct_tree_put(&made.tree, diagonal(16), 4, made.node, &error));
    assert_tree_valid(&made.tree);
    return made;
}

static void assert_fault(const oct_tree *tree, const char *cause) {
    oct_error error = {0};
    assert_fails(oct_tree_validate(tree, &error), OCTRAY_BAD_DATA);
    if (!strstr(error.message, cause))
        fail_msg("\"%s\" does not say \"%s\"", error.message, cause);
}

static void assert_flip_is_caught(const oct_tree *tree, uint32_t *word, uint32_t bits,
                                  const char *cause) {
    *word ^= bits;
    assert_fault(tree, cause);
    *word ^= bits;
}

// Puts `node` in a child's place while it validates.
static void assert_child_is_caught(specimen *subject, int child, oct_node node, const char *cause) {
    const oct_node original = subject->children[child];
    subject->children[child] = node;
    assert_fault(&subject->tree, cause);
    subject->children[child] = original;
}

static void every_flipped_flag_is_caught(void **state) {
    specimen subject = make_specimen(*state);
    for (int child = 0; child < CHILDREN; child++)
        for (int bit = OCT_WORD_MERGED_SHIFT; bit < 32; bit++)
            for (int half = 0; half < 2; half++)
                assert_flip_is_caught(&subject.tree, &subject.children[child].half[half].word,
                                      1U << bit, "the node of level");
    assert_flip_is_caught(&subject.tree, &subject.children[UNIFORM].half[0].word,
                          1U << OCT_WORD_MERGED_SHIFT,
                          "level 2 at (16, 16, 28): an octant's merge");
    assert_flip_is_caught(&subject.tree, &subject.children[MERGED].half[0].word, 1, "merge flag");
    oct_tree_clear(&subject.tree);
}

static void every_flipped_bit_of_the_root_is_caught(void **state) {
    specimen subject = make_specimen(*state);
    for (int bit = 0; bit < 64; bit++) {
        assert_flip_is_caught(&subject.tree, &subject.tree.root.half[bit / 32].word, 1U << bit % 32,
                              "level 20");
        assert_flip_is_caught(&subject.tree, &subject.tree.root.half[bit / 32].mask, 1U << bit % 32,
                              "level 20");
    }
    oct_tree_clear(&subject.tree);
}

static void a_wrong_summary_is_caught(void **state) {
    specimen subject = make_specimen(*state);
    uint32_t *word = oct_pool_at(*state, oct_node_block(subject.node));
    // The volume's low word is finer than a voxel of this node.
    for (word++; word < &subject.children[0].half[0].mask; word++)
        assert_flip_is_caught(&subject.tree, word, 1U << 18, "summary");
    assert_flip_is_caught(&subject.tree, &subject.children[UNIFORM].half[1].mask, 1, "summary");
    oct_tree_clear(&subject.tree);
}

static void wrong_palettes_are_caught(void **state) {
    specimen subject = make_specimen(*state);
    uint32_t *block = oct_pool_at(*state, oct_node_block(subject.children[PALETTE]));
    assert_flip_is_caught(&subject.tree, &block[0], 15, "live block of their size");
    assert_flip_is_caught(&subject.tree, &block[9], block[9] ^ block[8], "smallest encoding");

    block = oct_pool_at(*state, oct_node_block(subject.children[FULL]));
    memset(block, 0, OCT_NODE_CELLS * sizeof *block);
    assert_fault(&subject.tree, "smallest encoding");
    oct_tree_clear(&subject.tree);
}

static void wrong_children_are_caught(void **state) {
    specimen subject = make_specimen(*state);
    assert_child_is_caught(&subject, UNIFORM, OCT_EMPTY, "a set cell is empty");
    assert_child_is_caught(&subject, UNIFORM, subject.node, "divides a voxel");
    assert_child_is_caught(&subject, FULL, subject.children[PALETTE], "too few references");
    assert_child_is_caught(&subject, MERGED, oct_solid(1), "merge flag");
    assert_flip_is_caught(&subject.tree, &subject.children[SAME_PALETTE].half[0].mask, 1,
                          "shares its block");

    oct_builder builder = {.pool = *state};
    const oct_node freed = with_values(&builder, 3);
    oct_node_release(*state, freed);
    assert_child_is_caught(&subject, FULL, freed, "live block");
    oct_tree_clear(&subject.tree);
}

static void an_unmerged_node_is_caught(void **state) {
    oct_tree tree = {.pool = *state};
    assert_ok(oct_tree_put(&tree, diagonal(0), 0, oct_solid(1), &error));
    oct_node *child = oct_pool_at(*state, oct_tree_cell(&tree, diagonal(0), 4).half[0].word);
    *child = oct_solid(1);
    assert_fault(&tree, "not merged");
    oct_tree_clear(&tree);
}

static void voxels_must_be_whole_and_in_range(void **state) {
    oct_tree tree = {.pool = *state};
    assert_ok(oct_tree_put(&tree, diagonal(0), 0, oct_node_uniform(1, 1), &error));
    assert_fault(&tree, "divides a voxel");
    oct_tree_clear(&tree);
    for (int i = 0; i < 6; i++) {
        oct_point voxel = diagonal(0);
        voxel.axis[i / 2] = i % 2 ? OCT_COORD_LIMIT + 1 : -OCT_COORD_LIMIT - 1;
        assert_ok(oct_tree_put(&tree, voxel, 0, oct_solid(1), &error));
        assert_fault(&tree, "outside the coordinate range");
        oct_tree_clear(&tree);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(every_flipped_flag_is_caught),
        pool_test(every_flipped_bit_of_the_root_is_caught),
        pool_test(a_wrong_summary_is_caught),
        pool_test(wrong_palettes_are_caught),
        pool_test(wrong_children_are_caught),
        pool_test(an_unmerged_node_is_caught),
        pool_test(voxels_must_be_whole_and_in_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
