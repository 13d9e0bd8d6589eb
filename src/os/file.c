#include "os/file.h"

#include "os/locale.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_WINDOW = 4096, FIRST_CAPACITY = 1 << 16, MAX_LINKS = 40, MAX_NAME_TRIES = 1000 };

bool oct_fail_with_errno(oct_error *error, const char *action, int code) {
    char text[128];
    const octray_status status = code == ENOENT      ? OCTRAY_NOT_FOUND
                                 : code == ENOMEM    ? OCTRAY_NO_MEMORY
                                 : code == ECANCELED ? OCTRAY_CANCELLED
                                                     : OCTRAY_IO_FAILED;
    return oct_fail(error, status, "cannot %s: %s", action, strerror_r(code, text, sizeof text));
}

const char *oct_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool oct_path_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp_l(dot, extension, oct_c_locale()) == 0;
}

// ---- Reading

bool oct_is_regular_file(int descriptor) {
    struct stat status;
    return descriptor >= 0 && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

bool oct_check_stream_bytes(uint64_t bytes, oct_error *error) {
    return bytes <= OCT_MAX_STREAM_BYTES ||
           oct_fail(error, OCTRAY_OVER_LIMIT,
                    "longer than the limit of %d GiB for a pipe: save it as a file first",
                    (int)(OCT_MAX_STREAM_BYTES >> 30));
}

bool oct_input_open_unread(oct_input *input, const char *path, oct_error *error) {
    *input = (oct_input){.name = path, .descriptor = open(path, O_RDONLY | O_CLOEXEC)};
    if (input->descriptor >= 0)
        return true;
    oct_fail_with_errno(error, "open", errno);
    oct_input_close(input);
    return oct_fail_in(error, "%s", path);
}

bool oct_input_open(oct_input *input, const char *path, oct_error *error) {
    if (!oct_input_open_unread(input, path, error))
        return false;
    input->has_stream_limit = !oct_is_regular_file(input->descriptor);
    if (oct_input_peek(input, FIRST_WINDOW, error))
        return true;
    oct_input_close(input);
    return oct_fail_in(error, "%s", path);
}

oct_input oct_input_of_memory(const char *name, const void *data, size_t size) {
    return (oct_input){.name = name,
                       .data = size ? data : "",
                       .size = size,
                       .is_all_in = true,
                       .descriptor = -1,
                       .read_bytes = size};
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
        return oct_fail_no_memory(error);
    input->data = input->buffer = buffer;
    input->capacity = capacity;
    return true;
}

bool oct_input_peek(oct_input *input, size_t size, oct_error *error) {
    while (input->size < size && !input->is_all_in) {
        oct_report_progress(input->context, (double)input->read_bytes, 0);
        if (!oct_check_cancel(input->context, error) || !make_room(input, size, error))
            return false;
        const ssize_t count =
            read(input->descriptor, input->buffer + input->size, input->capacity - input->size);
        if (count < 0 && errno == EAGAIN) // another program left the descriptor non-blocking
            poll(&(struct pollfd){.fd = input->descriptor, .events = POLLIN}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return oct_fail_with_errno(error, "read", errno);
        input->is_all_in = count == 0;
        input->size += count > 0 ? (size_t)count : 0;
        input->read_bytes += count > 0 ? (size_t)count : 0;
        if (input->has_stream_limit && !oct_check_stream_bytes(input->read_bytes, error))
            return false;
    }
    return true;
}

static bool is_ready_within(const oct_input *input, int milliseconds) {
    return input->size > 0 || input->is_all_in ||
           poll(&(struct pollfd){.fd = input->descriptor, .events = POLLIN}, 1, milliseconds) != 0;
}

bool oct_input_is_ready(const oct_input *input) {
    return is_ready_within(input, 0);
}

void oct_input_wait(const oct_input *input) {
    is_ready_within(input, -1);
}

bool oct_fail_too_large(oct_error *error, size_t limit) {
    const size_t mebibyte = (size_t)1 << 20;
    const bool is_round = limit >= mebibyte && limit % mebibyte == 0;
    return oct_fail(error, OCTRAY_OVER_LIMIT, "larger than the limit of %zu %s",
                    is_round ? limit / mebibyte : limit, is_round ? "MiB" : "bytes");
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

typedef struct folder_name {
    char path[PATH_MAX + 1];
} folder_name;

static folder_name folder_of(const destination *to) {
    folder_name folder;
    snprintf(folder.path, sizeof folder.path, "%.*s.", to->folder_length, to->path);
    return folder;
}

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
    return to->is_stream || access(folder_of(to).path, W_OK | X_OK) == 0 ? 0 : errno;
}

static bool fail_to_write(oct_error *error, const char *path, int code) {
    oct_fail_with_errno(error, "write", code);
    return oct_fail_in(error, "%s", path);
}

bool oct_file_check_writable(const char *path, oct_error *error) {
    destination to;
    const int code = find_destination(&to, path);
    return !code || fail_to_write(error, path, code);
}

typedef struct temporary {
    int descriptor;
    char link[32];            // in /proc, if it was made with no name
    char path[PATH_MAX + 64]; // empty while it has no name
} temporary;

// Unlike mkstemp's, it lets the umask decide a new file's permissions.
static mode_t first_mode(const destination *to) {
    return to->exists ? 0600 : 0666;
}

// Links the file under a spare name, or creates it there if it is not open yet.
static int name_temporary(temporary *file, const destination *to) {
    static atomic_uint serial;
    int code = EEXIST;
    for (int tries = 0; code == EEXIST && tries < MAX_NAME_TRIES; tries++) {
        snprintf(file->path, sizeof file->path, "%.*s.octray-%d-%u.tmp", to->folder_length,
                 to->path, (int)getpid(), atomic_fetch_add(&serial, 1));
        int result;
        if (file->descriptor >= 0)
            result = linkat(AT_FDCWD, file->link, AT_FDCWD, file->path, AT_SYMLINK_FOLLOW);
        else
            result = file->descriptor =
                open(file->path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, first_mode(to));
        code = result < 0 ? errno : 0;
    }
    if (code)
        file->path[0] = 0;
    return code;
}

// Where the system allows, it has no name until it is whole, so a killed writer leaves nothing.
static int create_temporary(temporary *file, const destination *to) {
    if (access("/proc/self/fd", X_OK) == 0)
        file->descriptor = open(folder_of(to).path, O_RDWR | O_TMPFILE | O_CLOEXEC, first_mode(to));
    snprintf(file->link, sizeof file->link, "/proc/self/fd/%d", file->descriptor);
    return file->descriptor >= 0 ? 0 : name_temporary(file, to);
}

static int put_in_place(temporary *file, const destination *to) {
    // Not every user or file system can keep the mode and the owner, and the content matters more.
    if (to->exists)
        (void)fchmod(file->descriptor, to->status.st_mode & 0777);
    const int code = file->path[0] ? 0 : name_temporary(file, to);
    if (code)
        return code;
    if (to->exists)
        (void)!fchown(file->descriptor, to->status.st_uid, to->status.st_gid);
    return rename(file->path, to->path) == 0 ? 0 : errno;
}

static bool fill(oct_sink *sink, bool is_stream, oct_file_filler *filler, const void *user,
                 oct_error *error) {
    FILE *stream = oct_sink_open(sink);
    if (!stream)
        return oct_fail_no_memory(error);
    const bool ok = filler(user, stream, is_stream ? -1 : sink->descriptor, error);
    fclose(stream);
    // The stream's own error is the cause of any that the writer met.
    return sink->code ? oct_fail_with_errno(error, "write", sink->code) : ok;
}

// Some network and FUSE file systems report a failed write only when a descriptor is closed.
static int check_closing(int descriptor) {
    const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    return copy < 0 || close(copy) == 0 || errno == EINTR ? 0 : errno;
}

bool oct_file_sync(int descriptor, oct_error *error) {
    const int code = fsync(descriptor) == 0 ? check_closing(descriptor) : errno;
    return !code || oct_fail_with_errno(error, "write", code);
}

// So that the new name outlasts a power cut. The file is in place, so a failure is no error.
static void sync_folder(const destination *to) {
    const int folder = open(folder_of(to).path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

static int finish(temporary *file, const destination *to, const oct_sink *sink) {
    if (to->is_stream)
        return check_closing(file->descriptor);
    oct_report_progress(sink->context, (double)sink->size, 0);
    const int code = oct_is_cancelled(sink->context) ? ECANCELED : put_in_place(file, to);
    if (!code)
        sync_folder(to);
    return code;
}

bool oct_file_fill(const char *path, oct_file_filler *filler, const void *user,
                   const oct_context *context, oct_error *error) {
    destination to;
    temporary file = {.descriptor = -1};
    int code = find_destination(&to, path);
    if (!code && !to.is_stream)
        code = create_temporary(&file, &to);
    else if (!code && (file.descriptor = open(to.path, O_WRONLY | O_APPEND | O_CLOEXEC)) < 0)
        code = errno;
    if (code)
        return fail_to_write(error, path, code);
    oct_sink sink = {.descriptor = file.descriptor, .context = context};
    bool ok = fill(&sink, to.is_stream, filler, user, error) &&
              (to.is_stream || oct_file_sync(file.descriptor, error));
    code = ok ? finish(&file, &to, &sink) : 0;
    if (code)
        ok = oct_fail_with_errno(error, "write", code);
    close(file.descriptor);
    if (!ok && file.path[0])
        unlink(file.path);
    return ok || oct_fail_in(error, "%s", path);
}

typedef struct in_order {
    oct_file_writer *writer;
    const void *user;
} in_order;

static bool fill_in_order(const void *user, FILE *stream, int descriptor, oct_error *error) {
    (void)descriptor;
    const in_order *job = user;
    return job->writer(job->user, stream, error);
}

bool oct_file_write(const char *path, oct_file_writer *writer, const void *user, oct_error *error) {
    return oct_file_fill(path, fill_in_order, &(in_order){writer, user}, NULL, error);
}

typedef struct bytes {
    const void *data;
    size_t size;
} bytes;

static bool write_bytes(const void *user, FILE *stream, oct_error *error) {
    const bytes *content = user;
    return fwrite(content->data, 1, content->size, stream) == content->size ||
           oct_fail_with_errno(error, "write", errno);
}

bool oct_file_write_bytes(const char *path, const void *data, size_t size, oct_error *error) {
    return oct_file_write(path, write_bytes, &(bytes){data, size}, error);
}
