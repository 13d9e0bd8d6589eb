// A fresh working folder for a group of tests. They remove the files that they make.
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include "support/test.h"

#include <ftw.h>
#include <stdio.h>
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

static inline int scratch_remove_entry(const char *path, const struct stat *status, int kind,
                                       struct FTW *place) {
    return place->level > 0 ? remove(path) : 0;
}

// In place of scratch_teardown, for tests that leave their files.
static inline int scratch_remove(void **state) {
    return nftw(".", scratch_remove_entry, 8, FTW_DEPTH | FTW_PHYS) || scratch_teardown(state);
}

#endif
