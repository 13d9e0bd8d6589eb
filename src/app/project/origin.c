#include "app/project/origin.h"

#include "os/file.h"

#include <sys/stat.h>

oct_stamp oct_stamp_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return (oct_stamp){0};
    return (oct_stamp){(uint64_t)status.st_size, (uint64_t)status.st_mtim.tv_sec * 1000000000 +
                                                     (uint64_t)status.st_mtim.tv_nsec};
}

const char *oct_origin_name(const oct_origin *origin) {
    return origin->path[0] ? oct_path_name(origin->path) : "Untitled";
}
