// Paths, the files and folders that they name, and the user's own folders.
#ifndef OCT_OS_PATH_H
#define OCT_OS_PATH_H

#include "os/handle.h"

// In bytes. A path's includes the final zero, and a name's does not.
enum { OCT_MAX_PATH = 4096, OCT_MAX_FILE_NAME = 255 };

// ---- Paths as text

bool oct_path_is_absolute(const char *path);
// The last part; all before it is the folder.
const char *oct_path_name(const char *path);
// Whether the path ends in an extension such as ".png", in any letter case.
bool oct_path_has_extension(const char *path, const char *extension);
// The length of a file's name without its extension.
int oct_stem_length(const char *name);
// All before the last part, with no final slash but the root's. Empty for a bare name.
void oct_path_folder(char folder[OCT_MAX_PATH], const char *path);
// `name` in `folder`, or else in the current one, unless it is absolute. It fails if too long.
bool oct_path_join(char path[OCT_MAX_PATH], const char *folder, const char *name, oct_error *error);
// The same, with links and dots resolved in all but the last part, if that folder exists.
bool oct_path_resolve(char path[OCT_MAX_PATH], const char *folder, const char *name,
                      oct_error *error);

// ---- Files and folders. Errors name the path, and links are followed.

oct_file_info oct_path_info(const char *path);
// Whether the name is in use, if only by a broken link.
bool oct_path_is_taken(const char *path);
bool oct_path_check_exists(const char *path, oct_error *error);
bool oct_path_check_readable(const char *path, oct_error *error);
// The absolute path without links or dots. False if nothing is there.
bool oct_path_canonical(char canonical[OCT_MAX_PATH], const char *path);

// Atomically, and in place of any file that is at `path`.
bool oct_file_rename(const char *old_path, const char *path, oct_error *error);
void oct_file_remove(const char *path);
// Fails where oct_file_write would at once. It changes nothing, so call it before long work.
bool oct_file_check_writable(const char *path, oct_error *error);

// A private folder is for this user alone. The first fails if the name is taken; the second makes
// whichever folders of the path are missing.
bool oct_make_folder(const char *path, bool is_private, oct_error *error);
bool oct_make_folders(const char *path, bool is_private, oct_error *error);

// Gives a folder's entries in no order, without "." and "..".
typedef struct oct_folder_listing {
    const char *name;      // of the current entry
    bool is_known_regular; // the system said so while listing, which is quicker than asking
    void *storage;
} oct_folder_listing;

bool oct_folder_open(oct_folder_listing *listing, const char *path, oct_error *error);
// False after the last.
bool oct_folder_next(oct_folder_listing *listing);
oct_file_info oct_folder_entry_info(const oct_folder_listing *listing);
void oct_folder_close(oct_folder_listing *listing);

// ---- Known folders

typedef enum oct_user_folder { OCT_USER_CONFIG, OCT_USER_STATE } oct_user_folder;

// NULL if it is not known.
const char *oct_home_folder(void);
// `name` in the folder where programs keep this user's settings, or state. Neither need exist.
bool oct_user_path(char path[OCT_MAX_PATH], oct_user_folder folder, const char *name,
                   oct_error *error);
bool oct_current_folder(char folder[OCT_MAX_PATH], oct_error *error);
// The one that holds the running program's file.
bool oct_program_folder(char folder[OCT_MAX_PATH], oct_error *error);

#endif
