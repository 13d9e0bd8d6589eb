#include "os/locale.h"

#include "os/thread.h"

#include <locale.h>
#include <stdlib.h>

static locale_t shared_c_locale;

// glibc and musl hand out a static one, so it cannot fail.
static void create_c_locale(void) {
    shared_c_locale = newlocale(LC_ALL_MASK, "C", NULL);
}

static locale_t c_locale(void) {
    static oct_once once;
    oct_call_once(&once, create_c_locale);
    return shared_c_locale;
}

oct_locale oct_locale_use_c(void) {
    return (oct_locale){uselocale(c_locale())};
}

void oct_locale_restore(oct_locale locale) {
    uselocale(locale.storage);
}

double oct_strtod(const char *text, char **end) {
    return strtod_l(text, end, c_locale());
}
