#include "disk/database.h"

#include "disk/handle_vfs.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { APPLICATION_ID = 0x4f434442 /* "OCDB" */, VERSION = 1, PAGE_BYTES = 4096 };
// Places in SQLite's own header.
enum { PAGE_SIZE_AT = 16, PAGE_COUNT_AT = 28, VERSION_AT = 60, ID_AT = 68, HEADER_BYTES = 100 };

#define TABLE_DEFINITION "CREATE TABLE %s(code INTEGER PRIMARY KEY, checksum INTEGER, data BLOB)"

static const char *const table_names[OCT_TABLE_COUNT] = {"header", "blocks", "outlines"};

struct oct_database {
    sqlite3 *connection;
    bool is_writing;
    sqlite3_stmt *statements[OCT_TABLE_COUNT]; // each finds a row, or adds one
};

bool oct_fail_damaged_row(oct_error *error, oct_table table, uint64_t code, const char *fault) {
    return oct_fail(error, OCTRAY_BAD_DATA, "the file is damaged: table %s, code %" PRIu64 ": %s",
                    table_names[table], code, fault);
}

static bool fail_in_sqlite(const oct_database *database, oct_error *error) {
    if (sqlite3_errcode(database->connection) == SQLITE_NOMEM)
        return oct_fail_no_memory(error);
    oct_fail(error, database->is_writing ? OCTRAY_IO_FAILED : OCTRAY_BAD_DATA, "%s: %s",
             database->is_writing ? "cannot write" : "the file is damaged",
             sqlite3_errmsg(database->connection));
    // The message may quote a damaged definition.
    for (char *c = error->message; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
    const oct_error cause = oct_sqlite_file_error(database->connection);
    if (cause.code)
        *error = cause;
    return false;
}

static bool execute(oct_database *database, const char *sql, oct_error *error) {
    return sqlite3_exec(database->connection, sql, NULL, NULL, NULL) == SQLITE_OK ||
           fail_in_sqlite(database, error);
}

static bool prepare(oct_database *database, const char *sql, sqlite3_stmt **statement,
                    oct_error *error) {
    return sqlite3_prepare_v2(database->connection, sql, -1, statement, NULL) == SQLITE_OK ||
           fail_in_sqlite(database, error);
}

static oct_database *connect_to(oct_handle file, bool for_writing, oct_error *error) {
    oct_database *database = calloc(1, sizeof *database);
    if (!database) {
        oct_fail_no_memory(error);
        return NULL;
    }
    database->is_writing = for_writing;
    if (oct_sqlite_open(file, for_writing, &database->connection) == SQLITE_OK)
        return database;
    fail_in_sqlite(database, error);
    oct_database_close(database);
    return NULL;
}

void oct_database_close(oct_database *database) {
    if (!database)
        return;
    for (int table = 0; table < OCT_TABLE_COUNT; table++)
        sqlite3_finalize(database->statements[table]);
    sqlite3_close(database->connection);
    free(database);
}

// SQLite has no checksums of its own. This one also ties the data to its place.
static sqlite3_int64 checksum_of(oct_table table, uint64_t code, oct_bytes data) {
    uint8_t place[9] = {(uint8_t)table};
    oct_store_le(place + 1, 8, code);
    const uLong start = crc32_z(0, place, sizeof place);
    return (sqlite3_int64)(data.size ? crc32_z(start, data.data, data.size) : start);
}

// ---- Reading

bool oct_database_matches(oct_bytes start) {
    static const char magic[] = "SQLite format 3";
    return start.size >= sizeof magic && memcmp(start.data, magic, sizeof magic) == 0;
}

static uint32_t load_big_endian(const uint8_t *data) {
    return __builtin_bswap32((uint32_t)oct_load_le(data, 4));
}

bool oct_database_stated_size(oct_bytes start, uint64_t *size, oct_error *error) {
    const uint8_t *header = start.data;
    if (!oct_database_matches(start))
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "not an .octdb file: it does not begin as a SQLite database does");
    if (start.size < HEADER_BYTES)
        return oct_fail(error, OCTRAY_BAD_DATA, "the file is truncated: it ends within its header");
    if (load_big_endian(header + ID_AT) != APPLICATION_ID)
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "not an .octdb file: it is another program's SQLite database");
    const uint32_t version = load_big_endian(header + VERSION_AT);
    if (version == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "the file is damaged: it has no version");
    if (version > VERSION)
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "the file is of version %" PRIu32
                        " and needs a newer octray; this one reads version %d",
                        version, VERSION);
    const uint64_t page = load_big_endian(header + PAGE_SIZE_AT) >> 16; // 1 means 65,536
    *size = (page == 1 ? 1 << 16 : page) * load_big_endian(header + PAGE_COUNT_AT);
    return *size >= HEADER_BYTES ||
           oct_fail(error, OCTRAY_BAD_DATA, "the file is damaged: it states no size");
}

static bool check_header(oct_handle file, oct_error *error) {
    uint8_t header[HEADER_BYTES];
    size_t size = 0;
    uint64_t expected = 0;
    if (!oct_handle_read_at(file, 0, header, sizeof header, &size, error) ||
        !oct_database_stated_size((oct_bytes){header, size}, &expected, error))
        return false;
    const uint64_t actual = oct_handle_info(file).size;
    return actual >= expected ||
           oct_fail(error, OCTRAY_BAD_DATA,
                    "the file is truncated: it has %" PRIu64 " of its %" PRIu64 " bytes", actual,
                    expected);
}

// Anything else of a table's name, such as a view, could make a search run for ever.
static bool check_definition(oct_database *database, const char *name, oct_error *error) {
    char sql[256];
    snprintf(sql, sizeof sql, "SELECT 1 FROM sqlite_master WHERE sql = '" TABLE_DEFINITION "'",
             name);
    sqlite3_stmt *statement = NULL;
    if (!prepare(database, sql, &statement, error))
        return false;
    const int status = sqlite3_step(statement);
    if (status == SQLITE_DONE)
        oct_fail(error, OCTRAY_BAD_DATA, "the file is damaged: table %s is missing or altered",
                 name);
    else if (status != SQLITE_ROW)
        fail_in_sqlite(database, error);
    sqlite3_finalize(statement);
    return status == SQLITE_ROW;
}

oct_database *oct_database_open(oct_handle file, oct_error *error) {
    if (!check_header(file, error))
        return NULL;
    oct_database *database = connect_to(file, false, error);
    // SQLite's cache, of 512 KiB, is for the B-tree's upper pages. Blocks have one of their own.
    bool ok = database &&
              execute(database, "PRAGMA cell_size_check=ON; PRAGMA cache_size=-512; BEGIN", error);
    for (int table = 0; ok && table < OCT_TABLE_COUNT; table++) {
        char sql[128];
        snprintf(sql, sizeof sql,
                 "SELECT code, checksum, data FROM %s WHERE code <= ? ORDER BY code DESC LIMIT 1",
                 table_names[table]);
        ok = check_definition(database, table_names[table], error) &&
             prepare(database, sql, &database->statements[table], error);
    }
    if (ok)
        return database;
    oct_database_close(database);
    return NULL;
}

bool oct_database_find(oct_database *database, oct_table table, uint64_t code, oct_row *row,
                       oct_error *error) {
    sqlite3_stmt *statement = database->statements[table];
    sqlite3_reset(statement);
    sqlite3_bind_int64(statement, 1, (sqlite3_int64)code);
    const int status = sqlite3_step(statement);
    *row = (oct_row){.exists = status == SQLITE_ROW};
    if (!row->exists)
        return status == SQLITE_DONE || fail_in_sqlite(database, error);
    row->code = (uint64_t)sqlite3_column_int64(statement, 0);
    const void *blob = sqlite3_column_blob(statement, 2);
    // C allows NULL neither in memcmp nor in pointer arithmetic, even with a size of 0.
    row->data.data = blob ? blob : "";
    if (sqlite3_errcode(database->connection) == SQLITE_NOMEM)
        return fail_in_sqlite(database, error);
    row->data.size = (size_t)sqlite3_column_bytes(statement, 2);
    if (sqlite3_column_int64(statement, 1) != checksum_of(table, row->code, row->data))
        return oct_fail_damaged_row(error, table, row->code, "the checksum is wrong");
    return row->code <= code || oct_fail_damaged_row(error, table, row->code, "out of order");
}

// ---- Writing

oct_database *oct_database_create(oct_handle file, oct_error *error) {
    oct_database *database = connect_to(file, true, error);
    char sql[256];
    snprintf(sql, sizeof sql,
             "PRAGMA page_size=%d; PRAGMA journal_mode=OFF; BEGIN;"
             "PRAGMA application_id=%d; PRAGMA user_version=%d",
             PAGE_BYTES, APPLICATION_ID, VERSION);
    bool ok = database && execute(database, sql, error);
    for (int table = 0; ok && table < OCT_TABLE_COUNT; table++) {
        snprintf(sql, sizeof sql, TABLE_DEFINITION, table_names[table]);
        ok = execute(database, sql, error);
        snprintf(sql, sizeof sql, "INSERT INTO %s VALUES (?, ?, ?)", table_names[table]);
        ok = ok && prepare(database, sql, &database->statements[table], error);
    }
    if (ok)
        return database;
    oct_database_close(database);
    return NULL;
}

bool oct_database_add(oct_database *database, oct_table table, uint64_t code, oct_bytes data,
                      oct_error *error) {
    sqlite3_stmt *statement = database->statements[table];
    sqlite3_reset(statement);
    sqlite3_bind_int64(statement, 1, (sqlite3_int64)code);
    sqlite3_bind_int64(statement, 2, checksum_of(table, code, data));
    return (sqlite3_bind_blob64(statement, 3, data.data, data.size, SQLITE_STATIC) == SQLITE_OK &&
            sqlite3_step(statement) == SQLITE_DONE) ||
           fail_in_sqlite(database, error);
}

bool oct_database_commit(oct_database *database, oct_error *error) {
    return execute(database, "COMMIT", error);
}
