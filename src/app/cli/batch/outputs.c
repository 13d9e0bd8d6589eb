#include "app/cli/batch/outputs.h"

#include "io/format.h"
#include "os/path.h"
#include "os/stream.h"

#include <stdlib.h>
#include <string.h>

static const char name_mark[] = "{name}";
enum { DEFAULT_DIGITS = 4, MAX_DIGITS = 16 };

// A pattern, cut where the frame's number goes.
typedef struct name_template {
    char before[OCT_MAX_PATH], after[OCT_MAX_PATH];
    int digits; // 0 for no number
} name_template;

static bool is_folder(const char *path) {
    return !*oct_path_name(path) || oct_path_info(path).kind == OCT_FILE_FOLDER;
}

static bool is_stream(const char *path) {
    return strcmp(path, "/dev/stdout") == 0 || oct_file_is_stream(oct_path_info(path));
}

// The length of the ####, %d or %04d that `text` starts with, or 0.
static size_t number_mark_length(const char *text, int *digits) {
    size_t length = strspn(text, "#");
    unsigned long wanted = length;
    if (*text == '%' && text[1 + strspn(text + 1, "0123456789")] == 'd') {
        length = strcspn(text, "d") + 1;
        wanted = strtoul(text + 1, NULL, 10);
    }
    if (length > 0)
        *digits = wanted > MAX_DIGITS ? MAX_DIGITS : wanted < 1 ? 1 : (int)wanted;
    return length;
}

static void cut_at_number(name_template *names) {
    const char *name = oct_path_name(names->before), *mark = name + oct_stem_length(name);
    size_t mark_length = 0;
    names->digits = DEFAULT_DIGITS;
    for (const char *at = name; *at;) {
        const size_t length = number_mark_length(at, &names->digits);
        if (length > 0) {
            mark = at;
            mark_length = length;
        }
        at += length > 0 ? length : 1;
    }
    const size_t cut = (size_t)(mark - names->before);
    memcpy(names->after, mark + mark_length, strlen(mark + mark_length) + 1);
    snprintf(names->before + cut, sizeof names->before - cut, "%s", mark_length > 0 ? "" : "_");
}

static void put_with_name(FILE *stream, const char *text, const char *input) {
    const char *name = oct_path_name(input);
    for (const char *mark = strstr(text, name_mark); mark; mark = strstr(text, name_mark)) {
        fprintf(stream, "%.*s%.*s", (int)(mark - text), text, oct_stem_length(name), name);
        text = mark + strlen(name_mark);
    }
    fputs(text, stream);
}

// The caller frees `*path` either way.
static bool make_path(char **path, const name_template *names, const char *input, int frame,
                      oct_error *error) {
    oct_memory_stream text;
    if (!oct_memory_stream_open(&text, error))
        return false;
    put_with_name(text.stream, names->before, input);
    if (names->digits > 0)
        fprintf(text.stream, "%0*d", names->digits, frame);
    put_with_name(text.stream, names->after, input);
    const bool ok = oct_memory_stream_close(&text, error);
    *path = text.bytes;
    return ok;
}

typedef struct indexed_path {
    const char *path;
    int index;
} indexed_path;

static int compare_paths(const void *a, const void *b) {
    const indexed_path *first = a, *second = b;
    const int order = strcmp(first->path, second->path);
    return order ? order : first->index - second->index;
}

static bool check_distinct(const cli_outputs *outputs, cli_operands inputs, oct_error *error) {
    indexed_path *sorted = calloc((size_t)outputs->count, sizeof *sorted);
    if (!sorted)
        return oct_fail_no_memory(error);
    for (int i = 0; i < outputs->count; i++)
        sorted[i] = (indexed_path){outputs->paths[i], i};
    qsort(sorted, (size_t)outputs->count, sizeof *sorted, compare_paths);
    bool ok = true;
    for (int i = 1; ok && i < outputs->count; i++)
        if (strcmp(sorted[i - 1].path, sorted[i].path) == 0)
            ok = oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s and %s would both be written to %s",
                          inputs.values[sorted[i - 1].index / outputs->frames],
                          inputs.values[sorted[i].index / outputs->frames], sorted[i].path);
    free(sorted);
    return ok;
}

static bool read_pattern(name_template *names, cli_outputs *outputs, const char *pattern,
                         const char *other_extension, int input_count, oct_error *error) {
    const bool names_folder = is_folder(pattern);
    const char *slash = names_folder && *oct_path_name(pattern) ? "/" : "";
    if (snprintf(names->before, sizeof names->before, "%s%s%s", pattern, slash,
                 names_folder ? "{name}.png" : "") >= OCT_MAX_PATH - 1)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "the output's name is too long");
    outputs->is_png = !oct_path_has_extension(names->before, other_extension);
    if (outputs->is_png && !oct_path_has_extension(names->before, ".png") && !is_stream(pattern))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "%s: the output must end in .png or %s, or in / for a folder", pattern,
                        other_extension);
    if (input_count > 1 && !strstr(names->before, name_mark))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "all %d scenes would be written to %s: give a folder, or a name with %s",
                        input_count, pattern, name_mark);
    return true;
}

bool cli_outputs_plan(cli_outputs *outputs, const char *pattern, const char *other_extension,
                      cli_operands inputs, int numbered_frames, oct_error *error) {
    *outputs = (cli_outputs){.frames = numbered_frames > 0 ? numbered_frames : 1};
    name_template names = {0};
    if (!read_pattern(&names, outputs, pattern, other_extension, inputs.count, error))
        return false;
    if (numbered_frames > 0)
        cut_at_number(&names);
    outputs->may_make_folders = numbered_frames > 0 || strstr(names.before, name_mark);
    if (inputs.count > CLI_MAX_OUTPUTS / outputs->frames)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "one call writes at most %d pictures",
                        CLI_MAX_OUTPUTS);
    const int count = inputs.count * outputs->frames;
    outputs->paths = (char **)calloc((size_t)count, sizeof *outputs->paths);
    if (!outputs->paths)
        return oct_fail_no_memory(error);
    outputs->count = count;
    for (int i = 0; i < count; i++) {
        const char *input = inputs.values[i / outputs->frames];
        if (!make_path(&outputs->paths[i], &names, input, i % outputs->frames, error))
            return false;
    }
    return check_distinct(outputs, inputs, error);
}

static bool identify(const char *path, oct_file_id *identity) {
    const oct_file_info file = oct_path_info(path);
    *identity = file.id;
    return file.kind == OCT_FILE_REGULAR;
}

static int compare_identities(const void *a, const void *b) {
    const oct_file_id *first = a, *second = b;
    if (first->volume != second->volume)
        return first->volume < second->volume ? -1 : 1;
    return (first->number > second->number) - (first->number < second->number);
}

bool cli_outputs_check_not_inputs(const cli_outputs *outputs, const char *const *paths, int count,
                                  oct_error *error) {
    oct_file_id *inputs = calloc((size_t)count, sizeof *inputs);
    if (!inputs)
        return oct_fail_no_memory(error);
    size_t known = 0;
    for (int i = 0; i < count; i++)
        known += identify(paths[i], &inputs[known]);
    qsort(inputs, known, sizeof *inputs, compare_identities);
    bool ok = true;
    for (int i = 0; ok && i < outputs->count; i++) {
        oct_file_id output;
        if (identify(outputs->paths[i], &output) &&
            bsearch(&output, inputs, known, sizeof *inputs, compare_identities))
            ok = oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s: the output would replace an input",
                          outputs->paths[i]);
    }
    free(inputs);
    return ok;
}

void cli_outputs_skip(cli_outputs *outputs, int index) {
    free(outputs->paths[index]);
    outputs->paths[index] = NULL;
}

int cli_outputs_count_wanted(const cli_outputs *outputs) {
    int count = 0;
    for (int i = 0; i < outputs->count; i++)
        count += outputs->paths[i] != NULL;
    return count;
}

// Makes the folders that lead to a file, where they are missing.
static bool make_folders(const char *path, oct_error *error) {
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[OCT_MAX_PATH];
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        if (!oct_make_folders(folder, false, error))
            return false;
    }
    return true;
}

bool cli_outputs_prepare(const cli_outputs *outputs, oct_error *error) {
    int input = -1;
    for (int i = 0; i < outputs->count; i++) {
        if (!outputs->paths[i])
            continue;
        const bool starts_input = i / outputs->frames != input;
        input = i / outputs->frames;
        if (outputs->may_make_folders && starts_input && !make_folders(outputs->paths[i], error))
            return false;
        if (!oct_file_check_writable(outputs->paths[i], error))
            return false;
    }
    return true;
}

void cli_outputs_free(cli_outputs *outputs) {
    for (int i = 0; i < outputs->count; i++)
        free(outputs->paths[i]);
    free((void *)outputs->paths);
    *outputs = (cli_outputs){0};
}

int cli_check_scene_output(const char *command_name, const char *path, oct_error *error) {
    if (!path) {
        oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s needs -o OUT", command_name);
        return CLI_WRONG_USAGE;
    }
    if (!oct_file_check_writable(path, error))
        return CLI_FAILED;
    return oct_scene_check_writable(path, error) ? CLI_DONE : CLI_WRONG_USAGE;
}
