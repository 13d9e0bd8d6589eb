// The .octray file, which holds all of a scene. docs/octray-format.md defines it.
#ifndef OCT_IO_NATIVE_H
#define OCT_IO_NATIVE_H

#include "base/file.h"
#include "io/writing.h"

bool oct_native_matches(const oct_input *input);
bool oct_native_read(oct_scene *scene, oct_input *input, const oct_warnings *warnings,
                     oct_error *error);
// Refuses a scene that could not be read back.
bool oct_native_write(const oct_writing *job, FILE *stream, oct_error *error);

#endif
