#include "os/path.h"

#include "os/posix/posix.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

_Static_assert(OCT_MAX_PATH >= PATH_MAX, "realpath has room for any result");

bool oct_path_is_absolute(const char *path) {
    return path[0] == '/';
}

const char *oct_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void oct_path_folder(char folder[OCT_MAX_PATH], const char *path) {
    const int length = (int)(oct_path_name(path) - path);
    snprintf(folder, OCT_MAX_PATH, "%.*s", length > 1 ? length - 1 : length, path);
}

// ---- Files and folders

static bool fail_at(const char *path, const char *action, oct_error *error) {
    oct_fail_with_errno(error, action, errno);
    return oct_fail_in(error, "%s", path);
}

oct_file_info oct_path_info(const char *path) {
    struct stat status;
    return oct_file_info_of(stat(path, &status), &status);
}

bool oct_path_is_taken(const char *path) {
    return lstat(path, &(struct stat){0}) == 0;
}

bool oct_path_check_exists(const char *path, oct_error *error) {
    return access(path, F_OK) == 0 ||
           oct_fail(error, errno == ENOENT ? OCTRAY_NOT_FOUND : OCTRAY_IO_FAILED, "%s: %s", path,
                    strerror(errno));
}

bool oct_path_check_readable(const char *path, oct_error *error) {
    return access(path, R_OK) == 0 || fail_at(path, "open", error);
}

bool oct_path_canonical(char canonical[OCT_MAX_PATH], const char *path) {
    return realpath(path, canonical) != NULL;
}

bool oct_file_rename(const char *old_path, const char *path, oct_error *error) {
    return rename(old_path, path) == 0 || fail_at(path, "write", error);
}

void oct_file_remove(const char *path) {
    unlink(path);
}

bool oct_make_folder(const char *path, bool is_private, oct_error *error) {
    return mkdir(path, is_private ? 0700 : 0777) == 0 || fail_at(path, "make the folder", error);
}

bool oct_folder_open(oct_folder_listing *listing, const char *path, oct_error *error) {
    *listing = (oct_folder_listing){.storage = opendir(path)};
    return listing->storage || fail_at(path, "open the folder", error);
}

bool oct_folder_next(oct_folder_listing *listing) {
    for (const struct dirent *entry; (entry = readdir(listing->storage));) {
        listing->name = entry->d_name;
        listing->is_known_regular = entry->d_type == DT_REG;
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            return true;
    }
    return false;
}

oct_file_info oct_folder_entry_info(const oct_folder_listing *listing) {
    struct stat status;
    return oct_file_info_of(fstatat(dirfd(listing->storage), listing->name, &status, 0), &status);
}

void oct_folder_close(oct_folder_listing *listing) {
    closedir(listing->storage);
}

// ---- Known folders

// The XDG Base Directory Specification has relative paths ignored.
static const char *folder_in_variable(const char *variable) {
    const char *folder = getenv(variable);
    return folder && oct_path_is_absolute(folder) ? folder : NULL;
}

const char *oct_home_folder(void) {
    return folder_in_variable("HOME");
}

bool oct_user_path(char path[OCT_MAX_PATH], oct_user_folder folder, const char *name,
                   oct_error *error) {
    const char *variable = folder == OCT_USER_CONFIG ? "XDG_CONFIG_HOME" : "XDG_STATE_HOME";
    const char *root = folder_in_variable(variable), *home = oct_home_folder();
    if (root)
        return oct_path_join(path, root, name, error);
    if (!home)
        return oct_fail(error, OCTRAY_NOT_FOUND, "neither %s nor HOME names a folder", variable);
    char fallback[OCT_MAX_PATH];
    return oct_path_join(fallback, home, folder == OCT_USER_CONFIG ? ".config" : ".local/state",
                         error) &&
           oct_path_join(path, fallback, name, error);
}

bool oct_current_folder(char folder[OCT_MAX_PATH], oct_error *error) {
    return getcwd(folder, OCT_MAX_PATH) ||
           oct_fail_with_errno(error, "find the current folder", errno);
}

bool oct_program_folder(char folder[OCT_MAX_PATH], oct_error *error) {
    char program[OCT_MAX_PATH] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) < 0)
        return oct_fail_with_errno(error, "find the program in /proc/self/exe", errno);
    oct_path_folder(folder, program);
    return true;
}
