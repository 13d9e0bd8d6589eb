#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_WINDOW = 4096, FIRST_CAPACITY = 1 << 16, MAX_LINKS = 40, MAX_NAME_TRIES = 1000 };

static bool fail_with_errno(oct_error *error, const char *action, int code) {
    char text[128];
    return oct_fail(error, "cannot %s: %s", action, strerror_r(code, text, sizeof text));
}

const char *oct_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool oct_path_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

// ---- Reading

bool oct_input_open(oct_input *input, const char *path, oct_error *error) {
    *input = (oct_input){.name = path, .descriptor = open(path, O_RDONLY | O_CLOEXEC)};
    if (input->descriptor < 0)
        fail_with_errno(error, "open", errno);
    else if (oct_input_peek(input, FIRST_WINDOW, error))
        return true;
    oct_input_close(input);
    return oct_fail_in(error, "%s", path);
}

oct_input oct_input_of_memory(const char *name, const void *data, size_t size) {
    return (oct_input){
        .name = name, .data = data, .size = size, .is_all_in = true, .descriptor = -1};
}

void oct_input_close(oct_input *input) {
    if (input->descriptor >= 0)
        close(input->descriptor);
    free(input->buffer);
    *input = oct_input_of_memory(input->name, "", 0);
}

// Moves the window to the buffer's start, with room after it on the way to `wanted` bytes.
static bool make_room(oct_input *input, size_t wanted, oct_error *error) {
    if (input->size > 0 && input->data != input->buffer)
        memmove(input->buffer, input->data, input->size);
    input->data = input->buffer;
    if (input->size < input->capacity)
        return true;
    size_t capacity = wanted < 2 * input->capacity ? wanted : 2 * input->capacity;
    if (capacity < FIRST_CAPACITY)
        capacity = FIRST_CAPACITY;
    uint8_t *buffer = realloc(input->buffer, capacity);
    if (!buffer)
        return oct_fail(error, "out of memory");
    input->data = input->buffer = buffer;
    input->capacity = capacity;
    return true;
}

bool oct_input_peek(oct_input *input, size_t size, oct_error *error) {
    while (input->size < size && !input->is_all_in) {
        if (!make_room(input, size, error))
            return false;
        const ssize_t count =
            read(input->descriptor, input->buffer + input->size, input->capacity - input->size);
        if (count < 0 && errno != EINTR)
            return fail_with_errno(error, "read", errno);
        input->is_all_in = count == 0;
        input->size += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool oct_fail_too_large(oct_error *error, size_t limit) {
    const size_t mebibyte = (size_t)1 << 20;
    const bool is_round = limit >= mebibyte && limit % mebibyte == 0;
    return oct_fail(error, "larger than the limit of %zu %s", is_round ? limit / mebibyte : limit,
                    is_round ? "MiB" : "bytes");
}

// What a regular file has after the window. Of any other input it is not known, and 0.
static size_t bytes_unread(const oct_input *input) {
    struct stat status;
    if (input->is_all_in || fstat(input->descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    const off_t position = lseek(input->descriptor, 0, SEEK_CUR);
    return position < status.st_size ? (size_t)(status.st_size - position) : 0;
}

bool oct_input_peek_all(oct_input *input, size_t limit, oct_error *error) {
    const size_t expected = input->size + bytes_unread(input);
    if (expected > limit)
        return oct_fail_too_large(error, limit);
    // The first step keeps a regular file's buffer from doubling past its size.
    return oct_input_peek(input, expected + 1, error) && oct_input_peek(input, limit + 1, error) &&
           (input->size <= limit || oct_fail_too_large(error, limit));
}

// ---- Writing

typedef struct destination {
    char path[PATH_MAX]; // with links followed
    int folder_length;   // of the path up to and including its last slash
    bool exists, is_stream;
    struct stat status;
} destination;

// The links in /proc/PID/fd, where /dev/stdout leads, stand for open files rather than for names.
static bool is_open_file_link(const struct stat *link) {
    struct stat proc;
    return stat("/proc/self", &proc) == 0 && proc.st_dev == link->st_dev;
}

// This and the functions below return 0 or an errno code.
static int follow_link(destination *to) {
    char target[PATH_MAX];
    const ssize_t length = readlink(to->path, target, sizeof target);
    if (length < 0)
        return errno;
    const size_t start = target[0] == '/' ? 0 : (size_t)to->folder_length;
    if (start + (size_t)length >= sizeof to->path)
        return ENAMETOOLONG;
    memcpy(to->path + start, target, (size_t)length);
    to->path[start + (size_t)length] = 0;
    return 0;
}

// Unlike realpath, it follows a link to a file that does not exist yet.
static int follow_links(destination *to) {
    for (int links = 0; links < MAX_LINKS; links++) {
        to->folder_length = (int)(oct_path_name(to->path) - to->path);
        to->exists = lstat(to->path, &to->status) == 0;
        if (!to->exists)
            return errno == ENOENT && to->path[to->folder_length] ? 0 : errno;
        if (!S_ISLNK(to->status.st_mode) || is_open_file_link(&to->status))
            return 0;
        const int code = follow_link(to);
        if (code)
            return code;
    }
    return ELOOP;
}

static int find_destination(destination *to, const char *path) {
    *to = (destination){0};
    if (snprintf(to->path, sizeof to->path, "%s", path) >= (int)sizeof to->path)
        return ENAMETOOLONG;
    const int code = follow_links(to);
    if (code)
        return code;
    if (to->exists && S_ISDIR(to->status.st_mode))
        return EISDIR;
    to->is_stream = to->exists && !S_ISREG(to->status.st_mode);
    // A rename could replace a read-only file, but its owner has asked that nothing should.
    if (to->exists && access(to->path, W_OK) != 0)
        return errno;
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s.", to->folder_length, to->path);
    return to->is_stream || access(folder, W_OK | X_OK) == 0 ? 0 : errno;
}

static bool fail_to_write(oct_error *error, const char *path, int code) {
    fail_with_errno(error, "write", code);
    return oct_fail_in(error, "%s", path);
}

bool oct_file_check_writable(const char *path, oct_error *error) {
    destination to;
    const int code = find_destination(&to, path);
    return !code || fail_to_write(error, path, code);
}

// Returns a descriptor, or -1. Unlike mkstemp, it lets the umask decide a new file's permissions.
static int create_temporary(const destination *to, char *name, size_t name_size) {
    static atomic_uint serial;
    int descriptor = -1;
    for (int tries = 0; descriptor < 0 && tries < MAX_NAME_TRIES; tries++) {
        snprintf(name, name_size, "%.*s.octray-%d-%u.tmp", to->folder_length, to->path,
                 (int)getpid(), atomic_fetch_add(&serial, 1));
        descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, to->exists ? 0600 : 0666);
        if (descriptor < 0 && errno != EEXIST)
            return -1;
    }
    if (descriptor >= 0 && to->exists) {
        // Not every user or file system can keep these, and the content matters more.
        (void)!fchown(descriptor, to->status.st_uid, to->status.st_gid);
        (void)fchmod(descriptor, to->status.st_mode & 0777);
    }
    return descriptor;
}

static bool fill_and_close(int descriptor, bool must_sync, oct_file_writer *writer,
                           const void *user, oct_error *error) {
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream) {
        close(descriptor);
        return oct_fail(error, "out of memory");
    }
    bool ok = writer(user, stream, error);
    // The stream's own error is the cause of any that the writer met.
    if (ferror(stream) || (ok && (fflush(stream) != 0 || (must_sync && fsync(descriptor) != 0))))
        ok = fail_with_errno(error, "write", errno ? errno : EIO);
    if (fclose(stream) != 0 && ok)
        ok = fail_with_errno(error, "write", errno);
    return ok;
}

bool oct_file_write(const char *path, oct_file_writer *writer, const void *user, oct_error *error) {
    destination to;
    const int code = find_destination(&to, path);
    if (code)
        return fail_to_write(error, path, code);
    char temporary[PATH_MAX + 64];
    const int descriptor = to.is_stream ? open(to.path, O_WRONLY | O_APPEND | O_CLOEXEC)
                                        : create_temporary(&to, temporary, sizeof temporary);
    if (descriptor < 0)
        return fail_to_write(error, path, errno);
    bool ok = fill_and_close(descriptor, !to.is_stream, writer, user, error);
    if (ok && !to.is_stream && rename(temporary, to.path) != 0)
        ok = fail_with_errno(error, "write", errno);
    if (!ok && !to.is_stream)
        unlink(temporary);
    return ok || oct_fail_in(error, "%s", path);
}

typedef struct bytes {
    const void *data;
    size_t size;
} bytes;

static bool write_bytes(const void *user, FILE *stream, oct_error *error) {
    const bytes *content = user;
    return fwrite(content->data, 1, content->size, stream) == content->size ||
           fail_with_errno(error, "write", errno);
}

bool oct_file_write_bytes(const char *path, const void *data, size_t size, oct_error *error) {
    return oct_file_write(path, write_bytes, &(bytes){data, size}, error);
}
