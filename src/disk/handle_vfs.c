#include "disk/handle_vfs.h"

#include "os/thread.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char vfs_name[] = "octray-handle";

typedef struct vfs_file {
    sqlite3_file base;
    oct_handle handle;
    bool is_read_only;
    oct_error error;
} vfs_file;

static int read_at(sqlite3_file *base, void *data, int size, sqlite3_int64 offset) {
    vfs_file *file = (vfs_file *)base;
    size_t count = 0;
    if (!oct_handle_read_at(file->handle, (uint64_t)offset, data, (size_t)size, &count,
                            &file->error))
        return SQLITE_IOERR_READ;
    memset((char *)data + count, 0, (size_t)size - count);
    return count == (size_t)size ? SQLITE_OK : SQLITE_IOERR_SHORT_READ;
}

static int write_at(sqlite3_file *base, const void *data, int size, sqlite3_int64 offset) {
    vfs_file *file = (vfs_file *)base;
    return oct_handle_write_at(file->handle, (uint64_t)offset, data, (size_t)size, &file->error)
               ? SQLITE_OK
               : SQLITE_IOERR_WRITE;
}

static int truncate_to(sqlite3_file *base, sqlite3_int64 size) {
    vfs_file *file = (vfs_file *)base;
    return oct_handle_resize(file->handle, (uint64_t)size, &file->error) ? SQLITE_OK
                                                                         : SQLITE_IOERR_TRUNCATE;
}

static int find_size(sqlite3_file *base, sqlite3_int64 *size) {
    const oct_file_info info = oct_handle_info(((vfs_file *)base)->handle);
    *size = (sqlite3_int64)info.size;
    return oct_file_exists(info) ? SQLITE_OK : SQLITE_IOERR_FSTAT;
}

// Closing, syncing and locking are the business of the handle's owner.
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

static int refuse_control(sqlite3_file *base, int operation, void *argument) {
    (void)base, (void)operation, (void)argument;
    return SQLITE_NOTFOUND;
}

static int describe_device(sqlite3_file *base) {
    return ((vfs_file *)base)->is_read_only ? SQLITE_IOCAP_IMMUTABLE : 0;
}

// A file's name is its handle, in decimal.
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
        .xFileControl = refuse_control,
        .xDeviceCharacteristics = describe_device,
    };
    (void)vfs;
    base->pMethods = NULL;
    if (!(flags & SQLITE_OPEN_MAIN_DB))
        return SQLITE_CANTOPEN;
    *(vfs_file *)base = (vfs_file){.base.pMethods = &methods,
                                   .handle = {(intptr_t)strtoll(name, NULL, 10)},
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

// SQLite's default VFS supplies the clock and random numbers.
static void register_vfs(void) {
    static sqlite3_vfs vfs;
    const sqlite3_vfs *system_vfs = sqlite3_vfs_find(NULL);
    if (!system_vfs)
        return;
    vfs = *system_vfs;
    vfs.zName = vfs_name;
    vfs.szOsFile = sizeof(vfs_file);
    vfs.xOpen = open_by_number;
    vfs.xDelete = delete_nothing;
    vfs.xAccess = find_nothing;
    vfs.xFullPathname = keep_name;
    sqlite3_vfs_register(&vfs, false);
}

int oct_sqlite_open(oct_handle file, bool for_writing, sqlite3 **connection) {
    static oct_once once;
    oct_call_once(&once, register_vfs);
    char name[24];
    snprintf(name, sizeof name, "%" PRIdPTR, file.storage);
    const int access = for_writing ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY;
    return sqlite3_open_v2(name, connection,
                           access | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_PRIVATECACHE, vfs_name);
}

oct_error oct_sqlite_file_error(sqlite3 *connection) {
    sqlite3_file *file = NULL;
    sqlite3_file_control(connection, "main", SQLITE_FCNTL_FILE_POINTER, (void *)&file);
    return file && file->pMethods ? ((vfs_file *)file)->error : (oct_error){0};
}
