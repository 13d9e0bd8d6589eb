#include "app/cli/options/frames.h"

#include "os/path.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

static bool take_number(const char **text, int *number) {
    if (!isdigit((unsigned char)**text))
        return false;
    char *end;
    const long long value = strtoll(*text, &end, 10);
    *text = end;
    *number = (int)value;
    return value <= INT_MAX;
}

static bool take_character(const char **text, char character) {
    const bool is_there = **text == character;
    *text += is_there;
    return is_there;
}

static bool parse_range(const char *text, cli_frame_range *range) {
    *range = (cli_frame_range){.is_given = true, .has_last = true, .step = 1};
    if (!take_number(&text, &range->first))
        return false;
    range->last = range->first;
    if (!take_character(&text, '-'))
        return !*text;
    range->has_last = *text && *text != ':';
    return (!range->has_last || take_number(&text, &range->last)) &&
           (!take_character(&text, ':') || take_number(&text, &range->step)) && !*text;
}

bool cli_read_frame_range(const cli_option *option, const char *text, void *field,
                          oct_error *error) {
    (void)option;
    cli_frame_range *range = field;
    if (!parse_range(text, range))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "'%s' is not a range of frames, such as 7, 0-29, 30- or 1-59:2", text);
    if (range->last < range->first)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s ends before it starts", text);
    return range->step > 0 || oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s has a step of 0", text);
}

bool cli_frame_range_check(const cli_frame_range *range, int frames, oct_error *error) {
    if (!range->is_given)
        return true;
    if (frames == 0)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--frames needs --turntable");
    return range->last < frames ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "--frames: there is no frame %d; the turntable's are 0 to %d", range->last,
                    frames - 1);
}

static bool range_contains(const cli_frame_range *range, int frame) {
    return frame >= range->first && (!range->has_last || frame <= range->last) &&
           (frame - range->first) % range->step == 0;
}

void cli_keep_frame_range(cli_outputs *outputs, const cli_frame_range *range) {
    for (int i = 0; range->is_given && i < outputs->count; i++)
        if (!range_contains(range, i % outputs->frames))
            cli_outputs_skip(outputs, i);
}

// Pictures are written atomically, so one that is there is whole.
static bool exists(const char *path) {
    const oct_file_info file = oct_path_info(path);
    return file.kind == OCT_FILE_REGULAR && file.size > 0;
}

int cli_skip_existing(cli_outputs *outputs) {
    int count = 0;
    for (int i = 0; i < outputs->count; i++)
        if (outputs->paths[i] && exists(outputs->paths[i])) {
            cli_outputs_skip(outputs, i);
            count++;
        }
    return count;
}
