#include "io/native/records.h"

#include <assert.h>
#include <float.h>
#include <string.h>

_Static_assert(FLT_MANT_DIG == 24 && DBL_MANT_DIG == 53, "numbers are stored as IEEE 754 bits");

enum { SIZE_BYTES = 4, NAME_SIZE_BYTES = 2 };

// These limits are part of the format: they may be widened, and never narrowed.
#define MAX_DEGREES 1e6
#define MAX_AMOUNT 1e6
#define MAX_LENGTH 1e8
#define MIN_LENGTH 1e-4

// One record. After a failure the fields that follow do nothing.
typedef struct record {
    oct_records *records;
    uint8_t *start; // when writing
    oct_bytes left; // when reading
    bool ok;
} record;

static record begin(oct_records *records) {
    record fields = {
        .records = records, .start = records->out, .left.data = (const uint8_t *)"", .ok = true};
    oct_bytes size;
    if (records->out)
        records->out += SIZE_BYTES;
    else if (!oct_bytes_take(&records->in, SIZE_BYTES, &size) ||
             !oct_bytes_take(&records->in, oct_load_le(size.data, SIZE_BYTES), &fields.left))
        fields.ok = oct_fail(records->error, OCTRAY_BAD_DATA, "the record is cut off");
    return fields;
}

static bool end(const record *fields) {
    oct_records *records = fields->records;
    if (fields->start) {
        const size_t size = (size_t)(records->out - fields->start);
        assert(size <= OCT_MAX_RECORD_BYTES);
        oct_store_le(fields->start, SIZE_BYTES, size - SIZE_BYTES);
    }
    records->has_unknown_fields |= fields->left.size > 0;
    return fields->ok;
}

// ---- Fields

static void bytes_field(record *fields, const char *name, void *data, size_t size) {
    oct_bytes taken;
    if (!fields->ok)
        return;
    if (fields->start) {
        memcpy(fields->records->out, data, size);
        fields->records->out += size;
    } else if (oct_bytes_take(&fields->left, size, &taken)) {
        memcpy(data, taken.data, size);
    } else {
        fields->ok = oct_fail(fields->records->error, OCTRAY_BAD_DATA,
                              "the record ends before its %s", name);
    }
}

// Gives the bits that were read, or those that were written.
static uint64_t bits_field(record *fields, const char *name, uint64_t bits, size_t size) {
    uint8_t data[sizeof bits];
    oct_store_le(data, size, bits);
    bytes_field(fields, name, data, size);
    return oct_load_le(data, size);
}

// NaN is in no range.
static void check_range(record *fields, const char *name, double value, double low, double high) {
    if (fields->ok && !(value >= low && value <= high))
        fields->ok = oct_fail(fields->records->error, OCTRAY_BAD_DATA,
                              "the %s must be from %g to %g, not %g", name, low, high, value);
}

static uint32_t count_field(record *fields, const char *name, size_t value, size_t size,
                            uint32_t most) {
    const uint64_t count = bits_field(fields, name, value, size);
    check_range(fields, name, (double)count, 0, most);
    return fields->ok ? (uint32_t)count : 0;
}

static void flag_field(record *fields, const char *name, bool *flag) {
    *flag = count_field(fields, name, *flag, 1, 1);
}

static void int_field(record *fields, const char *name, int32_t *value, int32_t low, int32_t high) {
    *value = (int32_t)bits_field(fields, name, (uint32_t)*value, sizeof *value);
    check_range(fields, name, *value, low, high);
}

static void float_field(record *fields, const char *name, float *value, double low, double high) {
    union {
        float value;
        uint32_t bits;
    } number = {*value};
    number.bits = (uint32_t)bits_field(fields, name, number.bits, sizeof number);
    *value = number.value;
    check_range(fields, name, *value, low, high);
}

static void double_field(record *fields, const char *name, double *value, double low, double high) {
    union {
        double value;
        uint64_t bits;
    } number = {*value};
    number.bits = bits_field(fields, name, number.bits, sizeof number);
    *value = number.value;
    check_range(fields, name, *value, low, high);
}

static void color_field(record *fields, const char *name, float color[3]) {
    for (int channel = 0; channel < 3; channel++)
        float_field(fields, name, &color[channel], 0, MAX_AMOUNT);
}

static void name_field(record *fields, char name[OCT_MAX_NAME_BYTES]) {
    const size_t size =
        count_field(fields, "name's length", strlen(name), NAME_SIZE_BYTES, OCT_MAX_NAME_BYTES - 1);
    bytes_field(fields, "name", name, size);
    name[size] = 0;
    if (fields->ok && strlen(name) != size)
        fields->ok =
            oct_fail(fields->records->error, OCTRAY_BAD_DATA, "the name holds a zero byte");
}

static void optional_number_field(record *fields, const char *name, oct_optional_number *number,
                                  double low, double high) {
    flag_field(fields, name, &number->is_given);
    if (number->is_given)
        double_field(fields, name, &number->value, low, high);
}

static void optional_point_field(record *fields, const char *name, oct_optional_point *point) {
    flag_field(fields, name, &point->is_given);
    for (int axis = 0; point->is_given && axis < 3; axis++)
        double_field(fields, name, &point->value[axis], -MAX_LENGTH, MAX_LENGTH);
}

// ---- Records

bool oct_transfer_scene(oct_records *records, double *cell_size, int *active_layer) {
    record fields = begin(records);
    double_field(&fields, "cell size", cell_size, 0, DBL_MAX);
    int_field(&fields, "active layer", active_layer, 0, INT32_MAX);
    return end(&fields);
}

bool oct_transfer_layer(oct_records *records, oct_layer *layer) {
    record fields = begin(records);
    name_field(&fields, layer->name);
    flag_field(&fields, "hidden flag", &layer->is_hidden);
    return end(&fields);
}

bool oct_transfer_material(oct_records *records, oct_material *material,
                           char name[OCT_MAX_NAME_BYTES]) {
    record fields = begin(records);
    float_field(&fields, "metallic share", &material->metallic, 0, 1);
    float_field(&fields, "gloss", &material->gloss, 0, 1);
    float_field(&fields, "transparency", &material->transparency, 0, 1);
    float_field(&fields, "roughness", &material->roughness, 0, 1);
    float_field(&fields, "refractive index", &material->ior, 1, 3);
    float_field(&fields, "density", &material->density, 0, MAX_AMOUNT);
    float_field(&fields, "emission", &material->emission, 0, MAX_AMOUNT);
    if (records->out ? name[0] != 0 : fields.left.size > 0)
        name_field(&fields, name);
    return end(&fields);
}

_Static_assert(OCT_PERSPECTIVE == 1 && OCT_ORTHOGRAPHIC == 2 && OCT_ISOMETRIC == 3,
               "files hold these numbers");

bool oct_transfer_camera(oct_records *records, oct_stored_camera *camera) {
    oct_view *view = &camera->view;
    record fields = begin(records);
    name_field(&fields, camera->name);
    view->projection = count_field(&fields, "projection", view->projection, 1, OCT_ISOMETRIC);
    optional_point_field(&fields, "eye", &view->eye);
    optional_point_field(&fields, "target", &view->target);
    optional_number_field(&fields, "azimuth", &view->azimuth, -MAX_DEGREES, MAX_DEGREES);
    optional_number_field(&fields, "elevation", &view->elevation, -90, 90);
    optional_number_field(&fields, "zoom", &view->zoom, 1e-3, MAX_AMOUNT);
    optional_number_field(&fields, "field of view", &view->fov, 1e-4, 179.9);
    optional_number_field(&fields, "height", &view->ortho_height, MIN_LENGTH, MAX_LENGTH);
    optional_number_field(&fields, "aperture", &view->aperture, 0, MAX_LENGTH);
    optional_number_field(&fields, "focus distance", &view->focus, MIN_LENGTH, MAX_LENGTH);
    return end(&fields);
}

static bool transfer_sun(oct_records *records, oct_sun *sun) {
    record fields = begin(records);
    float_field(&fields, "azimuth", &sun->azimuth, -MAX_DEGREES, MAX_DEGREES);
    float_field(&fields, "elevation", &sun->elevation, -90, 90);
    color_field(&fields, "colour", sun->color);
    float_field(&fields, "strength", &sun->strength, 0, MAX_AMOUNT);
    float_field(&fields, "size", &sun->size, 0, 90);
    return end(&fields) || oct_fail_in(records->error, "sun");
}

static bool transfer_sky(oct_records *records, oct_sky *sky) {
    record fields = begin(records);
    color_field(&fields, "zenith's colour", sky->zenith);
    color_field(&fields, "horizon's colour", sky->horizon);
    float_field(&fields, "rotation", &sky->rotation, -MAX_DEGREES, MAX_DEGREES);
    float_field(&fields, "strength", &sky->strength, 0, MAX_AMOUNT);
    int_field(&fields, "map's width", &sky->map.width, 0, OCT_MAX_IMAGE_SIDE);
    int_field(&fields, "map's height", &sky->map.height, 0, OCT_MAX_IMAGE_SIDE);
    return end(&fields) || oct_fail_in(records->error, "sky");
}

static bool transfer_ground(oct_records *records, oct_ground *ground) {
    record fields = begin(records);
    flag_field(&fields, "visible flag", &ground->visible);
    color_field(&fields, "colour", ground->color);
    flag_field(&fields, "height", &ground->has_height);
    if (ground->has_height)
        int_field(&fields, "height", &ground->height, OCT_WORLD_MIN, -OCT_WORLD_MIN);
    return end(&fields) || oct_fail_in(records->error, "ground");
}

bool oct_transfer_lighting(oct_records *records, oct_lighting *lighting) {
    return transfer_sun(records, &lighting->sun) && transfer_sky(records, &lighting->sky) &&
           transfer_ground(records, &lighting->ground);
}
