// STL, as text or binary.
#include "base/bytes.h"
#include "io/mesh/common.h"
#include "io/mesh/text.h"

enum { HEADER_BYTES = 84, FACET_BYTES = 50 };

// The size that a binary file's header states.
static uint64_t stated_size(const oct_input *input) {
    const uint32_t count =
        input->size < HEADER_BYTES ? 0 : oct_load_le32(input->data + HEADER_BYTES - 4);
    return HEADER_BYTES + (uint64_t)FACET_BYTES * count;
}

// A binary file's header may begin with "solid" too.
static bool count_opening_lines(void *user, char *line, oct_error *error) {
    (void)error;
    int *count = user;
    const bool is_right =
        *count == 0 ? strncmp(line, "solid", strlen("solid")) == 0
                    : oct_line_starts_with(line, "facet") || oct_line_starts_with(line, "endsolid");
    return is_right && ++*count < 2;
}

static bool is_text(const oct_input *input) {
    int count = 0;
    oct_peek_lines(input, count_opening_lines, &count);
    return count == 2;
}

bool oct_stl_matches(const oct_input *input) {
    return is_text(input) ||
           (input->is_all_in && input->size > HEADER_BYTES && stated_size(input) == input->size);
}

typedef struct stl_text {
    oct_tidy *tidy;
    int corners; // of the facet so far
    bool is_ended;
} stl_text;

// It writes one solid with plain normals: those of files are often NaN, and are not used.
static bool put_stl_line(void *user, char *line, oct_error *error) {
    stl_text *file = user;
    file->is_ended = strncmp(line, "endsolid", strlen("endsolid")) == 0;
    if (oct_line_starts_with(line, "endfacet")) {
        oct_tidy_put_line(file->tidy, "endloop\nendfacet");
        const int corners = file->corners;
        file->corners = 0;
        return corners == 3 ||
               oct_fail(error, OCTRAY_BAD_DATA, "a facet has %d vertices, not 3", corners);
    }
    if (!oct_line_starts_with(line, "vertex"))
        return true;
    if (file->corners++ == 0)
        oct_tidy_put_line(file->tidy, "facet normal 0 0 1\nouter loop");
    return oct_tidy_put_vertex(file->tidy, line, (int[]){1, 2, 3}, error);
}

static bool tidy_binary(oct_tidy *tidy, const oct_input *input, oct_error *error) {
    const uint64_t size = stated_size(input);
    if (size > input->size)
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "it is cut off, or is no STL mesh: it has %zu bytes, and its header "
                        "needs %llu",
                        input->size, (unsigned long long)size);
    if (size < input->size)
        oct_warn(tidy->context, "left out %zu bytes after the last triangle",
                 input->size - (size_t)size);
    oct_tidy_put(tidy, input->data, (size_t)size);
    return true;
}

bool oct_tidy_stl(oct_tidy *tidy, oct_input *input, oct_error *error) {
    if (stated_size(input) == input->size || !is_text(input))
        return tidy_binary(tidy, input, error);
    stl_text file = {.tidy = tidy};
    oct_tidy_put_line(tidy, "solid mesh");
    if (!oct_tidy_lines(tidy, input, put_stl_line, &file, error))
        return false;
    oct_tidy_put_line(tidy, "endsolid mesh");
    return (file.is_ended ||
            oct_fail(error, OCTRAY_BAD_DATA, "it is cut off: the last line is not \"endsolid\"")) &&
           (tidy->has_vertices || oct_fail(error, OCTRAY_BAD_DATA, "it has no triangles"));
}
