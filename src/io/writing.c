#include "io/writing.h"

#include "io/text.h"
#include "os/locale.h"

bool oct_write_in_c_locale(oct_file_writer *writer, const void *user, FILE *stream,
                           oct_error *error) {
    const oct_locale before = oct_locale_use_c();
    const bool ok = writer(user, stream, error);
    oct_locale_restore(before);
    return ok;
}

void oct_put_decimal(FILE *stream, double number) {
    char text[32];
    double back = 0;
    snprintf(text, sizeof text, "%.15g", number);
    fprintf(stream, "%.*g", oct_parse_number(text, &back) && back == number ? 15 : 17, number);
}
