// A fresh working folder for a group of tests. They remove the files that they make.
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include "support/test.h"

#include <stdlib.h>
#include <unistd.h>

static inline int scratch_setup(void **state) {
    char folder[] = "/tmp/octray-test-XXXXXX";
    return mkdtemp(folder) ? chdir(folder) : -1;
}

static inline int scratch_teardown(void **state) {
    char folder[256];
    assert_non_null(getcwd(folder, sizeof folder));
    return chdir("/") || rmdir(folder);
}

#endif
