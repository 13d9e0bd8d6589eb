#include "support/data.h"

#include <stdio.h>
#include <stdlib.h>

bool test_data_is_present(void) {
    const char *folder = getenv("OCTRAY_TEST_DATA");
    return folder && *folder;
}

const char *test_data_path(const char *name) {
    static char path[4096];
    snprintf(path, sizeof path, "%s/%s", getenv("OCTRAY_TEST_DATA"), name);
    return path;
}
