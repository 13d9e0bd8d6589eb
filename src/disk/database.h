// The SQLite database that an .octdb file is: three tables of checksummed rows, by code.
// docs/octdb.md defines it. Errors do not name the file.
#ifndef OCT_DISK_DATABASE_H
#define OCT_DISK_DATABASE_H

#include "base/bytes.h"
#include "os/handle.h"

typedef enum oct_table {
    OCT_TABLE_HEADER,
    OCT_TABLE_BLOCKS,
    OCT_TABLE_OUTLINES,
    OCT_TABLE_COUNT,
} oct_table;

enum { OCT_HEADER_SUMMARY, OCT_HEADER_SETTINGS }; // the codes of the header's rows

// A connection, for one thread at a time. It borrows its file.
typedef struct oct_database oct_database;

// Whether a file that begins so is a SQLite database, of any program.
bool oct_database_matches(oct_bytes start);
// The size of a file that begins so. Refuses one that is foreign or newer.
bool oct_database_stated_size(oct_bytes start, uint64_t *size, oct_error *error);

// Refuses a file that is truncated, foreign or newer.
oct_database *oct_database_open(oct_handle file, oct_error *error);
// In an empty regular file that is open for reading and writing.
oct_database *oct_database_create(oct_handle file, oct_error *error);
// NULL may be closed too.
void oct_database_close(oct_database *database);

typedef struct oct_row {
    bool exists;
    uint64_t code;
    oct_bytes data; // lasts until the next search of its table
} oct_row;

// The row with the greatest code that is at most `code`.
bool oct_database_find(oct_database *database, oct_table table, uint64_t code, oct_row *row,
                       oct_error *error);
bool oct_database_add(oct_database *database, oct_table table, uint64_t code, oct_bytes data,
                      oct_error *error);
bool oct_database_commit(oct_database *database, oct_error *error);

// The error for a row that is missing or makes no sense. Returns false.
bool oct_fail_damaged_row(oct_error *error, oct_table table, uint64_t code, const char *fault);

#endif
