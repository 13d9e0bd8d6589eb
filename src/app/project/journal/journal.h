// The recovery journal's file format: states of one scene, each stored as its difference from the
// one before. docs/journal.md defines it. Errors do not name the file.
#ifndef OCT_APP_PROJECT_JOURNAL_JOURNAL_H
#define OCT_APP_PROJECT_JOURNAL_JOURNAL_H

#include "app/project/origin.h"
#include "io/native/chunks.h"
#include "script/script.h"

enum { OCT_JOURNAL_VERSION = 1, OCT_JOURNAL_NO_SOURCE = 0xffff };

// The bits of a state's flags.
enum { OCT_JOURNAL_NATIVE = 1, OCT_JOURNAL_ON_FILE = 2, OCT_JOURNAL_SAME_MAP = 4 };

// The header of one state.
typedef struct oct_journal_header {
    oct_origin origin;
    int64_t time; // in seconds since 1970
    uint64_t voxel_count;
} oct_journal_header;

// Of the layers' names. It tells whether a state fits the layers that it is applied to.
uint32_t oct_journal_name_checksum(const oct_layer *layers, int count);

// ---- The difference between two trees of one pool

// Fills two empty trees, which the caller clears even on failure: `mask` with the places that may
// differ, and `content` with the voxels that `after` has there. It skips shared subtrees, so it
// costs about as much as the edits between the two did.
bool oct_patch_find(const oct_tree *before, const oct_tree *after, oct_tree *mask,
                    oct_tree *content, oct_error *error);
// Turns `before` into `after`. On failure the tree is only fit to clear.
bool oct_patch_apply(oct_tree *tree, const oct_tree *mask, const oct_tree *content,
                     oct_error *error);

// ---- Encoding. The encoder must not move while it is open.

typedef struct oct_journal_encoder {
    oct_sink sink; // its size is the file's
    oct_chunk_writer chunks;
    bool has_state;
} oct_journal_encoder;

// Borrows a file that is open for appending, and keeps its first `size` bytes: none, or a summary's
// `whole_bytes`. Close the encoder even if this fails.
bool oct_journal_encoder_open(oct_journal_encoder *encoder, oct_handle file, uint64_t size,
                              const oct_context *context, oct_error *error);
// `before` is the scene last appended. For the first it is NULL, or the scene that the origin's
// file holds, which a reader then opens. A failure leaves the journal as it was.
bool oct_journal_append(oct_journal_encoder *encoder, const oct_scene *before,
                        const oct_scene *scene, const oct_origin *origin, oct_error *error);
void oct_journal_encoder_close(oct_journal_encoder *encoder);

// ---- Decoding. A partly written last state is left out, and does not count as damage.

typedef struct oct_journal_summary {
    uint64_t state_count;      // of those that were read
    oct_journal_header header; // of the last of them
    uint64_t whole_bytes;      // up to the end of the last of them
    oct_error damage;          // the first error that lost a state; or OCTRAY_OK
} oct_journal_summary;

// Into a scene fresh from oct_scene_init, which on failure is only fit to release. With a NULL
// scene it only scans: it reads the headers and verifies the checksums. The options are for the
// origin's file, and may be NULL.
bool oct_journal_read(oct_scene *scene, oct_input *input, const oct_open_options *options,
                      oct_journal_summary *summary, oct_error *error);

#endif
