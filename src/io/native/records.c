#include "io/native/records.h"

#include <assert.h>
#include <float.h>
#include <string.h>

_Static_assert(FLT_MANT_DIG == 24 && DBL_MANT_DIG == 53, "numbers are stored as IEEE 754 bits");

enum { SIZE_BYTES = 4, NAME_SIZE_BYTES = 2 };

// A place in one record. After a failure the fields that follow do nothing.
typedef struct record_cursor {
    oct_records *records;
    uint8_t *start; // when writing
    oct_bytes left; // when reading
    bool ok;
} record_cursor;

static record_cursor begin(oct_records *records) {
    record_cursor fields = {
        .records = records, .start = records->out, .left.data = (const uint8_t *)"", .ok = true};
    oct_bytes size;
    if (records->out)
        records->out += SIZE_BYTES;
    else if (!oct_bytes_take(&records->in, SIZE_BYTES, &size) ||
             !oct_bytes_take(&records->in, oct_load_le(size.data, SIZE_BYTES), &fields.left))
        fields.ok = oct_fail(records->error, OCTRAY_BAD_DATA, "the record is cut off");
    return fields;
}

static bool end(const record_cursor *fields) {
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

static void bytes_field(record_cursor *fields, const char *name, void *data, size_t size) {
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
static uint64_t bits_field(record_cursor *fields, const char *name, uint64_t bits, size_t size) {
    uint8_t data[sizeof bits];
    oct_store_le(data, size, bits);
    bytes_field(fields, name, data, size);
    return oct_load_le(data, size);
}

// NaN is in no range.
static void check_range(record_cursor *fields, const char *name, double value, double low,
                        double high) {
    if (fields->ok && !(value >= low && value <= high))
        fields->ok = oct_fail(fields->records->error, OCTRAY_BAD_DATA,
                              "the %s must be from %g to %g, not %g", name, low, high, value);
}

static uint32_t count_field(record_cursor *fields, const char *name, size_t value, size_t size,
                            uint32_t max) {
    const uint64_t count = bits_field(fields, name, value, size);
    check_range(fields, name, (double)count, 0, max);
    return fields->ok ? (uint32_t)count : 0;
}

static void flag_field(record_cursor *fields, const char *name, bool *flag) {
    *flag = count_field(fields, name, *flag, 1, 1);
}

static void int_field(record_cursor *fields, const char *name, int32_t *value, int32_t high) {
    *value = (int32_t)bits_field(fields, name, (uint32_t)*value, sizeof *value);
    check_range(fields, name, *value, 0, high);
}

// One component of a property of this type. Gives the number that was read or written.
static double number_field(record_cursor *fields, const char *name, oct_property_type type,
                           double value) {
    union {
        float f32;
        uint32_t u32;
        double f64;
        uint64_t u64;
    } number;
    switch (type) {
    case OCT_PROPERTY_FLOAT:
    case OCT_PROPERTY_COLOR:
        number.f32 = (float)value;
        number.u32 = (uint32_t)bits_field(fields, name, number.u32, sizeof number.u32);
        return number.f32;
    case OCT_PROPERTY_DOUBLE:
    case OCT_PROPERTY_POINT:
        number.f64 = value;
        number.u64 = bits_field(fields, name, number.u64, sizeof number.u64);
        return number.f64;
    case OCT_PROPERTY_INT:
        return (int32_t)bits_field(fields, name, (uint32_t)(int32_t)value, sizeof(int32_t));
    default:
        return (double)bits_field(fields, name, (uint32_t)(int32_t)value, 1);
    }
}

static void name_field(record_cursor *fields, char name[OCT_MAX_NAME_BYTES]) {
    const size_t size =
        count_field(fields, "name's length", strlen(name), NAME_SIZE_BYTES, OCT_MAX_NAME_BYTES - 1);
    bytes_field(fields, "name", name, size);
    name[size] = 0;
    if (fields->ok && strlen(name) != size)
        fields->ok =
            oct_fail(fields->records->error, OCTRAY_BAD_DATA, "the name holds a zero byte");
}

// ---- Properties

static void property_field(record_cursor *fields, const oct_property *property, void *owner) {
    const char *name = oct_property_noun(property);
    oct_property_value value = oct_property_get(property, owner);
    if (property->is_optional)
        flag_field(fields, name, &value.is_given);
    for (int i = 0; value.is_given && i < oct_property_components(property); i++) {
        value.at[i] = number_field(fields, name, property->type, value.at[i]);
        check_range(fields, name, value.at[i], property->min, property->max);
    }
    if (fields->ok)
        oct_property_set(property, owner, value);
}

static void required_fields(record_cursor *fields, const oct_property_table *table, void *owner) {
    if (!fields->start)
        oct_properties_reset(table, owner);
    for (int i = 0; i < table->required_count; i++)
        property_field(fields, &table->rows[i], owner);
}

// Whether the record goes on to the row `first` of the table. One that is written ends after the
// last property that is not at its default, so a new property changes no file that does not use it.
static bool has_more(const record_cursor *fields, const oct_property_table *table,
                     const void *owner, int first) {
    if (!fields->start)
        return fields->left.size > 0;
    for (int i = first; i < table->count; i++)
        if (!oct_property_is_default(&table->rows[i], owner))
            return true;
    return false;
}

// The properties that were added to the format later. They end the record.
static bool end_with_later_fields(record_cursor *fields, const oct_property_table *table,
                                  void *owner) {
    for (int i = table->required_count; i < table->count && has_more(fields, table, owner, i); i++)
        property_field(fields, &table->rows[i], owner);
    return end(fields);
}

// ---- Records

bool oct_transfer_scene(oct_records *records, double *cell_size, int *active_layer) {
    record_cursor fields = begin(records);
    *cell_size = number_field(&fields, "cell size", OCT_PROPERTY_DOUBLE, *cell_size);
    check_range(&fields, "cell size", *cell_size, 0, DBL_MAX);
    int_field(&fields, "active layer", active_layer, INT32_MAX);
    return end(&fields);
}

bool oct_transfer_layer(oct_records *records, oct_layer *layer) {
    record_cursor fields = begin(records);
    name_field(&fields, layer->name);
    flag_field(&fields, "hidden flag", &layer->is_hidden);
    return end(&fields);
}

bool oct_transfer_material(oct_records *records, oct_material *material,
                           char name[OCT_MAX_NAME_BYTES]) {
    const oct_property_table *table = &oct_material_properties;
    record_cursor fields = begin(records);
    required_fields(&fields, table, material);
    if ((fields.start && name[0]) || has_more(&fields, table, material, table->required_count))
        name_field(&fields, name);
    return end_with_later_fields(&fields, table, material);
}

_Static_assert(OCT_PERSPECTIVE == 1 && OCT_ORTHOGRAPHIC == 2 && OCT_ISOMETRIC == 3,
               "files hold these numbers");

bool oct_transfer_camera(oct_records *records, oct_stored_camera *camera) {
    record_cursor fields = begin(records);
    name_field(&fields, camera->name);
    required_fields(&fields, &oct_view_properties, &camera->view);
    return end_with_later_fields(&fields, &oct_view_properties, &camera->view);
}

// `map` is the sky's, or NULL.
static bool transfer_light(oct_records *records, const char *name, const oct_property_table *table,
                           void *owner, oct_image *map) {
    record_cursor fields = begin(records);
    required_fields(&fields, table, owner);
    if (map) {
        int_field(&fields, "map's width", &map->width, OCT_MAX_IMAGE_SIDE);
        int_field(&fields, "map's height", &map->height, OCT_MAX_IMAGE_SIDE);
    }
    return end_with_later_fields(&fields, table, owner) || oct_fail_in(records->error, "%s", name);
}

bool oct_transfer_lighting(oct_records *records, oct_lighting *lighting) {
    oct_sky *sky = &lighting->sky;
    return transfer_light(records, "sun", &oct_sun_properties, &lighting->sun, NULL) &&
           transfer_light(records, "sky", &oct_sky_properties, sky, &sky->map) &&
           transfer_light(records, "ground", &oct_ground_properties, &lighting->ground, NULL);
}
