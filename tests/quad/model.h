// The model of Samet 1980, section 4: every pair of neighbors, of any sizes, is equally likely.
#ifndef TESTS_QUAD_MODEL_H
#define TESTS_QUAD_MODEL_H

#include "base/error.h"

// Theorems 1 to 9.
enum {
    MODEL_EQUAL_ADJ,
    MODEL_GTEQUAL_ADJ,
    MODEL_CORNER_ADJ,
    MODEL_EQUAL_CORNER,
    MODEL_GTEQUAL_CORNER,
    MODEL_CORNER_CORNER,
    MODEL_ALIGNED,
    MODEL_ROPED_GTEQUAL,
    MODEL_ROPED_ANY,
    MODEL_THEOREMS,
};

// Builds a tree for each pair, and gives the mean of the nodes that each procedure visits. Fails
// if one finds the wrong node.
bool model_measure(int depth, double means[MODEL_THEOREMS], oct_error *error);
// The mean by the paper's sums: its (1), (10), (16), (26), (31), (36), (44), (48) and (52).
double model_sum(int depth, int theorem);

#endif
