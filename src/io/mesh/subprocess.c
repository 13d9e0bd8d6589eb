#include "io/mesh/subprocess.h"

#include "os/locale.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

// Sound files take about a thirtieth of this time and a tenth of this memory.
#define BASE_SECONDS 1.5
#define SECONDS_A_BYTE 2e-6
enum { BASE_BYTES = 512 << 20, BYTES_A_BYTE = 200 };

// The byte before each message.
enum { DATA = 'd', WARNING = 'w', FAILURE = 'f' };

// ---- In the child

static void write_all(int pipe, const void *data, size_t size) {
    for (const char *next = data; size > 0;) {
        const ssize_t written = write(pipe, next, size);
        if (written < 0 && errno != EINTR)
            _exit(1);
        next += written > 0 ? written : 0;
        size -= written > 0 ? (size_t)written : 0;
    }
}

static void send_message(const oct_subprocess *child, char kind, const void *data, size_t size) {
    write_all(child->pipe, &kind, 1);
    write_all(child->pipe, data, size);
}

void oct_subprocess_send(oct_subprocess *child, const void *data, size_t size) {
    send_message(child, DATA, data, size);
}

static void send_warning(void *user, const char *message) {
    oct_error text = {0};
    oct_fail(&text, OCTRAY_BAD_DATA, "%s", message);
    send_message(user, WARNING, &text, sizeof text);
}

static void add_processor_time(double seconds) {
    struct itimerval timer = {0};
    getitimer(ITIMER_PROF, &timer);
    seconds += (double)timer.it_value.tv_sec + (double)timer.it_value.tv_usec * 1e-6;
    timer.it_value.tv_sec = (time_t)seconds;
    timer.it_value.tv_usec = (suseconds_t)((seconds - (double)timer.it_value.tv_sec) * 1e6);
    setitimer(ITIMER_PROF, &timer, NULL);
}

static void set_data_limit(rlim_t bytes) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) != 0)
        return;
    limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
    setrlimit(RLIMIT_DATA, &limit);
}

void oct_subprocess_allow(size_t input_bytes) {
    add_processor_time(SECONDS_A_BYTE * (double)input_bytes);
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        set_data_limit(limit.rlim_cur + (rlim_t)input_bytes * BYTES_A_BYTE);
}

// What the parent holds counts against the child's limit too.
static void limit_memory(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        setrlimit(RLIMIT_DATA, &(struct rlimit){limit.rlim_cur, limit.rlim_cur});
    FILE *status = fopen("/proc/self/status", "re");
    if (!status)
        return;
    static const char key[] = "VmData:";
    for (char line[256]; fgets(line, sizeof line, status);)
        if (strncmp(line, key, strlen(key)) == 0)
            set_data_limit(strtoull(line + strlen(key), NULL, 10) * 1024 + BASE_BYTES);
    fclose(status);
}

// It prints nothing, runs none of the parent's handlers, leaves no core and dies with the parent.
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
    uselocale(oct_c_locale());
    limit_memory();
    add_processor_time(BASE_SECONDS);
}

// ---- In the parent

bool oct_subprocess_start(oct_subprocess *child, oct_subprocess_work *work, void *user,
                          const oct_context *context, oct_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "cannot start the reader: %s", strerror(errno));
    *child = (oct_subprocess){.process = fork(), .pipe = ends[0], .context = context};
    if (child->process == 0) {
        child->pipe = fcntl(ends[1], F_DUPFD, STDERR_FILENO + 1);
        close(ends[0]);
        isolate();
        if (!work(user, child, &(oct_context){.warnings = {send_warning, child}}, error))
            send_message(child, FAILURE, error, sizeof *error);
        _exit(0);
    }
    if (child->process < 0) {
        oct_fail(error, OCTRAY_BAD_DATA, "cannot start the reader: %s", strerror(errno));
        close(ends[0]);
    }
    close(ends[1]);
    return child->process > 0;
}

static bool read_all(int pipe, void *data, size_t size) {
    for (char *next = data; size > 0;) {
        const ssize_t got = read(pipe, next, size);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        next += got > 0 ? got : 0;
        size -= got > 0 ? (size_t)got : 0;
    }
    return true;
}

// Returns the signal that ended it.
static int reap(oct_subprocess *child) {
    int status = 0;
    if (child->process > 0) {
        kill(child->process, SIGKILL);
        while (waitpid(child->process, &status, 0) < 0 && errno == EINTR)
            continue;
    }
    child->process = 0;
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

static bool wait_for_message(const oct_subprocess *child, oct_error *error) {
    enum { MILLISECONDS = 50 };
    struct pollfd pipe = {.fd = child->pipe, .events = POLLIN};
    while (poll(&pipe, 1, MILLISECONDS) <= 0)
        if (!oct_check_cancel(child->context, error))
            return false;
    return true;
}

bool oct_subprocess_receive(oct_subprocess *child, void *data, size_t size, oct_error *error) {
    for (char kind;;) {
        if (!wait_for_message(child, error))
            return false;
        if (!read_all(child->pipe, &kind, 1))
            break;
        if (kind == DATA && read_all(child->pipe, data, size))
            return true;
        if (kind == DATA || !read_all(child->pipe, error, sizeof *error))
            break;
        error->message[sizeof error->message - 1] = 0;
        if (kind != WARNING)
            return false;
        oct_warn(child->context, "%s", error->message);
    }
    return oct_fail(error, OCTRAY_BAD_DATA,
                    reap(child) == SIGPROF
                        ? "the file seems damaged: reading it does not come to an end"
                        : "the file is damaged, or too large for the memory that is left");
}

void oct_subprocess_end(oct_subprocess *child) {
    reap(child);
    close(child->pipe);
}
