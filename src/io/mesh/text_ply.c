// PLY, as text or binary. Assimp takes a file that is cut off for a whole one, or never returns.
#include "base/strings.h"
#include "io/mesh/common.h"
#include "io/mesh/text.h"

enum { MAX_ELEMENTS = 32, MAX_PROPERTIES = 128 };

typedef struct ply_property {
    size_t size;
    size_t count_size; // of a list's length, or 0 if it is no list
} ply_property;

typedef struct ply_element {
    char name[32];
    int64_t count;
    bool is_kept; // Assimp loses its place in elements that it does not know
    ply_property properties[MAX_PROPERTIES];
    int property_count;
    int columns[3]; // the properties that are a vertex's x, y and z, or -1
} ply_element;

typedef struct ply_text {
    oct_tidy *tidy;
    bool is_binary, is_big_endian, is_past_header;
    ply_element elements[MAX_ELEMENTS];
    int element_count;
    int current;  // the element whose rows are being read
    int64_t rows; // of it so far
} ply_text;

// ---- The header

static size_t size_of_type(const char *name) {
    static const char *const names[][6] = {{"char", "uchar", "int8", "uint8"},
                                           {"short", "ushort", "int16", "uint16"},
                                           {"int", "uint", "int32", "uint32", "float", "float32"},
                                           {"double", "float64"}};
    for (int power = 0; power < 4; power++)
        for (int i = 0; i < 6 && names[power][i]; i++)
            if (strcmp(name, names[power][i]) == 0)
                return (size_t)1 << power;
    return 0;
}

static bool add_element(ply_text *file, char words[][32], oct_error *error) {
    if (file->element_count == MAX_ELEMENTS)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "there are more than %d elements", MAX_ELEMENTS);
    ply_element *added = &file->elements[file->element_count++];
    *added = (ply_element){.columns = {-1, -1, -1}};
    memcpy(added->name, words[1], sizeof added->name);
    static const char *const kept[] = {"vertex", "face", "tristrips", "material"};
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++)
        added->is_kept |= strcmp(added->name, kept[i]) == 0;
    return (oct_parse_integer(words[2], &added->count) && added->count >= 0) ||
           oct_fail(error, OCTRAY_BAD_DATA, "\"%s\" is not a count", words[2]);
}

static bool add_property(ply_text *file, char words[][32], oct_error *error) {
    ply_element *owner = file->element_count ? &file->elements[file->element_count - 1] : NULL;
    if (!owner || owner->property_count == MAX_PROPERTIES)
        return oct_fail(error, OCTRAY_BAD_DATA, "a property has no element, or is past its %dth",
                        MAX_PROPERTIES);
    const bool is_list = strcmp(words[1], "list") == 0;
    const ply_property added = {size_of_type(words[is_list ? 3 : 1]),
                                is_list ? size_of_type(words[2]) : 0};
    if (!added.size || (is_list && !added.count_size))
        return oct_fail(error, OCTRAY_BAD_DATA, "a property is of no known type");
    const char *name = words[2];
    if (strcmp(owner->name, "vertex") == 0 && *name >= 'x' && *name <= 'z' && !name[1])
        owner->columns[*name - 'x'] = owner->property_count;
    owner->properties[owner->property_count++] = added;
    return true;
}

static bool put_header_line(ply_text *file, char *line, oct_error *error) {
    if (oct_line_starts_with(line, "comment")) {
        if (strstr(line, "TextureFile"))
            oct_tidy_put_line(file->tidy, line);
        return true;
    }
    oct_lower_case(line, strlen(line));
    char words[4][32] = {""};
    if (sscanf(line, "%31s %31s %31s %31s", words[0], words[1], words[2], words[3]) < 1)
        return true;
    if (strcmp(words[0], "format") == 0) {
        file->is_binary = strcmp(words[1], "ascii") != 0;
        file->is_big_endian = strcmp(words[1], "binary_big_endian") == 0;
    }
    file->is_past_header = strcmp(words[0], "end_header") == 0;
    // After the header Assimp skips a line feed, which must not be the first byte of binary data.
    if (file->is_past_header)
        oct_tidy_put_line(file->tidy, file->is_binary ? "end_header\r" : "end_header");
    bool is_kept = strcmp(words[0], "ply") == 0 || strcmp(words[0], "format") == 0;
    const bool is_element = strcmp(words[0], "element") == 0;
    if (is_element || strcmp(words[0], "property") == 0) {
        if (!(is_element ? add_element : add_property)(file, words, error))
            return false;
        is_kept = file->elements[file->element_count - 1].is_kept;
    }
    if (is_kept)
        oct_tidy_put_line(file->tidy, line);
    return true;
}

// ---- The rows

// NULL after the last.
static const ply_element *element_of_next_row(ply_text *file) {
    while (file->current < file->element_count &&
           (file->rows == file->elements[file->current].count ||
            file->elements[file->current].property_count == 0)) {
        file->current++;
        file->rows = 0;
    }
    return file->current < file->element_count ? &file->elements[file->current] : NULL;
}

static bool fail_cut_off(const ply_text *file, const ply_element *e, oct_error *error) {
    return oct_fail(error, OCTRAY_BAD_DATA, "it is cut off after %lld of its %lld \"%s\" rows",
                    (long long)file->rows, (long long)e->count, e->name);
}

static bool has_all_numbers(const ply_element *e, const char *row) {
    for (int i = 0; i < e->property_count; i++) {
        const long length = e->properties[i].count_size ? strtol(row, NULL, 10) : 0;
        for (long word = 0; word <= length; word++) {
            if (!*row)
                return false;
            row += strcspn(row, OCT_BLANKS);
            row += strspn(row, OCT_BLANKS);
        }
    }
    return true;
}

static bool put_ply_line(void *user, char *line, oct_error *error) {
    ply_text *file = user;
    if (!file->is_past_header)
        return put_header_line(file, line, error);
    const ply_element *e = element_of_next_row(file);
    if (!e)
        return true;
    if (!has_all_numbers(e, line))
        return oct_fail(error, OCTRAY_BAD_DATA, "a \"%s\" row has too few numbers", e->name);
    file->rows++;
    if (e->columns[0] >= 0 && e->columns[1] >= 0 && e->columns[2] >= 0)
        return oct_tidy_put_vertex(file->tidy, line, e->columns, error);
    if (e->is_kept)
        oct_tidy_put_line(file->tidy, line);
    return true;
}

static uint64_t load_bits(const ply_text *file, const uint8_t *bytes, size_t size) {
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | bytes[file->is_big_endian ? i : size - 1 - i];
    return bits;
}

static void put_double(const ply_text *file, const uint8_t *bytes, int axis) {
    union {
        uint64_t bits;
        double value;
    } number = {load_bits(file, bytes, 8)};
    number.value = oct_tidy_coordinate(file->tidy, axis, number.value);
    for (int i = 0; i < 8; i++)
        oct_tidy_put(file->tidy,
                     &(uint8_t){(uint8_t)(number.bits >> 8 * (file->is_big_endian ? 7 - i : i))},
                     1);
}

// False if it is cut off.
static bool put_binary_property(ply_text *file, const ply_element *e, int index, oct_input *rest) {
    const ply_property *p = &e->properties[index];
    if (rest->size < p->count_size)
        return false;
    const uint64_t length = p->count_size ? load_bits(file, rest->data, p->count_size) : 1;
    if (length > (rest->size - p->count_size) / p->size)
        return false;
    const size_t size = p->count_size + (size_t)length * p->size;
    int axis = 0;
    while (axis < 3 && e->columns[axis] != index)
        axis++;
    if (axis < 3 && size == sizeof(double))
        put_double(file, rest->data, axis);
    else if (e->is_kept)
        oct_tidy_put(file->tidy, rest->data, size);
    oct_input_skip(rest, size);
    return true;
}

static bool put_binary_rows(ply_text *file, oct_input *rest, oct_error *error) {
    for (const ply_element *e; (e = element_of_next_row(file)); file->rows++)
        for (int i = 0; i < e->property_count; i++)
            if (!put_binary_property(file, e, i, rest))
                return fail_cut_off(file, e, error);
    return true;
}

// The bytes up to the end of the "end_header" line, or all if there is none in plain ASCII.
static size_t header_size(const oct_input *input) {
    static const char word[] = "end_header";
    const char *text = (const char *)input->data;
    for (size_t at = 1; at + strlen(word) <= input->size; at++)
        if ((text[at - 1] == '\n' || text[at - 1] == '\r') &&
            oct_strncasecmp(text + at, word, strlen(word)) == 0) {
            const char *end = memchr(text + at, text[at - 1], input->size - at);
            return end ? (size_t)(end + 1 - text) : input->size;
        }
    return input->size;
}

bool oct_tidy_ply(oct_tidy *tidy, oct_input *input, oct_error *error) {
    ply_text file = {.tidy = tidy};
    const size_t header = header_size(input);
    oct_input start = oct_input_of_memory(input->name, input->data, header);
    if (!oct_tidy_lines(tidy, &start, put_ply_line, &file, error))
        return false;
    if (!file.is_past_header)
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "it is cut off, or is no PLY mesh: there is no \"end_header\"");
    if (file.is_binary) {
        oct_input_skip(input, header);
        return put_binary_rows(&file, input, error);
    }
    // Again from the top, so that errors have the right line numbers.
    file = (ply_text){.tidy = tidy};
    tidy->bytes.count = 0;
    if (!oct_tidy_lines(tidy, input, put_ply_line, &file, error))
        return false;
    const ply_element *unfinished = element_of_next_row(&file);
    return !unfinished || fail_cut_off(&file, unfinished, error);
}

static bool check_first_line(void *user, char *line, oct_error *error) {
    (void)error;
    *(bool *)user = strcmp(line, "ply") == 0;
    return false;
}

bool oct_ply_matches(const oct_input *input) {
    oct_input start = oct_input_of_memory(input->name, input->data, header_size(input));
    bool matches = false;
    oct_peek_lines(&start, check_first_line, &matches);
    return matches;
}
