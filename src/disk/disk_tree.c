#include "disk/disk_tree.h"

#include "disk/outline.h"
#include "os/memory.h"
#include "os/thread.h"

#include <stdlib.h>

typedef struct disk_tree {
    oct_external_tree external;
    oct_handle file;
    oct_file_info info; // when it was opened

    oct_mutex lock; // of the rest
    size_t cache_limit, reader_count;
    oct_disk_reader *idle_readers;
    oct_error failure; // zeroed until a search fails
    char name[];
} disk_tree;

static size_t default_cache_limit(void) {
    const size_t max_bytes = (size_t)256 << 20;
    const uint64_t share = oct_process_memory_limit() / 8;
    return share < max_bytes ? (size_t)share : max_bytes;
}

static oct_disk_reader *create_reader(disk_tree *tree, oct_error *error) {
    oct_disk_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        oct_fail_no_memory(error);
        return NULL;
    }
    reader->tree = &tree->external;
    reader->summary = &tree->external.summary;
    reader->database = oct_database_open(tree->file, error);
    if (reader->database)
        return reader;
    free(reader);
    return NULL;
}

static void destroy(oct_external_tree *external) {
    disk_tree *tree = (disk_tree *)external;
    while (tree->idle_readers) {
        oct_disk_reader *reader = tree->idle_readers;
        tree->idle_readers = reader->next_idle;
        oct_block_cache_clear(&reader->cache);
        oct_database_close(reader->database);
        free(reader);
    }
    oct_handle_close(&tree->file);
    free(tree);
}

static const oct_external_methods methods = {destroy,
                                             oct_disk_check,
                                             oct_disk_load,
                                             oct_disk_cell_bounds,
                                             oct_disk_visit_leaves,
                                             oct_disk_visit_border};

oct_external_tree *oct_disk_open(oct_handle file, const char *name, oct_error *error) {
    const size_t name_size = strlen(name) + 1;
    disk_tree *tree = calloc(1, sizeof *tree + name_size);
    if (!tree) {
        oct_handle_close(&file);
        oct_fail_no_memory(error);
        return NULL;
    }
    tree->external.methods = &methods;
    atomic_init(&tree->external.references, 1);
    tree->external.name = memcpy(tree->name, name, name_size);
    tree->file = file;
    tree->info = oct_handle_info(file);
    tree->cache_limit = default_cache_limit();
    tree->reader_count = 1;
    tree->idle_readers = create_reader(tree, error);
    if (tree->idle_readers &&
        oct_summary_read(tree->idle_readers->database, &tree->external.summary, error))
        return &tree->external;
    destroy(&tree->external);
    return NULL;
}

void oct_disk_set_cache_limit(oct_external_tree *external, size_t bytes) {
    disk_tree *tree = (disk_tree *)external;
    oct_mutex_lock(&tree->lock);
    tree->cache_limit = bytes;
    oct_mutex_unlock(&tree->lock);
}

size_t oct_disk_cached_bytes(oct_external_tree *external) {
    disk_tree *tree = (disk_tree *)external;
    size_t bytes = 0;
    oct_mutex_lock(&tree->lock);
    for (const oct_disk_reader *reader = tree->idle_readers; reader; reader = reader->next_idle)
        bytes += reader->cache.bytes;
    oct_mutex_unlock(&tree->lock);
    return bytes;
}

// Keeps only the first failure.
static void record_failure(disk_tree *tree, const oct_error *cause) {
    oct_mutex_lock(&tree->lock);
    if (!tree->failure.code)
        tree->failure = *cause;
    oct_mutex_unlock(&tree->lock);
}

oct_disk_reader *oct_disk_borrow_reader(oct_external_tree *external) {
    disk_tree *tree = (disk_tree *)external;
    oct_mutex_lock(&tree->lock);
    const bool has_failed = tree->failure.code;
    oct_disk_reader *reader = has_failed ? NULL : tree->idle_readers;
    if (reader)
        tree->idle_readers = reader->next_idle;
    else if (!has_failed)
        tree->reader_count++;
    const size_t share = tree->cache_limit / tree->reader_count;
    oct_mutex_unlock(&tree->lock);
    if (has_failed)
        return NULL;

    oct_error error;
    reader = reader ? reader : create_reader(tree, &error);
    if (!reader) {
        record_failure(tree, &error);
        return NULL;
    }
    if (reader->cache.bytes > share)
        oct_block_cache_clear(&reader->cache);
    reader->cache_limit = share;
    static const oct_lc_block no_block; // holds no path, so the next search looks a block up
    oct_disk_set_block(reader, &no_block);
    return reader;
}

void oct_disk_return_reader(oct_disk_reader *reader) {
    if (!reader)
        return;
    disk_tree *tree = (disk_tree *)reader->tree;
    oct_mutex_lock(&tree->lock);
    reader->next_idle = tree->idle_readers;
    tree->idle_readers = reader;
    oct_mutex_unlock(&tree->lock);
}

void oct_disk_reader_fail(oct_disk_reader *reader, const oct_error *cause) {
    record_failure((disk_tree *)reader->tree, cause);
    reader->incoming = (oct_lc_block){.end = oct_path_count(reader->summary->level)};
    oct_disk_set_block(reader, &reader->incoming);
}

// A file that is overwritten in place could give valid blocks of two different scenes.
static bool was_changed(const disk_tree *tree) {
    const oct_file_info now = oct_handle_info(tree->file);
    return oct_file_exists(now) &&
           (now.size != tree->info.size || now.modified_seconds != tree->info.modified_seconds ||
            now.modified_nanoseconds != tree->info.modified_nanoseconds);
}

bool oct_disk_check(oct_external_tree *external, oct_error *error) {
    disk_tree *tree = (disk_tree *)external;
    if (was_changed(tree))
        return oct_fail(error, OCTRAY_IO_FAILED, "the file was changed while it was being read");
    oct_mutex_lock(&tree->lock);
    const bool has_failed = tree->failure.code;
    if (has_failed)
        *error = tree->failure;
    oct_mutex_unlock(&tree->lock);
    return !has_failed;
}
