// The chunks of .octray files and journals as parts: a type, a form, and the content, neither
// compressed nor checksummed. A TREE's content is its streams, with another mark between them.
#ifndef TESTS_FUZZ_CHUNKS_H
#define TESTS_FUZZ_CHUNKS_H

#include "targets.h"

// The file that an input stands for. It lasts until the next call.
oct_bytes file_of_chunks(oct_bytes input);
// Gives a sound file as it is, and as parts.
void seed_with_chunks(oct_bytes sound, seed_receiver *receive);

#endif
