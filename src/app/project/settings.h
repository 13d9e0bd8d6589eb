// What the editor remembers between runs, in $XDG_CONFIG_HOME/octray/settings.ini.
//
// A setting is a constant key, which whoever needs it defines:
//     static const oct_flag_key shows_grid = {"view.grid", true};
// One that is missing or unusable in the file has its fallback. One thread uses the settings.
#ifndef OCT_APP_PROJECT_SETTINGS_H
#define OCT_APP_PROJECT_SETTINGS_H

#include "base/context.h"

#include <stdint.h>

enum { OCT_MAX_RECENT_FILES = 10, OCT_MAX_SWATCHES = 256 };

typedef struct oct_settings oct_settings;

// Problems with the file are only warnings. The context is copied, and may be NULL. Returns NULL
// only if there is no memory.
oct_settings *oct_settings_load(const oct_context *context, oct_error *error);
// Writes those that were set since the last time, and keeps all else that the file holds by now.
void oct_settings_save(oct_settings *settings);
// It saves them first. Accepts NULL.
void oct_settings_destroy(oct_settings *settings);

// Names are of small letters, digits, dots and underscores.
typedef struct oct_flag_key {
    const char *name;
    bool fallback;
} oct_flag_key;

typedef struct oct_number_key {
    const char *name;
    double fallback, min, max;
} oct_number_key;

// Any bytes but zero.
typedef struct oct_text_key {
    const char *name, *fallback;
} oct_text_key;

// The sizes are 0 until they are set.
extern const oct_number_key oct_window_width_key, oct_window_height_key;
extern const oct_text_key oct_last_folder_key;

// Texts last until the settings are next set or saved.
bool oct_settings_flag(oct_settings *settings, const oct_flag_key *key);
double oct_settings_number(oct_settings *settings, const oct_number_key *key);
const char *oct_settings_text(oct_settings *settings, const oct_text_key *key);
void oct_settings_set_flag(oct_settings *settings, const oct_flag_key *key, bool value);
void oct_settings_set_number(oct_settings *settings, const oct_number_key *key, double value);
void oct_settings_set_text(oct_settings *settings, const oct_text_key *key, const char *value);

// The user's palette, as 0xRRGGBB. Returns how many there are.
int oct_settings_swatches(oct_settings *settings, uint32_t colors[OCT_MAX_SWATCHES]);
void oct_settings_set_swatches(oct_settings *settings, const uint32_t *colors, int count);

// The latest is 0. NULL after the last.
const char *oct_settings_recent_file(const oct_settings *settings, int index);
// These three save at once, merging in what other editors have added.
void oct_settings_add_recent_file(oct_settings *settings, const char *path);
void oct_settings_remove_recent_file(oct_settings *settings, const char *path);
void oct_settings_clear_recent_files(oct_settings *settings);

#endif
