// Builds .octray files from docs/octray-format.md, sharing no code with the writer.
#ifndef TESTS_IO_NATIVE_BUILDER_H
#define TESTS_IO_NATIVE_BUILDER_H

#include "reading.h"

// Begins a file in `file`. One file is built at a time.
void native_begin(sample *file, uint32_t version);
// Content is gathered until the next chunk is put. Each letter of `layout` takes an argument:
// b, w: an int as 1 or 4 bytes; f, d: a double as 4 or 8 bytes; n: a string as a name.
void native_fields(const char *layout, ...);
// Puts a size before the fields given since the last record or chunk.
void native_end_record(void);
#define native_record(...) (native_fields(__VA_ARGS__), native_end_record())
// Puts the content in a chunk.
void native_chunk(sample *file, const char *type);
// Puts a chunk whose stored bytes are given, whatever they are.
void native_raw_chunk(sample *file, const char *type, const void *stored, size_t size,
                      size_t content_size);

#endif
