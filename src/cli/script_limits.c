#include "cli/script_limits.h"

#include "cli/messages.h"

const cli_option cli_script_limit_options[] = {
    {"script-time", "SECONDS", cli_read_number, offsetof(cli_script_limits, seconds),
     .help = "how long a script may run (default 60)", .min = 0.001, .max = 1e7},
    {"script-memory", "MB", cli_read_integer, offsetof(cli_script_limits, megabytes),
     .help = "how much memory a script may take (default 2048)", .min = 1, .max = 1 << 20},
    {0},
};

oct_script_options cli_script_options(const cli_script_limits *limits) {
    return (oct_script_options){.seconds = limits->seconds.value,
                                .memory_bytes = (size_t)limits->megabytes.value << 20,
                                .warnings = cli_warnings};
}
