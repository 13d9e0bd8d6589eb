// The ways to run a routine. Each exits if the editor fails.
#ifndef TESTS_BENCH_EDITOR_SET_UPS_H
#define TESTS_BENCH_EDITOR_SET_UPS_H

#include "bench/editor/routine.h"

// The app alone. A frame counts as shown when the interface's thread has it.
void run_without_window(const oct_viewer_options *options, routine *work);
// The whole editor, fed with SDL's events. A frame counts as shown when the buffers have swapped.
void run_in_window(const oct_viewer_options *options, routine *work);

#endif
