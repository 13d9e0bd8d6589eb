// Rewrites mesh files as Assimp wants them: in UTF-8 with LF, keywords in lower case, checked for
// bad numbers and missing ends, and moved to the origin where floats would blur them.
#ifndef OCT_IO_MESH_TEXT_H
#define OCT_IO_MESH_TEXT_H

#include "base/list.h"
#include "io/text.h"

// Zeroed at first. Free `bytes.items`.
typedef struct oct_tidy {
    OCT_LIST(char) bytes;
    bool is_out_of_memory;
    const oct_context *context;
    uint64_t line;
    size_t bad_numbers; // coordinates that were written as NaN
    bool has_vertices, is_moved;
    double min[3], max[3]; // of the vertices
    double origin[3];      // is subtracted from them, if they are moved
} oct_tidy;

// The input is all in memory, and may be consumed.
typedef bool oct_mesh_tidier(oct_tidy *tidy, oct_input *input, oct_error *error);
oct_mesh_tidier oct_tidy_text, oct_tidy_if_wide, oct_tidy_obj, oct_tidy_mtl, oct_tidy_stl,
    oct_tidy_ply;

// Runs a tidier, or copies the input if that is NULL. It takes nothing from the input.
bool oct_tidy_run(oct_tidy *tidy, oct_mesh_tidier *tidier, const oct_input *input,
                  oct_error *error);

// ---- For the tidiers

#define OCT_BLANKS " \t\f\v"

void oct_tidy_put(oct_tidy *tidy, const void *data, size_t size);
void oct_tidy_put_line(oct_tidy *tidy, const char *line);
// Notes a coordinate, and returns it as it is to be written.
double oct_tidy_coordinate(oct_tidy *tidy, int axis, double coordinate);
// Writes a line of numbers, of which those in `columns` are a vertex's x, y and z.
bool oct_tidy_put_vertex(oct_tidy *tidy, char *numbers, const int columns[3], oct_error *error);

// Takes a line that is trimmed and not empty, and whose first word is in lower case.
typedef bool oct_line_tidier(void *user, char *line, oct_error *error);
// Errors name the line.
bool oct_tidy_lines(oct_tidy *tidy, oct_input *input, oct_line_tidier *tidier, void *user,
                    oct_error *error);
// Shows the input's first lines to `look` until it returns false, and takes nothing.
void oct_peek_lines(const oct_input *input, oct_line_tidier *look, void *user);
bool oct_line_starts_with(const char *line, const char *word);
void oct_lower_case(char *text, size_t length);

#endif
