#include "tree/external.h"

oct_external_tree *oct_external_retain(oct_external_tree *tree) {
    if (tree)
        tree->references++;
    return tree;
}

void oct_external_release(oct_external_tree *tree) {
    if (tree && --tree->references == 0)
        tree->methods->destroy(tree);
}

bool oct_external_check(oct_external_tree *tree, oct_error *error) {
    return !tree || tree->methods->check(tree, error) || oct_fail_in(error, "%s", tree->name);
}

bool oct_external_load(oct_external_tree *tree, oct_tree *loaded, const oct_context *context,
                       oct_error *error) {
    const oct_box root = oct_cell_box(tree->summary.origin, tree->summary.level);
    return tree->methods->load(tree, root, loaded, context, error);
}

oct_snapshot oct_external_snapshot(oct_external_tree *tree, oct_pool *pool) {
    return (oct_snapshot){.pool = oct_pool_retain(pool),
                          .level = tree->summary.level,
                          .origin = tree->summary.origin,
                          .bounds = tree->summary.bounds,
                          .external = oct_external_retain(tree)};
}
