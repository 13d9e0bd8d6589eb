#include "io/image/placement.h"

#include "base/image.h"
#include "io/text.h"
#include "os/locale.h"

enum { VERSION = 1, WORLD_SIDE = 1 << OCT_QUAD_MAX_DEPTH };

const char *const oct_solid_pixel_names[] = {"opaque", "dark", "light", NULL};

oct_box oct_placement_box(const oct_placement *place) {
    const oct_rectangle dots = place->frame;
    const int level = place->dot_level;
    const oct_rectangle pixels = {{dots.min.row << level, dots.min.column << level},
                                  {dots.max.row << level, dots.max.column << level}};
    return oct_rectangle_in_space(pixels, place->slab);
}

bool oct_placement_set_frame(oct_placement *place, int32_t left, int32_t bottom, int32_t width,
                             int32_t height) {
    const int32_t dot = 1 << place->dot_level;
    const int32_t column = (left - OCT_WORLD_MIN) / dot, row = (-OCT_WORLD_MIN - bottom) / dot;
    place->frame =
        (oct_rectangle){{row - height / place->zoom, column}, {row, column + width / place->zoom}};
    return left % dot == 0 && bottom % dot == 0 && width % place->zoom == 0 &&
           height % place->zoom == 0 && place->frame.min.row >= 0 &&
           place->frame.max.column <= WORLD_SIDE / dot;
}

// ---- Writing

void oct_placement_format(char text[OCT_PLACEMENT_TEXT_BYTES], const oct_placement *place,
                          oct_solid_pixels solid) {
    const oct_slab slab = place->slab;
    const oct_point corner = oct_placement_box(place).min;
    const oct_locale before = oct_locale_use_c();
    snprintf(text, OCT_PLACEMENT_TEXT_BYTES,
             "version=%d axis=%s from=%d to=%d left=%d bottom=%d width=%d height=%d pixels=%d "
             "voxels=%d solid=%s cell_size=%.*g",
             VERSION, oct_plane_axis_names[slab.axis], slab.from, slab.to,
             corner.axis[oct_right_axis(slab.axis)], corner.axis[oct_up_axis(slab.axis)],
             oct_placement_width(place), oct_placement_height(place), place->zoom,
             1 << place->dot_level, oct_solid_pixel_names[solid - OCT_SOLID_OPAQUE],
             oct_round_trip_digits(place->cell_size), place->cell_size);
    oct_locale_restore(before);
}

// ---- Reading

typedef struct placement_parser {
    const char *text;
    const char *bad_key; // the first
} placement_parser;

typedef struct placement_field {
    char text[64]; // empty if it is missing or too long
} placement_field;

static placement_field field_of(const placement_parser *state, const char *key) {
    static const char spaces[] = " \t\r\n";
    placement_field found = {""};
    const size_t start = strlen(key) + 1;
    for (const char *word = state->text; *word; word += strspn(word, spaces)) {
        const size_t length = strcspn(word, spaces);
        if (strncmp(word, key, start - 1) == 0 && word[start - 1] == '=' &&
            length - start < sizeof found.text)
            snprintf(found.text, sizeof found.text, "%.*s", (int)(length - start), word + start);
        word += length;
    }
    return found;
}

static bool require(placement_parser *state, const char *key, bool is_valid) {
    if (!is_valid && !state->bad_key)
        state->bad_key = key;
    return is_valid;
}

// Gives `low` if the field is invalid.
static int32_t integer_of(placement_parser *state, const char *key, int32_t low, int32_t high) {
    int64_t value = 0;
    const bool is_valid =
        oct_parse_integer(field_of(state, key).text, &value) && value >= low && value <= high;
    return require(state, key, is_valid) ? (int32_t)value : low;
}

static int choice_of(placement_parser *state, const char *key, const char *const *names) {
    const placement_field found = field_of(state, key);
    for (int i = 0; names[i]; i++)
        if (strcmp(found.text, names[i]) == 0)
            return i;
    require(state, key, false);
    return 0;
}

bool oct_placement_parse(const char *text, oct_placement *place, oct_solid_pixels *solid,
                         oct_error *error) {
    placement_parser state = {text, NULL};
    const int32_t version = integer_of(&state, "version", 1, INT32_MAX);
    if (version > VERSION)
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "its %s text is of version %d, which needs a newer octray",
                        OCT_PLACEMENT_KEYWORD, version);
    place->slab.axis = choice_of(&state, "axis", oct_plane_axis_names);
    place->slab.from = integer_of(&state, "from", -OCT_COORD_LIMIT, OCT_COORD_LIMIT);
    place->slab.to = integer_of(&state, "to", place->slab.from + 1, OCT_COORD_LIMIT + 1);
    const int32_t left = integer_of(&state, "left", OCT_WORLD_MIN, OCT_COORD_LIMIT);
    const int32_t bottom = integer_of(&state, "bottom", OCT_WORLD_MIN, OCT_COORD_LIMIT);
    const int32_t width = integer_of(&state, "width", 1, OCT_MAX_IMAGE_SIDE);
    const int32_t height = integer_of(&state, "height", 1, OCT_MAX_IMAGE_SIDE);
    place->zoom = integer_of(&state, "pixels", 1, OCT_MAX_ZOOM);
    const int32_t dot = integer_of(&state, "voxels", 1, 1 << OCT_MAX_DOT_LEVEL);
    place->dot_level = __builtin_ctz((unsigned)dot);
    require(&state, "voxels", dot == 1 << place->dot_level);
    *solid =
        (oct_solid_pixels)(OCT_SOLID_OPAQUE + choice_of(&state, "solid", oct_solid_pixel_names));
    const placement_field cell_size = field_of(&state, "cell_size");
    require(&state, "cell_size",
            oct_parse_number(cell_size.text, &place->cell_size) && place->cell_size >= 0);
    require(&state, "frame", oct_placement_set_frame(place, left, bottom, width, height));
    return !state.bad_key || oct_fail(error, OCTRAY_BAD_DATA, "its %s text has no valid %s",
                                      OCT_PLACEMENT_KEYWORD, state.bad_key);
}
