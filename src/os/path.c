// The parts of os/path.h that are the same on every system.
#include "os/path.h"

#include "base/strings.h"

bool oct_path_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && oct_strcasecmp(dot, extension) == 0;
}

int oct_stem_length(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? (int)(dot - name) : (int)strlen(name);
}

bool oct_path_join(char path[OCT_MAX_PATH], const char *folder, const char *name,
                   oct_error *error) {
    char current[OCT_MAX_PATH];
    if (oct_path_is_absolute(name))
        folder = "";
    if (!folder && !oct_current_folder(current, error))
        return false;
    folder = folder ? folder : current;
    const char *slash = *oct_path_name(folder) ? "/" : "";
    return snprintf(path, OCT_MAX_PATH, "%s%s%s", folder, slash, name) < OCT_MAX_PATH ||
           oct_fail(error, OCTRAY_OVER_LIMIT, "%.200s...: the path is too long", name);
}

bool oct_path_resolve(char path[OCT_MAX_PATH], const char *folder, const char *name,
                      oct_error *error) {
    char joined[OCT_MAX_PATH], parent[OCT_MAX_PATH], canonical[OCT_MAX_PATH];
    if (!oct_path_join(joined, folder, name, error))
        return false;
    oct_path_folder(parent, joined);
    return oct_path_join(path, oct_path_canonical(canonical, parent) ? canonical : parent,
                         oct_path_name(joined), error);
}

bool oct_make_folders(const char *path, bool is_private, oct_error *error) {
    oct_error cause;
    if (oct_make_folder(path, is_private, &cause) || oct_path_is_taken(path))
        return true;
    char parent[OCT_MAX_PATH];
    oct_path_folder(parent, path);
    if (cause.code != OCTRAY_NOT_FOUND || !parent[0]) {
        *error = cause;
        return false;
    }
    return oct_make_folders(parent, is_private, error) &&
           (oct_make_folder(path, is_private, error) || oct_path_is_taken(path));
}
