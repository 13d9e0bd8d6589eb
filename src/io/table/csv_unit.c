#include "io/table/csv_unit.h"

#include "base/strings.h"

#include <stdbool.h>
#include <string.h>

enum { MAX_SPELLINGS = 4 };

static const char *const units[][MAX_SPELLINGS] = {
    {"voxels", "voxel", "vox", "cell"}, {"m", "metre", "meter"},
    {"km", "kilometre", "kilometer"},   {"cm", "centimetre", "centimeter"},
    {"mm", "millimetre", "millimeter"}, {"um", "\xc2\xb5m", "\xb5m", "micron"},
    {"in", "inch", "inches"},           {"ft", "foot", "feet"},
};

// A whole word may be in the plural, but "ms" is no length.
static bool is_spelled(const char *text, size_t length, const char *spelling) {
    const size_t own = strlen(spelling);
    const bool is_plural = own > 3 && length == own + 1 && (text[own] | 0x20) == 's';
    return (length == own || is_plural) && oct_strncasecmp(text, spelling, own) == 0;
}

const char *oct_csv_length_unit(const char *field) {
    field += strspn(field, "([ ");
    const size_t length = strcspn(field, ")] ");
    if (field[length + strspn(field + length, ")] ")])
        return NULL;
    for (size_t unit = 0; unit < sizeof units / sizeof *units; unit++)
        for (int i = 0; i < MAX_SPELLINGS && units[unit][i]; i++)
            if (is_spelled(field, length, units[unit][i]))
                return units[unit][0];
    return NULL;
}
