// The pointer quadtree of Samet 1980, with FATHER, SON, SONTYPE and NODETYPE.
#ifndef OCT_QUAD_QUADTREE_H
#define OCT_QUAD_QUADTREE_H

#include "quad/linear.h"

typedef enum oct_node_type { OCT_WHITE, OCT_BLACK, OCT_GRAY } oct_node_type;

// A node's index.
typedef uint32_t oct_quad_id;

// The paper's NULL is a leaf too: the white or black surround of its Figure 5.
enum { OCT_SURROUND, OCT_QUAD_ROOT };

typedef struct oct_quad_node {
    oct_quad_id father;
    oct_quad_id first_son; // the other three follow it
    uint8_t type, sontype;
    uint8_t level; // which the paper's NEIGHBOR2 procedures count on their way
} oct_quad_node;

typedef struct oct_quadtree {
    OCT_LIST(oct_quad_node) nodes;
    oct_quad_id (*ropes)[OCT_SIDES]; // see quad/neighbor.h
    uint64_t visits;                 // the father and son links followed so far
} oct_quadtree;

// Each block becomes a black leaf. Free the tree even on failure.
bool oct_quadtree_build(oct_quadtree *tree, const oct_linear_quadtree *blocks,
                        oct_node_type surround, oct_error *error);
void oct_quadtree_free(oct_quadtree *tree);

static inline oct_node_type oct_quad_type(const oct_quadtree *tree, oct_quad_id node) {
    return (oct_node_type)tree->nodes.items[node].type;
}

static inline bool oct_quad_is_gray(const oct_quadtree *tree, oct_quad_id node) {
    return oct_quad_type(tree, node) == OCT_GRAY;
}

// The surround is a level above the root.
static inline int oct_quad_level(const oct_quadtree *tree, oct_quad_id node) {
    return tree->nodes.items[node].level;
}

static inline oct_quadrant oct_quad_sontype(const oct_quadtree *tree, oct_quad_id node) {
    return tree->nodes.items[node].sontype;
}

// The root's is OCT_SURROUND.
static inline oct_quad_id oct_quad_father(oct_quadtree *tree, oct_quad_id node) {
    tree->visits++;
    return tree->nodes.items[node].father;
}

// A leaf's is OCT_SURROUND.
static inline oct_quad_id oct_quad_son(oct_quadtree *tree, oct_quad_id node,
                                       oct_quadrant quadrant) {
    tree->visits++;
    return oct_quad_is_gray(tree, node) ? tree->nodes.items[node].first_son + (oct_quad_id)quadrant
                                        : OCT_SURROUND;
}

oct_quad_code oct_quadtree_code(oct_quadtree *tree, oct_quad_id node);
// The node of that code, or the leaf that holds it.
oct_quad_id oct_quadtree_locate(oct_quadtree *tree, oct_quad_code code);

#endif
