#include "os/memory.h"

#include <sys/mman.h>
#include <sys/resource.h>

void *oct_memory_reserve(size_t bytes) {
    void *start = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
#ifdef MADV_HUGEPAGE
    madvise(start, bytes, MADV_HUGEPAGE);
#endif
    return start;
}

bool oct_memory_commit(void *start, size_t bytes) {
    return mprotect(start, bytes, PROT_READ | PROT_WRITE) == 0;
}

void oct_memory_release(void *start, size_t bytes) {
    munmap(start, bytes);
}

uint64_t oct_process_memory_limit(void) {
    struct rlimit limit;
    const bool is_set = getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return is_set ? limit.rlim_cur : UINT64_MAX;
}
