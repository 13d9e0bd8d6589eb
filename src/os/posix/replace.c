// Replaces a file by renaming a temporary one over it.
#include "os/file.h"
#include "os/posix/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 1000 };

typedef struct file_destination {
    char path[PATH_MAX];       // with links followed
    int folder_length;         // of the path up to and including its last slash
    char folder[PATH_MAX + 1]; // that part, and a dot
    bool exists, is_stream;
    struct stat status;
} file_destination;

// The links in /proc/PID/fd, where /dev/stdout leads, refer to open files rather than to names.
static bool is_open_file_link(const struct stat *link) {
    struct stat proc;
    return stat("/proc/self", &proc) == 0 && proc.st_dev == link->st_dev;
}

// This and the functions below that return an int return 0 or an errno code.
static int follow_link(file_destination *to) {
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
static int follow_links(file_destination *to) {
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

static int find_destination(file_destination *to, const char *path) {
    *to = (file_destination){0};
    if (snprintf(to->path, sizeof to->path, "%s", path) >= (int)sizeof to->path)
        return ENAMETOOLONG;
    const int code = follow_links(to);
    if (code)
        return code;
    snprintf(to->folder, sizeof to->folder, "%.*s.", to->folder_length, to->path);
    if (to->exists && S_ISDIR(to->status.st_mode))
        return EISDIR;
    to->is_stream = to->exists && !S_ISREG(to->status.st_mode);
    // A rename could replace a read-only file, but its owner has asked that nothing should.
    if (to->exists && access(to->path, W_OK) != 0)
        return errno;
    return to->is_stream || access(to->folder, W_OK | X_OK) == 0 ? 0 : errno;
}

static bool fail_to_write(oct_error *error, const char *path, int code) {
    oct_fail_with_errno(error, "write", code);
    return oct_fail_in(error, "%s", path);
}

bool oct_file_check_writable(const char *path, oct_error *error) {
    file_destination to;
    const int code = find_destination(&to, path);
    return !code || fail_to_write(error, path, code);
}

typedef struct temporary_file {
    int descriptor;
    char link[32];            // in /proc, if it was made with no name
    char path[PATH_MAX + 64]; // empty while it has no name
} temporary_file;

// Unlike mkstemp's, it lets the umask decide a new file's permissions.
static mode_t first_mode(const file_destination *to) {
    return to->exists ? 0600 : 0666;
}

// Links the file under a spare name, or creates it there if it is not open yet.
static int name_temporary(temporary_file *file, const file_destination *to) {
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
static int create_temporary(temporary_file *file, const file_destination *to) {
    if (access("/proc/self/fd", X_OK) == 0)
        file->descriptor = open(to->folder, O_RDWR | O_TMPFILE | O_CLOEXEC, first_mode(to));
    snprintf(file->link, sizeof file->link, "/proc/self/fd/%d", file->descriptor);
    return file->descriptor >= 0 ? 0 : name_temporary(file, to);
}

// So that the new name outlasts a power cut. The file is in place, so a failure is no error.
static void sync_folder(const file_destination *to) {
    const int folder = open(to->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

static bool put_in_place(temporary_file *file, const file_destination *to, oct_error *error) {
    // Not every user or file system can keep the mode and the owner, and the content matters more.
    if (to->exists)
        (void)fchmod(file->descriptor, to->status.st_mode & 0777);
    const int code = file->path[0] ? 0 : name_temporary(file, to);
    if (code)
        return oct_fail_with_errno(error, "write", code);
    if (to->exists)
        (void)!fchown(file->descriptor, to->status.st_uid, to->status.st_gid);
    if (rename(file->path, to->path) != 0)
        return oct_fail_with_errno(error, "write", errno);
    sync_folder(to);
    return true;
}

static bool fill(oct_sink *sink, bool is_stream, oct_file_filler *filler, const void *user,
                 oct_error *error) {
    FILE *stream = oct_sink_open(sink);
    if (!stream)
        return oct_fail_no_memory(error);
    bool ok = filler(user, stream, is_stream ? (oct_handle){0} : sink->file, error);
    fclose(stream);
    // Syncing may take long, so an empty write then checks once more for a request to cancel.
    if (ok && !is_stream && !sink->error.code)
        ok = oct_handle_sync(sink->file, error) && oct_sink_write(sink, "", 0);
    // The stream's own error is the cause of any that the writer met.
    if (sink->error.code)
        *error = sink->error;
    return ok && !sink->error.code;
}

bool oct_file_fill(const char *path, oct_file_filler *filler, const void *user,
                   const oct_context *context, oct_error *error) {
    file_destination to;
    temporary_file file = {.descriptor = -1};
    int code = find_destination(&to, path);
    if (!code && !to.is_stream)
        code = create_temporary(&file, &to);
    else if (!code && (file.descriptor = open(to.path, O_WRONLY | O_APPEND | O_CLOEXEC)) < 0)
        code = errno;
    if (code)
        return fail_to_write(error, path, code);
    oct_sink sink = {.file = oct_handle_of_descriptor(file.descriptor), .context = context};
    bool ok = fill(&sink, to.is_stream, filler, user, error) &&
              (to.is_stream || put_in_place(&file, &to, error));
    // A stream is not synced, so closing it may be what reports a failed write.
    if (close(file.descriptor) != 0 && errno != EINTR && ok && to.is_stream)
        ok = oct_fail_with_errno(error, "write", errno);
    if (!ok && file.path[0])
        unlink(file.path);
    return ok || oct_fail_in(error, "%s", path);
}
