#include "os/locale.h"

#include <pthread.h>

static locale_t c_locale;

// glibc and musl hand out a static one, so it cannot fail.
static void create_c_locale(void) {
    c_locale = newlocale(LC_ALL_MASK, "C", NULL);
}

locale_t oct_c_locale(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_c_locale);
    return c_locale;
}
