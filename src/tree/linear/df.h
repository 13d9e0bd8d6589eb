// Trees as DF-expressions: their cells in preorder (Tamminen and Samet 1984), with a reference in
// place of a subtree that came before, so the result is a DAG. docs/octray-format.md defines the
// bytes.
//
// Bytes of one kind are kept together in streams, which compress well, and the streams are cut into
// segments, so that neither side holds more than one.
#ifndef OCT_TREE_LINEAR_DF_H
#define OCT_TREE_LINEAR_DF_H

#include "base/bytes.h"
#include "tree/tree.h"

typedef enum oct_df_stream {
    OCT_DF_SHAPE,
    OCT_DF_SOLID,
    OCT_DF_REFERENCES,
    OCT_DF_RUNS,
    OCT_DF_SLOTS,
    OCT_DF_VALUES,
    OCT_DF_STREAMS,
} oct_df_stream;

enum {
    OCT_DF_ESCAPE = 0, // in place of a mask of sons, and followed by one of the next two
    OCT_DF_KEEP = 1,
    OCT_DF_REFER = 2,
    OCT_DF_PALETTE = 255, // how many values have slots; as a slot, it means a new value
    OCT_DF_LONGEST_RUN = 256,
};

typedef struct oct_df_segment {
    oct_bytes streams[OCT_DF_STREAMS];
} oct_df_segment;

// A sink gets the next segment, which lasts only for the call. A source gives it, to last until the
// next call.
typedef bool oct_df_sink(void *user, const oct_df_segment *segment, oct_error *error);
typedef bool oct_df_source(void *user, oct_df_segment *segment, oct_error *error);

// Writes trees of one pool, in segments of about `segment_bytes`. The bytes depend on the voxels
// alone, and not on which nodes happen to be shared.
bool oct_df_write(const oct_tree *trees, int count, size_t segment_bytes, oct_df_sink *sink,
                  void *user, oct_error *error);
// Fills empty trees of one pool. Whatever the bytes, they are valid trees, which the caller clears
// even on failure. Time and memory are linear in the bytes.
// Masks only mark places, and so may reach past the coordinate range.
bool oct_df_read(oct_tree *trees, int count, bool are_masks, oct_df_source *source, void *user,
                 oct_error *error);

#endif
