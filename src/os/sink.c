#include "os/sink.h"

#include <errno.h>
#include <unistd.h>

static ssize_t write_all(void *cookie, const char *data, size_t size) {
    oct_sink *sink = cookie;
    oct_report_progress(sink->context, (double)sink->size, 0);
    if (!sink->code && oct_is_cancelled(sink->context))
        sink->code = ECANCELED;
    size_t done = 0;
    while (!sink->code && done < size) {
        const ssize_t count = write(sink->descriptor, data + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            sink->code = errno;
    }
    sink->size += done;
    return (ssize_t)done;
}

FILE *oct_sink_open(oct_sink *sink) {
    return fopencookie(sink, "w", (cookie_io_functions_t){.write = write_all});
}
