// Lets an input's watcher stop the work that a reader does after it has taken the bytes.
#ifndef OCT_IO_STOPPING_H
#define OCT_IO_STOPPING_H

#include "edit/edit.h"
#include "os/file.h"

#include <errno.h>

static inline bool oct_reader_should_stop(void *input) {
    const oct_input *from = input;
    return !oct_file_watcher_allows(from->watcher, from->read_bytes);
}

static inline bool oct_reader_may_go_on(oct_input *input, oct_error *error) {
    return !oct_reader_should_stop(input) || oct_fail_with_errno(error, "read", ECANCELED);
}

static inline oct_edit oct_reader_edit(oct_input *input) {
    return (oct_edit){.should_stop = oct_reader_should_stop, .user = input};
}

#endif
