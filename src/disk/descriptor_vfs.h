// SQLite on a file that is already open.
//
// Opened by name, a second connection could find another file there, and SQLite would want locks
// and a journal beside it. These databases are written once, unseen, and then never change.
#ifndef OCT_DISK_DESCRIPTOR_VFS_H
#define OCT_DISK_DESCRIPTOR_VFS_H

#include <sqlite3.h>
#include <stdbool.h>

// As sqlite3_open_v2, for one thread at a time. It borrows the descriptor, which any number of
// readers may share. A writer must turn the journal off.
int oct_sqlite_open(int descriptor, bool for_writing, sqlite3 **connection);

// The errno of the connection's last failed read or write, or 0.
int oct_sqlite_errno(sqlite3 *connection);

#endif
