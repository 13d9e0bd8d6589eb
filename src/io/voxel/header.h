// The lines of text before the binary data of a .bt or .binvox file.
#ifndef OCT_IO_VOXEL_HEADER_H
#define OCT_IO_VOXEL_HEADER_H

#include "os/file.h"

enum { OCT_HEADER_WORDS = 5 };

// A line's first words. Those that it lacks are "".
typedef bool oct_header_parser(void *user, const char *const words[OCT_HEADER_WORDS],
                               oct_error *error);

// Takes the lines up to and including "data", and parses those before it. Errors name the line.
bool oct_read_header(oct_input *input, oct_header_parser *parse, void *user, oct_error *error);

#endif
