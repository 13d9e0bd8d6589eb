#include "edit/transform/variation.h"

#include "edit/cell_planes.h"

static int mask_variation(uint64_t mask) {
    int axes = 0;
    for (int axis = 0; axis < 3; axis++)
        axes |= (oct_planes_from(mask, mask, axis, 1) != mask) << axis;
    return axes;
}

static int cell_variation(oct_variations *variations, oct_node node, int axes) {
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(variations->pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS && axes != OCT_ALL_AXES; index++) {
        for (int axis = 0; axis < 3; axis++)
            axes |= !oct_node_identical(cells[index], cells[index & ~oct_plane_index(axis, 3)])
                    << axis;
        axes |= oct_node_variation(variations, cells[index]);
    }
    return axes;
}

int oct_node_variation(oct_variations *variations, oct_node node) {
    if (!oct_node_is_gray(node))
        return 0;
    const int axes = variations->failed ? OCT_ALL_AXES : mask_variation(oct_node_mask(node));
    if (axes == OCT_ALL_AXES || oct_node_is_uniform(node))
        return axes;
    if (oct_node_is_terminal(node))
        return cell_variation(variations, node, axes);
    const uint8_t *known = oct_memo_find(&variations->known, oct_node_block(node));
    if (known)
        return *known;
    const int found = cell_variation(variations, node, axes);
    uint8_t *kept = oct_memo_add(&variations->known, oct_node_block(node));
    if (kept)
        *kept = (uint8_t)found;
    variations->failed |= !kept;
    return found;
}
