// A SQLite VFS for a file that is already open.
//
// Opened by name, a second connection could find another file there, and SQLite would want locks
// and a journal beside it. These databases are written once, as temporary files, and never change.
#ifndef OCT_DISK_HANDLE_VFS_H
#define OCT_DISK_HANDLE_VFS_H

#include "os/handle.h"

#include <sqlite3.h>

// As sqlite3_open_v2, for one thread at a time. It borrows the handle, which any number of readers
// may share. A writer must turn the journal off.
int oct_sqlite_open(oct_handle file, bool for_writing, sqlite3 **connection);

// The error of the connection's last failed read or write. Zeroed if there was none.
oct_error oct_sqlite_file_error(sqlite3 *connection);

#endif
