#include "io/mesh/text.h"

#include "base/strings.h"

#include <math.h>

// A model is moved when it is this many times its size from the origin.
enum { FAR_SIZES = 4 };

void oct_tidy_put(oct_tidy *tidy, const void *data, size_t size) {
    tidy->is_out_of_memory |= !OCT_LIST_RESERVE(&tidy->bytes, size);
    if (tidy->is_out_of_memory || size == 0)
        return;
    memcpy(tidy->bytes.items + tidy->bytes.count, data, size);
    tidy->bytes.count += size;
}

void oct_tidy_put_line(oct_tidy *tidy, const char *line) {
    oct_tidy_put(tidy, line, strlen(line));
    oct_tidy_put(tidy, "\n", 1);
}

double oct_tidy_coordinate(oct_tidy *tidy, int axis, double coordinate) {
    for (int i = 0; !tidy->has_vertices && i < 3; i++) {
        tidy->min[i] = INFINITY;
        tidy->max[i] = -INFINITY;
    }
    tidy->has_vertices = true;
    tidy->min[axis] = fmin(tidy->min[axis], coordinate);
    tidy->max[axis] = fmax(tidy->max[axis], coordinate);
    return coordinate - tidy->origin[axis];
}

// Some programs write their locale's decimal comma, and nothing else in these formats is a comma.
// A bad number does no harm unless a face uses it, and then the conversion refuses it.
static void put_coordinate(oct_tidy *tidy, char *word, int axis) {
    char *comma = strchr(word, ',');
    if (comma)
        *comma = comma[1] ? '.' : 0;
    double coordinate;
    if (!oct_parse_number(word, &coordinate)) {
        if (tidy->bad_numbers++ == 0)
            oct_warn(tidy->context, "line %llu: the coordinate \"%.40s\" is not a finite number",
                     (unsigned long long)tidy->line, word);
        oct_tidy_put(tidy, "nan", strlen("nan"));
        return;
    }
    coordinate = oct_tidy_coordinate(tidy, axis, coordinate);
    // Assimp drops digits after the 15th decimal, and overflows on long whole parts.
    char text[32];
    if (tidy->is_moved || strlen(word) > 15) {
        snprintf(text, sizeof text, "%.9e", coordinate);
        word = text;
    }
    oct_tidy_put(tidy, word, strlen(word));
}

bool oct_tidy_put_vertex(oct_tidy *tidy, char *numbers, const int columns[3], oct_error *error) {
    int found = 0, column = 0;
    for (char *rest, *word = oct_strtok_r(numbers, OCT_BLANKS, &rest); word;
         word = oct_strtok_r(NULL, OCT_BLANKS, &rest), column++) {
        int axis = 0;
        while (axis < 3 && columns[axis] != column)
            axis++;
        oct_tidy_put(tidy, " ", column > 0);
        if (axis == 3)
            oct_tidy_put(tidy, word, strlen(word));
        else
            put_coordinate(tidy, word, axis);
        found += axis < 3;
    }
    oct_tidy_put_line(tidy, "");
    return found == 3 ||
           oct_fail(error, OCTRAY_BAD_DATA, "a vertex has %d of its 3 coordinates", found);
}

void oct_lower_case(char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (text[i] >= 'A' && text[i] <= 'Z')
            text[i] = (char)(text[i] - 'A' + 'a');
}

bool oct_line_starts_with(const char *line, const char *word) {
    return strncmp(line, word, strlen(word)) == 0 && strchr(OCT_BLANKS, line[strlen(word)]);
}

bool oct_tidy_lines(oct_tidy *tidy, oct_input *input, oct_line_tidier *tidier, void *user,
                    oct_error *error) {
    oct_lines lines;
    bool ok = oct_lines_open(&lines, input, error);
    for (char *line; ok && (ok = oct_lines_next(&lines, &line, error)) && line;) {
        tidy->line = lines.number;
        line += strspn(line, OCT_BLANKS);
        for (char *end = line + strlen(line); end > line && strchr(OCT_BLANKS, end[-1]);)
            *--end = 0;
        oct_lower_case(line, strcspn(line, OCT_BLANKS));
        ok = !*line || tidier(user, line, error) ||
             oct_fail_in(error, "line %llu", (unsigned long long)lines.number);
    }
    oct_lines_close(&lines);
    return ok;
}

void oct_peek_lines(const oct_input *input, oct_line_tidier *look, void *user) {
    oct_input start = oct_input_of_memory(input->name, input->data, input->size);
    // `look` ends the walk by returning false, with no error of its own.
    oct_tidy_lines(&(oct_tidy){0}, &start, look, user, &(oct_error){.code = OCTRAY_CANCELLED});
}

bool oct_tidy_text(oct_tidy *tidy, oct_input *input, oct_error *error) {
    char *text = oct_text_read(input, SIZE_MAX, error);
    if (!text)
        return false;
    oct_tidy_put_line(tidy, text);
    free(text);
    return true;
}

// For formats that may be binary.
bool oct_tidy_if_wide(oct_tidy *tidy, oct_input *input, oct_error *error) {
    if (input->size >= 2 &&
        (memcmp(input->data, "\xff\xfe", 2) == 0 || memcmp(input->data, "\xfe\xff", 2) == 0))
        return oct_tidy_text(tidy, input, error);
    oct_tidy_put(tidy, input->data, input->size);
    return true;
}

static bool is_far(const oct_tidy *tidy) {
    double size = 0, distance = 0;
    for (int axis = 0; tidy->has_vertices && axis < 3; axis++) {
        size = fmax(size, tidy->max[axis] - tidy->min[axis]);
        distance = fmax(distance, fabs(tidy->min[axis]));
    }
    return distance > FAR_SIZES * size;
}

bool oct_tidy_run(oct_tidy *tidy, oct_mesh_tidier *tidier, const oct_input *input,
                  oct_error *error) {
    oct_input own = oct_input_of_memory(input->name, input->data, input->size);
    if (!tidier)
        oct_tidy_put(tidy, input->data, input->size);
    else if (!tidier(tidy, &own, error))
        return false;
    if (tidy->is_out_of_memory)
        return oct_fail_no_memory(error);
    if (tidy->is_moved || !is_far(tidy))
        return true;
    tidy->is_moved = true;
    memcpy(tidy->origin, tidy->min, sizeof tidy->origin);
    tidy->bytes.count = 0;
    tidy->context = NULL;
    return oct_tidy_run(tidy, tidier, input, error);
}
