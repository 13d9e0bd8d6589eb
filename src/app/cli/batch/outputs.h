// The names of what one call writes: a scene, or a picture for each frame of each input.
#ifndef OCT_APP_CLI_BATCH_OUTPUTS_H
#define OCT_APP_CLI_BATCH_OUTPUTS_H

#include "app/cli/options/options.h"

enum { CLI_MAX_OUTPUTS = 100000 };

typedef struct cli_outputs {
    char **paths; // an input's frames are together; NULL for one that is skipped
    int count;
    int frames; // for each input
    bool is_png;
    bool may_make_folders; // for a batch; one picture's missing folder is more likely a mistake
} cli_outputs;

// `pattern` is a folder, or a file's name in which {name} is replaced by an input's. With
// `numbered_frames` above 0, the last #### or %04d in the file's name is the frame's number.
// Fails if the pattern ends in neither .png nor `other_extension`, or gives two pictures one name.
// Free the outputs either way.
bool cli_outputs_plan(cli_outputs *outputs, const char *pattern, const char *other_extension,
                      cli_operands inputs, int numbered_frames, oct_error *error);
// Fails if writing the outputs would replace one of these files.
bool cli_outputs_check_not_inputs(const cli_outputs *outputs, const char *const *paths, int count,
                                  oct_error *error);
// Call it only after the checks above.
void cli_outputs_skip(cli_outputs *outputs, int index);
int cli_outputs_count_wanted(const cli_outputs *outputs);
// Makes folders, and fails unless every output can be written.
bool cli_outputs_prepare(const cli_outputs *outputs, oct_error *error);
void cli_outputs_free(cli_outputs *outputs);

// Checks the name of a scene to write, which is NULL if -o is missing. Returns an exit status.
int cli_check_scene_output(const char *command_name, const char *path, oct_error *error);

#endif
