// Open files, pipes and devices, without buffering. Errors are "cannot ACTION: cause", with no
// path.
#ifndef OCT_OS_HANDLE_H
#define OCT_OS_HANDLE_H

#include "base/error.h"

#include <stdio.h>

// Zeroed, it is closed.
typedef struct oct_handle {
    intptr_t storage;
} oct_handle;

static inline bool oct_handle_is_open(oct_handle file) {
    return file.storage != 0;
}

// For a failed call of the C library: "cannot ACTION: " and what its errno means. Returns false.
bool oct_fail_with_errno(oct_error *error, const char *action, int code);

typedef enum oct_file_kind {
    OCT_FILE_MISSING,
    OCT_FILE_UNKNOWN, // the system would not say, as for lack of permission
    OCT_FILE_REGULAR,
    OCT_FILE_FOLDER,
    OCT_FILE_PIPE, // or a socket
    OCT_FILE_DEVICE,
} oct_file_kind;

// The same under all of a file's names.
typedef struct oct_file_id {
    uint64_t volume, number;
} oct_file_id;

// For a missing or unknown file, all but `kind` is zero.
typedef struct oct_file_info {
    oct_file_kind kind;
    uint64_t size;
    int64_t modified_seconds; // since 1970
    uint32_t modified_nanoseconds;
    oct_file_id id;
} oct_file_info;

static inline bool oct_file_exists(oct_file_info info) {
    return info.kind >= OCT_FILE_REGULAR;
}

// It can be read only once, and may never end.
static inline bool oct_file_is_stream(oct_file_info info) {
    return info.kind == OCT_FILE_PIPE || info.kind == OCT_FILE_DEVICE;
}

static inline bool oct_is_same_file(oct_file_info a, oct_file_info b) {
    return oct_file_exists(a) && oct_file_exists(b) && a.id.volume == b.id.volume &&
           a.id.number == b.id.number;
}

// To append is to read anywhere and to write at the end.
typedef enum oct_open_mode { OCT_OPEN_READ, OCT_OPEN_APPEND } oct_open_mode;

bool oct_handle_open(oct_handle *file, const char *path, oct_open_mode mode, oct_error *error);
// Creates a file for this user alone to append to. It changes the XXXXXX before the path's
// extension so that the name is new.
bool oct_handle_create_unique(oct_handle *file, char *path, oct_error *error);
bool oct_handle_duplicate(oct_handle *copy, oct_handle file, oct_error *error);
// The stream's own handle, which closes with it.
oct_handle oct_handle_of_stream(FILE *stream);
// It may be closed already.
void oct_handle_close(oct_handle *file);

oct_file_info oct_handle_info(oct_handle file);
bool oct_handle_is_terminal(oct_handle file);

// Whether a byte, the end or an error can be read within `seconds`, which may be INFINITY. A signal
// may cut the wait short.
bool oct_handle_wait(oct_handle file, double seconds);
// Waits for at least one byte. `count` is 0 at the end.
bool oct_handle_read(oct_handle file, void *data, size_t size, size_t *count, oct_error *error);
bool oct_handle_write(oct_handle file, const void *data, size_t size, oct_error *error);
// Threads may share a handle for these two. `count` is less than `size` only at the end.
bool oct_handle_read_at(oct_handle file, uint64_t offset, void *data, size_t size, size_t *count,
                        oct_error *error);
bool oct_handle_write_at(oct_handle file, uint64_t offset, const void *data, size_t size,
                         oct_error *error);
bool oct_handle_resize(oct_handle file, uint64_t size, oct_error *error);
// Fails unless all that was written is on the disk.
bool oct_handle_sync(oct_handle file, oct_error *error);

// Takes the file's exclusive, advisory lock, which ends with the process. While another handle has
// it, this retries until oct_seconds reaches the deadline.
bool oct_handle_lock(oct_handle file, double deadline, oct_error *error);
// The same for a folder. It gives a closed handle if it cannot.
oct_handle oct_folder_lock(const char *path, double deadline);
void oct_handle_unlock_and_close(oct_handle *file);

#endif
