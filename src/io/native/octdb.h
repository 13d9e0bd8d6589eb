// The .octdb file: a linear octree in SQLite, for scenes larger than memory. See docs/octdb.md.
#ifndef OCT_IO_NATIVE_OCTDB_H
#define OCT_IO_NATIVE_OCTDB_H

#include "io/writing.h"
#include "os/file.h"

bool oct_octdb_matches(const oct_input *input);
bool oct_octdb_read(oct_scene *scene, oct_input *input, const oct_context *context,
                    oct_error *error);
// Reads all but the voxels, which stay on disk as the scene's `external`.
bool oct_octdb_attach(oct_scene *scene, oct_input *input, const oct_context *context,
                      oct_error *error);
bool oct_octdb_write(const oct_writing *job, FILE *stream, oct_error *error);

#endif
