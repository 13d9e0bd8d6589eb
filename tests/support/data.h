// Public scenes with known answers, in the folder that OCTRAY_TEST_DATA names.
#ifndef TESTS_SUPPORT_DATA_H
#define TESTS_SUPPORT_DATA_H

#include <stdbool.h>

// What a test program returns for CTest to report it as skipped.
enum { TEST_SKIPPED = 77 };

bool test_data_is_present(void);
// The path of a file such as "vox/scene_park.vox", valid until the next call.
const char *test_data_path(const char *name);

#endif
