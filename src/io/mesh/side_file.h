// The files that a mesh names: materials, buffers and textures.
#ifndef OCT_IO_MESH_SIDE_FILE_H
#define OCT_IO_MESH_SIDE_FILE_H

#include "os/file.h"

// Reads all of a regular local file, named relative to `owner`'s folder; nothing is ever fetched.
// Names from other machines are found too: with backslashes, %20 or the wrong case, or with
// folders that are not here. The error does not name the file. Close the input if it succeeds.
bool oct_side_file_open(oct_input *input, const char *owner, const char *name, oct_error *error);

#endif
