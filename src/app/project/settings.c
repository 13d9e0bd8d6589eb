#include "app/project/settings.h"

#include "app/project/ini.h"
#include "base/strings.h"
#include "io/text.h"
#include "os/clock.h"
#include "os/locale.h"
#include "os/path.h"

#include <math.h>

const oct_number_key oct_window_width_key = {"window.width", 0, 0, 16384};
const oct_number_key oct_window_height_key = {"window.height", 0, 0, 16384};
const oct_text_key oct_last_folder_key = {"files.last_folder", ""};

static const char swatches_name[] = "palette.swatches";

struct oct_settings {
    oct_ini ini;
    oct_context context;
    char folder[OCT_MAX_PATH];
    char path[OCT_MAX_PATH]; // empty if there is no place for the file
    oct_error last_problem;  // so that a lasting one is reported once
};

static void report(oct_settings *settings, const oct_error *problem) {
    if (strcmp(problem->message, settings->last_problem.message) != 0)
        oct_warn(&settings->context, "settings are not kept: %s", problem->message);
    settings->last_problem = *problem;
}

oct_settings *oct_settings_load(const oct_context *context, oct_error *error) {
    oct_settings *settings = calloc(1, sizeof *settings);
    if (!settings) {
        oct_fail_no_memory(error);
        return NULL;
    }
    settings->context = oct_context_copy(context);
    oct_error problem;
    if (!oct_user_path(settings->folder, OCT_USER_CONFIG, "octray", &problem) ||
        !oct_path_join(settings->path, settings->folder, "settings.ini", &problem)) {
        settings->path[0] = 0;
        report(settings, &problem);
    } else if (!oct_ini_read(&settings->ini, settings->path, context, &problem)) {
        report(settings, &problem);
    }
    return settings;
}

void oct_settings_destroy(oct_settings *settings) {
    if (!settings)
        return;
    oct_settings_save(settings);
    oct_ini_clear(&settings->ini);
    free(settings);
}

// ---- Values

static void set(oct_settings *settings, const char *name, const char *value) {
    if (!oct_ini_set(&settings->ini, name, value))
        report(settings, &(oct_error){"out of memory", OCTRAY_NO_MEMORY});
}

static void warn_of_bad_value(oct_settings *settings, oct_ini_line *line, const char *expected) {
    if (!line->is_reported)
        oct_warn(&settings->context, "%s: %s is ignored: \"%.60s\" is not %s", settings->path,
                 line->name, line->value, expected);
    line->is_reported = true;
}

bool oct_settings_flag(oct_settings *settings, const oct_flag_key *key) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    oct_ini_line *line = oct_ini_find(&settings->ini, key->name);
    if (!line)
        return key->fallback;
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (oct_strcasecmp(line->value, words[i]) == 0)
            return i % 2;
    warn_of_bad_value(settings, line, "true or false");
    return key->fallback;
}

double oct_settings_number(oct_settings *settings, const oct_number_key *key) {
    oct_ini_line *line = oct_ini_find(&settings->ini, key->name);
    if (!line)
        return key->fallback;
    double number = 0;
    if (oct_parse_number(line->value, &number) && number >= key->min && number <= key->max)
        return number;
    char expected[96];
    snprintf(expected, sizeof expected, "a number from %g to %g", key->min, key->max);
    warn_of_bad_value(settings, line, expected);
    return key->fallback;
}

const char *oct_settings_text(oct_settings *settings, const oct_text_key *key) {
    const oct_ini_line *line = oct_ini_find(&settings->ini, key->name);
    return line ? line->value : key->fallback;
}

void oct_settings_set_flag(oct_settings *settings, const oct_flag_key *key, bool value) {
    set(settings, key->name, value ? "true" : "false");
}

void oct_settings_set_number(oct_settings *settings, const oct_number_key *key, double value) {
    const double kept = fmin(fmax(value, key->min), key->max);
    const oct_locale before = oct_locale_use_c();
    char text[32];
    snprintf(text, sizeof text, "%.15g", kept);
    if (strtod(text, NULL) != kept)
        snprintf(text, sizeof text, "%.17g", kept);
    oct_locale_restore(before);
    set(settings, key->name, text);
}

void oct_settings_set_text(oct_settings *settings, const oct_text_key *key, const char *value) {
    set(settings, key->name, value);
}

int oct_settings_swatches(oct_settings *settings, uint32_t colors[OCT_MAX_SWATCHES]) {
    static const char between[] = " \t,;#";
    oct_ini_line *line = oct_ini_find(&settings->ini, swatches_name);
    int count = 0;
    for (const char *at = line ? line->value : ""; *(at += strspn(at, between));) {
        const size_t length = strcspn(at, between);
        if (length == 6 && strspn(at, "0123456789abcdefABCDEF") == 6 && count < OCT_MAX_SWATCHES)
            colors[count++] = (uint32_t)strtoul(at, NULL, 16);
        else if (line)
            warn_of_bad_value(settings, line,
                              "up to 256 colours as RRGGBB, so part of it is left out");
        at += length;
    }
    return count;
}

void oct_settings_set_swatches(oct_settings *settings, const uint32_t *colors, int count) {
    char text[7 * OCT_MAX_SWATCHES] = "", *at = text;
    for (int i = 0; i < count && i < OCT_MAX_SWATCHES; i++)
        at += sprintf(at, "%s%06x", i ? " " : "", colors[i] & 0xffffff);
    set(settings, swatches_name, text);
}

// ---- Recent files

typedef struct recent_name {
    char text[32];
} recent_name;

static recent_name name_of_recent(int index) {
    recent_name name;
    snprintf(name.text, sizeof name.text, "files.recent.%d", index + 1);
    return name;
}

const char *oct_settings_recent_file(const oct_settings *settings, int index) {
    for (int i = 0; i < OCT_MAX_RECENT_FILES; i++) {
        const oct_ini_line *line = oct_ini_find(&settings->ini, name_of_recent(i).text);
        if (line && line->value[0] && index-- == 0)
            return line->value;
    }
    return NULL;
}

// Puts `first`, unless it is NULL, before up to `kept` of the recent files that are not `dropped`.
typedef struct recent_edit {
    const char *first, *dropped;
    int kept;
} recent_edit;

static void edit_recent(oct_settings *settings, const recent_edit *edit) {
    char *paths[1 + OCT_MAX_RECENT_FILES] = {edit->first ? oct_strdup(edit->first) : NULL};
    int count = edit->first ? 1 : 0;
    for (int i = 0; i < edit->kept; i++) {
        const char *path = oct_settings_recent_file(settings, i);
        if (path && strcmp(path, edit->dropped) != 0)
            paths[count++] = oct_strdup(path);
    }
    for (int i = 0; i < OCT_MAX_RECENT_FILES; i++)
        if (paths[i] || oct_ini_find(&settings->ini, name_of_recent(i).text))
            set(settings, name_of_recent(i).text, paths[i] ? paths[i] : "");
    for (int i = 0; i < count; i++)
        free(paths[i]);
}

// ---- Saving. Under a lock, the file is read again and this editor's changes are merged in.

static bool has_changes(const oct_ini *ini) {
    for (size_t i = 0; i < ini->count; i++)
        if (ini->items[i].is_changed)
            return true;
    return false;
}

static bool merge_with_file(oct_settings *settings, oct_error *error) {
    oct_ini merged = {0};
    bool ok = oct_ini_read(&merged, settings->path, NULL, error);
    for (size_t i = 0; ok && i < settings->ini.count; i++) {
        const oct_ini_line *line = &settings->ini.items[i];
        if (line->is_changed && !oct_ini_set(&merged, line->name, line->value))
            ok = oct_fail_no_memory(error);
        oct_ini_line *same = line->is_reported ? oct_ini_find(&merged, line->name) : NULL;
        if (same)
            same->is_reported = true;
    }
    oct_ini_clear(ok ? &settings->ini : &merged);
    if (ok)
        settings->ini = merged;
    return ok;
}

// The edit, which may be NULL, is made to the merged list, and even if saving fails.
static void merge_and_save(oct_settings *settings, const recent_edit *edit) {
    oct_error problem = settings->last_problem;
    bool ok = settings->path[0] && oct_make_folders(settings->folder, true, &problem);
    // The wait is limited, so that an editor that hangs with the lock does not stop the others.
    oct_handle lock = ok ? oct_folder_lock(settings->folder, oct_seconds() + 1) : (oct_handle){0};
    ok = ok && merge_with_file(settings, &problem);
    if (edit)
        edit_recent(settings, edit);
    if (ok && has_changes(&settings->ini))
        ok = oct_ini_write(&settings->ini, settings->path, &problem);
    for (size_t i = 0; ok && i < settings->ini.count; i++)
        settings->ini.items[i].is_changed = false;
    oct_handle_unlock_and_close(&lock);
    if (!ok)
        report(settings, &problem);
}

void oct_settings_save(oct_settings *settings) {
    if (has_changes(&settings->ini))
        merge_and_save(settings, NULL);
}

// The path is copied, as it may be one of the settings' own texts, which merging frees.
static void move_recent(oct_settings *settings, const char *path, bool to_front) {
    char copy[OCT_MAX_PATH];
    snprintf(copy, sizeof copy, "%s", path);
    merge_and_save(settings, &(recent_edit){to_front ? copy : NULL, copy, OCT_MAX_RECENT_FILES});
}

void oct_settings_add_recent_file(oct_settings *settings, const char *path) {
    move_recent(settings, path, true);
}

void oct_settings_remove_recent_file(oct_settings *settings, const char *path) {
    move_recent(settings, path, false);
}

void oct_settings_clear_recent_files(oct_settings *settings) {
    merge_and_save(settings, &(recent_edit){0});
}
