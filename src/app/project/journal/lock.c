#include "app/project/journal/lock.h"

#include "os/clock.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define LONGEST_WAIT 10.0 // seconds

enum { LINE_BYTES = 256, PAUSE_MICROSECONDS = 10000 };

// 0 if it is not known. A line is like "1: FLOCK ADVISORY WRITE PID MAJOR:MINOR:INODE 0 EOF". Its
// device is not the one that stat gives on every file system, so only the inode is compared.
static long holder_of(int descriptor) {
    struct stat status;
    FILE *locks = fstat(descriptor, &status) == 0 ? fopen("/proc/locks", "re") : NULL;
    if (!locks)
        return 0;
    char inode[32], line[LINE_BYTES];
    snprintf(inode, sizeof inode, ":%ju ", (uintmax_t)status.st_ino);
    long holder = 0;
    while (holder == 0 && fgets(line, sizeof line, locks)) {
        const char *kind = strstr(line, "WRITE ");
        if (kind && strstr(line, ": FLOCK ") && strstr(kind, inode))
            holder = strtol(kind + strlen("WRITE "), NULL, 10);
    }
    fclose(locks);
    return holder;
}

static bool was_killed(long process) {
    static const char pending[] = "ShdPnd:";
    char line[LINE_BYTES];
    snprintf(line, sizeof line, "/proc/%ld/status", process);
    FILE *status = fopen(line, "re");
    if (!status)
        return false;
    unsigned long long signals = 0;
    while (fgets(line, sizeof line, status))
        if (strncmp(line, pending, strlen(pending)) == 0)
            signals = strtoull(line + strlen(pending), NULL, 16);
    fclose(status);
    return signals >> (SIGKILL - 1) & 1;
}

bool oct_lock_if_abandoned(int descriptor) {
    const double deadline = oct_seconds() + LONGEST_WAIT;
    while (oct_seconds() < deadline && was_killed(holder_of(descriptor)))
        usleep(PAUSE_MICROSECONDS);
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0;
}
