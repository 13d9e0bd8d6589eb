#include "os/process.h"

#include "os/locale.h"
#include "os/posix/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

// ---- In the child

static uint64_t allowed_bytes; // 0 if the child's memory use is not known

static uint64_t bytes_in_use(void) {
    static const char key[] = "VmData:";
    uint64_t bytes = 0;
    FILE *status = fopen("/proc/self/status", "re");
    for (char line[256]; status && fgets(line, sizeof line, status);)
        if (strncmp(line, key, strlen(key)) == 0)
            bytes = strtoull(line + strlen(key), NULL, 10) * 1024;
    if (status)
        fclose(status);
    return bytes;
}

void oct_process_allow(double processor_seconds, uint64_t bytes) {
    struct itimerval timer = {0};
    getitimer(ITIMER_PROF, &timer);
    const struct timespec left = oct_timespec_of(processor_seconds + (double)timer.it_value.tv_sec +
                                                 (double)timer.it_value.tv_usec * 1e-6);
    timer.it_value = (struct timeval){left.tv_sec, left.tv_nsec / 1000};
    setitimer(ITIMER_PROF, &timer, NULL);

    struct rlimit limit;
    if (allowed_bytes == 0 || getrlimit(RLIMIT_DATA, &limit) != 0)
        return;
    allowed_bytes += bytes;
    limit.rlim_cur = allowed_bytes < limit.rlim_max ? allowed_bytes : limit.rlim_max;
    setrlimit(RLIMIT_DATA, &limit);
}

// It runs none of the parent's handlers, leaves no core file and keeps within the parent's limit.
static void isolate(void) {
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (nowhere >= 0) {
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
    }
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    oct_locale_use_c();
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        setrlimit(RLIMIT_DATA, &(struct rlimit){limit.rlim_cur, limit.rlim_cur});
    allowed_bytes = bytes_in_use();
}

// ---- In the parent

bool oct_process_start(oct_process *child, void (*run)(void *user), void *user, oct_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "%s", strerror(errno));
    const pid_t id = fork();
    if (id == 0) {
        // The pipe may have the number of a standard stream that the parent had closed.
        child->pipe = oct_handle_of_descriptor(fcntl(ends[1], F_DUPFD, STDERR_FILENO + 1));
        close(ends[0]);
        isolate();
        run(user);
        _exit(0);
    }
    *child = (oct_process){oct_handle_of_descriptor(ends[0]), id};
    if (id < 0) {
        oct_fail(error, OCTRAY_SYSTEM_FAILED, "%s", strerror(errno));
        oct_handle_close(&child->pipe);
    }
    close(ends[1]);
    return id > 0;
}

bool oct_process_end(oct_process *child) {
    const pid_t id = (pid_t)child->storage;
    int status = 0;
    if (id > 0) {
        kill(id, SIGKILL);
        while (waitpid(id, &status, 0) < 0 && errno == EINTR)
            continue;
    }
    child->storage = 0;
    oct_handle_close(&child->pipe);
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF;
}
