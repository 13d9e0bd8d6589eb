// Wavefront OBJ and its MTL.
#include "io/mesh/common.h"
#include "io/mesh/text.h"

static bool starts_with_any(const char *line, const char *const *words) {
    while (*words && !oct_line_starts_with(line, *words))
        words++;
    return *words;
}

static bool is_geometry(const char *line) {
    return starts_with_any(line, (const char *[]){"v", "f", "vt", "vn", "l", "p", NULL});
}

static bool names_something(const char *line) {
    return starts_with_any(line, (const char *[]){"usemtl", "mtllib", "o", "g", NULL});
}

static bool is_ignored(const char *line) {
    return *line == '#' || starts_with_any(line, (const char *[]){"s", "mg", "vp", "usemap", NULL});
}

typedef struct obj_text {
    oct_tidy *tidy;
    OCT_LIST(char) joined; // lines that ended in a backslash
    size_t unknown_count;
    char first_unknown[48];
} obj_text;

static bool put_statement(obj_text *file, char *line, oct_error *error) {
    if (is_geometry(line)) {
        line[strcspn(line, "#")] = 0;
        if (oct_line_starts_with(line, "v"))
            return oct_tidy_put_vertex(file->tidy, line, (int[]){1, 2, 3}, error);
        oct_tidy_put_line(file->tidy, line);
    } else if (names_something(line)) {
        oct_tidy_put_line(file->tidy, line);
    } else if (!is_ignored(line) && file->unknown_count++ == 0) {
        snprintf(file->first_unknown, sizeof file->first_unknown, "%s", line);
    }
    return true;
}

static bool put_obj_line(void *user, char *line, oct_error *error) {
    obj_text *file = user;
    const size_t length = strlen(line);
    const bool is_continued = line[length - 1] == '\\' && (file->joined.count || is_geometry(line));
    if (!is_continued && !file->joined.count)
        return put_statement(file, line, error);
    if (!OCT_LIST_RESERVE(&file->joined, length + 1))
        return oct_fail_no_memory(error);
    memcpy(file->joined.items + file->joined.count, line, length + 1);
    file->joined.count = is_continued ? file->joined.count + length : 0;
    if (is_continued)
        file->joined.items[file->joined.count - 1] = ' ';
    return is_continued || put_statement(file, file->joined.items, error);
}

bool oct_tidy_obj(oct_tidy *tidy, oct_input *input, oct_error *error) {
    obj_text file = {.tidy = tidy};
    const bool ok = oct_tidy_lines(tidy, input, put_obj_line, &file, error) &&
                    (!file.joined.count || put_statement(&file, file.joined.items, error)) &&
                    (tidy->has_vertices ||
                     oct_fail(error, OCTRAY_BAD_DATA, "it has no vertices, so is no OBJ mesh"));
    if (ok && file.unknown_count)
        oct_warn(tidy->context, "lines left out for not being about polygons: %zu, such as \"%s\"",
                 file.unknown_count, file.first_unknown);
    free(file.joined.items);
    return ok;
}

// Stops at the first line that is not OBJ's, or at the third good vertex.
static bool count_vertices(void *user, char *line, oct_error *error) {
    int *count = user;
    if (!oct_line_starts_with(line, "v"))
        return is_geometry(line) || names_something(line) || is_ignored(line);
    oct_tidy scratch = {0};
    const bool is_good = oct_tidy_put_vertex(&scratch, line, (int[]){1, 2, 3}, error);
    free(scratch.bytes.items);
    return is_good && !scratch.bad_numbers && ++*count < 3;
}

bool oct_obj_matches(const oct_input *input) {
    int count = 0;
    oct_peek_lines(input, count_vertices, &count);
    return count == 3;
}

// Assimp fails on maps that it does not know, and looks only at a keyword's first letters.
static bool put_mtl_line(void *user, char *line, oct_error *error) {
    (void)error;
    if (starts_with_any(line, (const char *[]){"newmtl", "kd", "map_kd", NULL}))
        oct_tidy_put_line(user, line);
    return true;
}

bool oct_tidy_mtl(oct_tidy *tidy, oct_input *input, oct_error *error) {
    oct_tidy_put_line(tidy, "# Assimp refuses an empty file");
    return oct_tidy_lines(tidy, input, put_mtl_line, tidy, error);
}
