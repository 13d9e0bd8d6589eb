// The recovery journal: a file of states of one scene, each stored as its difference from the one
// before. docs/journal.md defines it. Errors do not name the file.
#ifndef OCT_APP_PROJECT_JOURNAL_JOURNAL_H
#define OCT_APP_PROJECT_JOURNAL_JOURNAL_H

#include "app/project/origin.h"
#include "io/native/chunks.h"
#include "script/script.h"

enum { OCT_JOURNAL_VERSION = 1, OCT_JOURNAL_NO_SOURCE = 0xffff };

// The bits of a state's flags.
enum { OCT_JOURNAL_NATIVE = 1, OCT_JOURNAL_ON_FILE = 2, OCT_JOURNAL_SAME_MAP = 4 };

// What a state says of itself.
typedef struct oct_journal_label {
    oct_origin origin;
    int64_t time; // in seconds since 1970
    uint64_t voxel_count;
} oct_journal_label;

// Tells whether a state fits the layers that it is about to be applied to.
uint32_t oct_journal_name_checksum(const oct_layer *layers, int count);

// ---- Writing. The writer must not move while it is open.

typedef struct oct_journal_writer {
    oct_sink sink; // its size is the file's
    oct_chunk_writer chunks;
    bool has_state;
} oct_journal_writer;

// Borrows a file that is open for appending, and keeps its first `size` bytes: none, or a summary's
// `whole_bytes`. Close the writer whether or not it fails.
bool oct_journal_writer_open(oct_journal_writer *writer, int descriptor, uint64_t size,
                             const oct_context *context, oct_error *error);
// `before` is the scene last appended. For the first it is NULL, or the scene that the origin's
// file holds, which a reader then opens. A failure leaves the journal as it was.
bool oct_journal_append(oct_journal_writer *writer, const oct_scene *before, const oct_scene *scene,
                        const oct_origin *origin, oct_error *error);
void oct_journal_writer_close(oct_journal_writer *writer);

// ---- Reading. A last state that was only partly written is left out, and is no damage.

typedef struct oct_journal_summary {
    uint64_t state_count;    // of those that were read
    oct_journal_label label; // of the last of them
    uint64_t whole_bytes;    // up to its end
    oct_error damage;        // the first that cost a state; or empty
} oct_journal_summary;

// Checks the checksums, but builds no tree.
bool oct_journal_survey(oct_input *input, oct_journal_summary *summary, oct_error *error);
// Into a scene fresh from oct_scene_init, which on failure is only fit to release. The options are
// for the origin's file, and may be NULL.
bool oct_journal_read(oct_scene *scene, oct_input *input, const oct_script_options *options,
                      oct_journal_summary *summary, oct_error *error);

#endif
