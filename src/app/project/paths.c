#include "app/project/paths.h"

#include "os/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The XDG Base Directory Specification has relative paths ignored.
static const char *folder_in_variable(const char *variable) {
    const char *folder = getenv(variable);
    return folder && folder[0] == '/' ? folder : NULL;
}

const char *oct_home_folder(void) {
    return folder_in_variable("HOME");
}

static bool find_own_folder(char path[PATH_MAX], const char *variable, const char *under_home,
                            const char *name, oct_error *error) {
    const char *root = folder_in_variable(variable), *home = oct_home_folder();
    if (root)
        return oct_path_join(path, root, name, error);
    if (!home)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "neither %s nor HOME names a folder", variable);
    char usual[PATH_MAX];
    return oct_path_join(usual, home, under_home, error) && oct_path_join(path, usual, name, error);
}

bool oct_config_folder(char path[PATH_MAX], oct_error *error) {
    return find_own_folder(path, "XDG_CONFIG_HOME", ".config", "octray", error);
}

bool oct_recovery_folder(char path[PATH_MAX], oct_error *error) {
    return find_own_folder(path, "XDG_STATE_HOME", ".local/state", "octray/recovery", error);
}

bool oct_samples_folder(char path[PATH_MAX], oct_error *error) {
    static const char *const places[] = {OCT_INSTALLED_SAMPLES, "scenes"}; // or in a build folder
    char program[PATH_MAX], folder[PATH_MAX], place[PATH_MAX];
    if (!realpath("/proc/self/exe", program))
        return oct_fail_with_errno(error, "find the program in /proc/self/exe", errno);
    oct_path_folder(folder, program);
    for (size_t i = 0; i < sizeof places / sizeof *places; i++)
        if (oct_path_join(place, folder, places[i], error) && realpath(place, path))
            return true;
    return oct_fail(error, OCTRAY_BAD_ARGUMENT, "the sample scenes are not in %s/%s", folder,
                    places[0]);
}

bool oct_make_folders(const char *path, oct_error *error) {
    if (mkdir(path, 0700) == 0 || errno == EEXIST)
        return true;
    if (errno == ENOENT) {
        char parent[PATH_MAX];
        oct_path_folder(parent, path);
        if (!oct_make_folders(parent, error))
            return false;
        if (mkdir(path, 0700) == 0 || errno == EEXIST)
            return true;
    }
    oct_fail_with_errno(error, "make the folder", errno);
    return oct_fail_in(error, "%s", path);
}

bool oct_path_join(char path[PATH_MAX], const char *folder, const char *name, oct_error *error) {
    char current[PATH_MAX];
    if (name[0] == '/')
        folder = "";
    else if (!folder && !(folder = getcwd(current, sizeof current)))
        return oct_fail_with_errno(error, "find the current folder", errno);
    const bool needs_slash = folder[0] && folder[strlen(folder) - 1] != '/';
    return snprintf(path, PATH_MAX, "%s%s%s", folder, needs_slash ? "/" : "", name) < PATH_MAX ||
           oct_fail(error, OCTRAY_OVER_LIMIT, "%.200s...: the path is too long", name);
}

bool oct_path_resolve(char path[PATH_MAX], const char *folder, const char *name, oct_error *error) {
    char joined[PATH_MAX], parent[PATH_MAX], real[PATH_MAX];
    if (!oct_path_join(joined, folder, name, error))
        return false;
    oct_path_folder(parent, joined);
    return oct_path_join(path, realpath(parent, real) ? real : parent, oct_path_name(joined),
                         error);
}

void oct_path_folder(char folder[PATH_MAX], const char *path) {
    const int length = (int)(oct_path_name(path) - path);
    snprintf(folder, PATH_MAX, "%.*s", length > 1 ? length - 1 : length, path);
}

int oct_stem_length(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? (int)(dot - name) : (int)strlen(name);
}
