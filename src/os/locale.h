// The C locale, for work whose result must not depend on what the library's host has set.
#ifndef OCT_OS_LOCALE_H
#define OCT_OS_LOCALE_H

typedef struct oct_locale {
    void *storage;
} oct_locale;

// Switches the calling thread to the C locale, and returns the locale to restore afterwards.
oct_locale oct_locale_use_c(void);
void oct_locale_restore(oct_locale locale);

// strtod in the C locale.
double oct_strtod(const char *text, char **end);

#endif
