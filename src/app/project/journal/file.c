#include "app/project/journal/file.h"

#include "app/project/journal/lock.h"
#include "app/project/paths.h"
#include "os/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define TEMPORARY ".partial"
#define JOURNAL ".journal"
_Static_assert(sizeof TEMPORARY == sizeof JOURNAL, "one takes the other's place in a path");

bool oct_journal_file_is_in_place(const oct_journal_file *file) {
    struct stat held, named;
    return fstat(file->descriptor, &held) == 0 && stat(file->path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

static bool fail_at(const char *path, const char *action, oct_error *error) {
    oct_fail_with_errno(error, action, errno);
    return oct_fail_in(error, "%s", path);
}

bool oct_journal_file_create(oct_journal_file *temporary, oct_error *error) {
    *temporary = (oct_journal_file){0};
    char folder[OCT_MAX_PATH], name[64];
    strftime(name, sizeof name, "%Y%m%d-%H%M%S-XXXXXX" TEMPORARY,
             gmtime_r(&(time_t){time(NULL)}, &(struct tm){0}));
    oct_journal_file made;
    if (!oct_recovery_folder(folder, error) || !oct_make_folders(folder, true, error) ||
        !oct_path_join(made.path, folder, name, error))
        return false;
    made.descriptor = mkostemps(made.path, (int)strlen(TEMPORARY), O_APPEND | O_CLOEXEC);
    if (made.descriptor < 0)
        return fail_at(folder, "write", error);
    // An editor that starts just now may remove it first. Then publishing fails, and is retried.
    if (flock(made.descriptor, LOCK_EX | LOCK_NB) != 0) {
        fail_at(folder, "lock a file", error);
        oct_journal_file_remove(&made);
        return false;
    }
    *temporary = made;
    return true;
}

bool oct_journal_file_publish(oct_journal_file *temporary, oct_journal_file *old,
                              oct_error *error) {
    char path[OCT_MAX_PATH];
    memcpy(path, oct_journal_file_is_open(old) ? old->path : temporary->path, sizeof path);
    memcpy(path + strlen(path) - strlen(JOURNAL), JOURNAL, sizeof JOURNAL);
    if (rename(temporary->path, path) != 0)
        return fail_at(path, "write", error);
    memcpy(temporary->path, path, sizeof path);
    oct_journal_file_close(old);
    return true;
}

void oct_journal_file_close(oct_journal_file *file) {
    if (!oct_journal_file_is_open(file))
        return;
    flock(file->descriptor, LOCK_UN); // a forked reader may share it
    close(file->descriptor);
    file->path[0] = 0;
}

void oct_journal_file_remove(oct_journal_file *file) {
    if (oct_journal_file_is_open(file))
        unlink(file->path);
    oct_journal_file_close(file);
}

static bool lock_orphan(oct_journal_file *file, const char *folder, const char *name) {
    struct stat status;
    if (!oct_path_join(file->path, folder, name, &(oct_error){0}) ||
        stat(file->path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    file->descriptor = open(file->path, O_RDWR | O_APPEND | O_CLOEXEC);
    if (file->descriptor < 0) // work on a disk that has turned read-only can still be recovered
        file->descriptor = open(file->path, O_RDONLY | O_CLOEXEC);
    if (file->descriptor < 0)
        return false;
    // Its editor may have replaced it, and let go of the old one, since it was opened.
    if (oct_lock_if_abandoned(file->descriptor) && oct_journal_file_is_in_place(file))
        return true;
    oct_journal_file_close(file);
    return false;
}

int oct_journal_lock_orphans(oct_journal_file orphans[OCT_MAX_ORPHANS]) {
    char folder[OCT_MAX_PATH];
    struct dirent **entries = NULL;
    int left = 0, count = 0;
    if (oct_recovery_folder(folder, &(oct_error){0}))
        left = scandir(folder, &entries, NULL, alphasort);
    while (left-- > 0) {
        const char *name = entries[left]->d_name;
        oct_journal_file file;
        if (oct_path_has_extension(name, TEMPORARY) && lock_orphan(&file, folder, name))
            oct_journal_file_remove(&file);
        else if (oct_path_has_extension(name, JOURNAL) && count < OCT_MAX_ORPHANS &&
                 lock_orphan(&file, folder, name))
            orphans[count++] = file;
        free(entries[left]);
    }
    free((void *)entries);
    return count;
}
