#include "os/handle.h"

#include "os/clock.h"
#include "os/posix/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define LOCK_RETRY_SECONDS 0.005

bool oct_fail_with_errno(oct_error *error, const char *action, int code) {
    char text[128];
    const octray_status status = code == ENOENT   ? OCTRAY_NOT_FOUND
                                 : code == ENOMEM ? OCTRAY_NO_MEMORY
                                                  : OCTRAY_IO_FAILED;
    return oct_fail(error, status, "cannot %s: %s", action, strerror_r(code, text, sizeof text));
}

static bool take_descriptor(oct_handle *file, int descriptor, const char *action,
                            oct_error *error) {
    *file = oct_handle_of_descriptor(descriptor);
    return descriptor >= 0 || oct_fail_with_errno(error, action, errno);
}

bool oct_handle_open(oct_handle *file, const char *path, oct_open_mode mode, oct_error *error) {
    const int flags = mode == OCT_OPEN_READ ? O_RDONLY : O_RDWR | O_APPEND;
    return take_descriptor(file, open(path, flags | O_CLOEXEC), "open", error);
}

bool oct_handle_create_unique(oct_handle *file, char *path, oct_error *error) {
    const int extension = (int)strlen(strrchr(path, '.'));
    return take_descriptor(file, mkostemps(path, extension, O_APPEND | O_CLOEXEC), "write", error);
}

bool oct_handle_duplicate(oct_handle *copy, oct_handle file, oct_error *error) {
    return take_descriptor(copy, fcntl(oct_descriptor_of(file), F_DUPFD_CLOEXEC, 0), "open", error);
}

oct_handle oct_handle_of_stream(FILE *stream) {
    return oct_handle_of_descriptor(fileno(stream));
}

void oct_handle_close(oct_handle *file) {
    if (oct_handle_is_open(*file))
        close(oct_descriptor_of(*file));
    *file = (oct_handle){0};
}

oct_file_info oct_file_info_of(int result, const struct stat *status) {
    if (result != 0)
        return (oct_file_info){.kind = errno == ENOENT || errno == ENOTDIR ? OCT_FILE_MISSING
                                                                           : OCT_FILE_UNKNOWN};
    const mode_t mode = status->st_mode;
    return (oct_file_info){.kind = S_ISREG(mode)                      ? OCT_FILE_REGULAR
                                   : S_ISDIR(mode)                    ? OCT_FILE_FOLDER
                                   : S_ISFIFO(mode) || S_ISSOCK(mode) ? OCT_FILE_PIPE
                                                                      : OCT_FILE_DEVICE,
                           .size = (uint64_t)status->st_size,
                           .modified_seconds = status->st_mtim.tv_sec,
                           .modified_nanoseconds = (uint32_t)status->st_mtim.tv_nsec,
                           .id = {status->st_dev, status->st_ino}};
}

oct_file_info oct_handle_info(oct_handle file) {
    struct stat status;
    return oct_file_info_of(fstat(oct_descriptor_of(file), &status), &status);
}

bool oct_handle_is_terminal(oct_handle file) {
    return isatty(oct_descriptor_of(file));
}

// ---- Reading and writing

bool oct_handle_wait(oct_handle file, double seconds) {
    struct pollfd readable = {.fd = oct_descriptor_of(file), .events = POLLIN};
    return poll(&readable, 1, isinf(seconds) ? -1 : (int)(seconds * 1000)) > 0;
}

bool oct_handle_read(oct_handle file, void *data, size_t size, size_t *count, oct_error *error) {
    ssize_t got;
    while ((got = read(oct_descriptor_of(file), data, size)) < 0)
        if (errno == EAGAIN) // another program left the descriptor non-blocking
            oct_handle_wait(file, INFINITY);
        else if (errno != EINTR)
            return oct_fail_with_errno(error, "read", errno);
    *count = (size_t)got;
    return true;
}

bool oct_handle_read_at(oct_handle file, uint64_t offset, void *data, size_t size, size_t *count,
                        oct_error *error) {
    for (*count = 0; *count < size;) {
        const ssize_t got = pread(oct_descriptor_of(file), (char *)data + *count, size - *count,
                                  (off_t)(offset + *count));
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return oct_fail_with_errno(error, "read", errno);
        *count += got > 0 ? (size_t)got : 0;
    }
    return true;
}

// At `offset`, or at the file's position if that is NULL.
static bool write_all(int descriptor, const uint64_t *offset, const char *data, size_t size,
                      oct_error *error) {
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            offset ? pwrite(descriptor, data + done, size - done, (off_t)(*offset + done))
                   : write(descriptor, data + done, size - done);
        if (count < 0 && errno != EINTR)
            return oct_fail_with_errno(error, "write", errno);
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool oct_handle_write(oct_handle file, const void *data, size_t size, oct_error *error) {
    return write_all(oct_descriptor_of(file), NULL, data, size, error);
}

bool oct_handle_write_at(oct_handle file, uint64_t offset, const void *data, size_t size,
                         oct_error *error) {
    return write_all(oct_descriptor_of(file), &offset, data, size, error);
}

bool oct_handle_resize(oct_handle file, uint64_t size, oct_error *error) {
    return ftruncate(oct_descriptor_of(file), (off_t)size) == 0 ||
           oct_fail_with_errno(error, "write", errno);
}

bool oct_handle_sync(oct_handle file, oct_error *error) {
    if (fsync(oct_descriptor_of(file)) != 0)
        return oct_fail_with_errno(error, "write", errno);
    // Some network and FUSE file systems report a failed write only when a descriptor is closed.
    const int copy = fcntl(oct_descriptor_of(file), F_DUPFD_CLOEXEC, 0);
    return copy < 0 || close(copy) == 0 || errno == EINTR ||
           oct_fail_with_errno(error, "write", errno);
}

// ---- Locks

bool oct_handle_lock(oct_handle file, double deadline, oct_error *error) {
    while (flock(oct_descriptor_of(file), LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK || oct_seconds() >= deadline)
            return oct_fail_with_errno(error, "lock a file", errno);
        oct_sleep(LOCK_RETRY_SECONDS);
    }
    return true;
}

oct_handle oct_folder_lock(const char *path, double deadline) {
    oct_handle folder = oct_handle_of_descriptor(open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!oct_handle_lock(folder, deadline, &(oct_error){0}))
        oct_handle_close(&folder);
    return folder;
}

// Closing alone would leave the lock to a forked child that shares the descriptor.
void oct_handle_unlock_and_close(oct_handle *file) {
    if (oct_handle_is_open(*file))
        flock(oct_descriptor_of(*file), LOCK_UN);
    oct_handle_close(file);
}
