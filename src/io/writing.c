#include "io/writing.h"

#include "io/text.h"
#include "os/locale.h"

bool oct_write_in_c_locale(oct_file_writer *writer, const void *user, FILE *stream,
                           oct_error *error) {
    const locale_t before = uselocale(oct_c_locale());
    const bool ok = writer(user, stream, error);
    uselocale(before);
    return ok;
}

void oct_put_decimal(FILE *stream, double number) {
    char text[32];
    double back = 0;
    snprintf(text, sizeof text, "%.15g", number);
    fprintf(stream, "%.*g", oct_parse_number(text, &back) && back == number ? 15 : 17, number);
}

bool oct_draft_open(oct_draft *draft, oct_error *error) {
    *draft = (oct_draft){0};
    draft->stream = open_memstream(&draft->bytes, &draft->size);
    return draft->stream || oct_fail_no_memory(error);
}

bool oct_draft_close(oct_draft *draft, oct_error *error) {
    const bool is_whole = !ferror(draft->stream);
    return (fclose(draft->stream) == 0 && is_whole && draft->bytes) || oct_fail_no_memory(error);
}
