#include "app/project/origin.h"

oct_file_stamp oct_file_stamp_of(const char *path) {
    const oct_file_info file = oct_path_info(path);
    if (file.kind != OCT_FILE_REGULAR)
        return (oct_file_stamp){0};
    return (oct_file_stamp){file.size, (uint64_t)file.modified_seconds * 1000000000 +
                                           file.modified_nanoseconds};
}

const char *oct_origin_name(const oct_origin *origin) {
    return origin->path[0] ? oct_path_name(origin->path) : "Untitled";
}
