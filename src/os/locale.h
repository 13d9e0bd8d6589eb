// The C locale, for work whose result must not depend on what the library's host has set.
#ifndef OCT_OS_LOCALE_H
#define OCT_OS_LOCALE_H

#include <locale.h>

// Never freed. Give it to uselocale, and afterwards what that returned.
locale_t oct_c_locale(void);

#endif
