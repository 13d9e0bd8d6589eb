#include "disk/descriptor_vfs.h"

#include "os/thread.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char vfs_name[] = "octray-descriptor";

typedef struct open_file {
    sqlite3_file base;
    int descriptor, last_errno;
    bool is_read_only;
} open_file;

static int fail(open_file *file, int status) {
    file->last_errno = errno;
    return status;
}

static int read_at(sqlite3_file *base, void *data, int size, sqlite3_int64 offset) {
    open_file *file = (open_file *)base;
    for (ssize_t done = 0; done < size;) {
        char *rest = (char *)data + done;
        const ssize_t count = pread(file->descriptor, rest, (size_t)(size - done), offset + done);
        if (count < 0 && errno != EINTR)
            return fail(file, SQLITE_IOERR_READ);
        if (count == 0) {
            memset(rest, 0, (size_t)(size - done));
            return SQLITE_IOERR_SHORT_READ;
        }
        done += count > 0 ? count : 0;
    }
    return SQLITE_OK;
}

static int write_at(sqlite3_file *base, const void *data, int size, sqlite3_int64 offset) {
    open_file *file = (open_file *)base;
    for (ssize_t done = 0; done < size;) {
        const ssize_t count = pwrite(file->descriptor, (const char *)data + done,
                                     (size_t)(size - done), offset + done);
        if (count < 0 && errno != EINTR)
            return fail(file, SQLITE_IOERR_WRITE);
        done += count > 0 ? count : 0;
    }
    return SQLITE_OK;
}

static int truncate_to(sqlite3_file *base, sqlite3_int64 size) {
    open_file *file = (open_file *)base;
    return ftruncate(file->descriptor, size) == 0 ? SQLITE_OK : fail(file, SQLITE_IOERR_TRUNCATE);
}

static int find_size(sqlite3_file *base, sqlite3_int64 *size) {
    open_file *file = (open_file *)base;
    struct stat status;
    if (fstat(file->descriptor, &status) != 0)
        return fail(file, SQLITE_IOERR_FSTAT);
    *size = status.st_size;
    return SQLITE_OK;
}

// Closing, syncing and locking are the business of the descriptor's owner.
static int do_nothing(sqlite3_file *base) {
    (void)base;
    return SQLITE_OK;
}

static int do_nothing_with(sqlite3_file *base, int flags) {
    (void)flags;
    return do_nothing(base);
}

static int find_no_lock(sqlite3_file *base, int *is_locked) {
    *is_locked = 0;
    return do_nothing(base);
}

static int control(sqlite3_file *base, int operation, void *argument) {
    if (operation != SQLITE_FCNTL_LAST_ERRNO)
        return SQLITE_NOTFOUND;
    *(int *)argument = ((open_file *)base)->last_errno;
    return SQLITE_OK;
}

static int describe_device(sqlite3_file *base) {
    return ((open_file *)base)->is_read_only ? SQLITE_IOCAP_IMMUTABLE : 0;
}

// A file's name is the number of its descriptor.
static int open_by_number(sqlite3_vfs *vfs, const char *name, sqlite3_file *base, int flags,
                          int *flags_used) {
    static const sqlite3_io_methods methods = {
        .iVersion = 1,
        .xClose = do_nothing,
        .xRead = read_at,
        .xWrite = write_at,
        .xTruncate = truncate_to,
        .xSync = do_nothing_with,
        .xFileSize = find_size,
        .xLock = do_nothing_with,
        .xUnlock = do_nothing_with,
        .xCheckReservedLock = find_no_lock,
        .xFileControl = control,
        .xDeviceCharacteristics = describe_device,
    };
    (void)vfs;
    base->pMethods = NULL;
    if (!(flags & SQLITE_OPEN_MAIN_DB))
        return SQLITE_CANTOPEN;
    *(open_file *)base = (open_file){.base.pMethods = &methods,
                                     .descriptor = (int)strtol(name, NULL, 10),
                                     .is_read_only = flags & SQLITE_OPEN_READONLY};
    if (flags_used)
        *flags_used = flags;
    return SQLITE_OK;
}

static int delete_nothing(sqlite3_vfs *vfs, const char *name, int must_sync) {
    (void)vfs, (void)name, (void)must_sync;
    return SQLITE_OK;
}

static int find_nothing(sqlite3_vfs *vfs, const char *name, int flags, int *exists) {
    (void)vfs, (void)name, (void)flags;
    *exists = 0;
    return SQLITE_OK;
}

static int keep_name(sqlite3_vfs *vfs, const char *name, int size, char *full_name) {
    (void)vfs;
    snprintf(full_name, (size_t)size, "%s", name);
    return SQLITE_OK;
}

// The system's own gives the clock and random numbers.
static void register_vfs(void) {
    static sqlite3_vfs vfs;
    const sqlite3_vfs *usual = sqlite3_vfs_find(NULL);
    if (!usual)
        return;
    vfs = *usual;
    vfs.zName = vfs_name;
    vfs.szOsFile = sizeof(open_file);
    vfs.xOpen = open_by_number;
    vfs.xDelete = delete_nothing;
    vfs.xAccess = find_nothing;
    vfs.xFullPathname = keep_name;
    sqlite3_vfs_register(&vfs, false);
}

int oct_sqlite_open(int descriptor, bool for_writing, sqlite3 **connection) {
    static oct_once once;
    oct_call_once(&once, register_vfs);
    char name[16];
    snprintf(name, sizeof name, "%d", descriptor);
    const int access = for_writing ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY;
    return sqlite3_open_v2(name, connection,
                           access | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_PRIVATECACHE, vfs_name);
}

int oct_sqlite_errno(sqlite3 *connection) {
    int code = 0;
    sqlite3_file_control(connection, "main", SQLITE_FCNTL_LAST_ERRNO, &code);
    return code;
}
