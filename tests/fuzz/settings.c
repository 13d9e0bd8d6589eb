// The editor's settings file.
#include "app/project/settings.h"

#include "app/project/ini.h"
#include "parts.h"
#include "seeds.h"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static char home[] = "/tmp/octray-fuzz-XXXXXX", folder[64], path[96];

static void remove_home(void) {
    unlink(path);
    rmdir(folder);
    rmdir(home);
}

static void put_file(oct_bytes input) {
    if (!path[0]) {
        assert_non_null(mkdtemp(home));
        setenv("XDG_CONFIG_HOME", home, true);
        snprintf(folder, sizeof folder, "%s/octray", home);
        snprintf(path, sizeof path, "%s/settings.ini", folder);
        assert_true(mkdir(folder, 0700) == 0 && atexit(remove_home) == 0);
    }
    unlink(path); // some file systems flush a file that is truncated and written again
    FILE *stream = fopen(path, "w");
    assert_non_null(stream);
    assert_true(fwrite(input.data, 1, input.size, stream) == input.size && fclose(stream) == 0);
}

static void check_values(void) {
    oct_settings *settings = NULL;
    assert_ok(settings = oct_settings_load(NULL, &error));
    const double width = oct_settings_number(settings, &oct_window_width_key);
    assert_true(width >= oct_window_width_key.min && width <= oct_window_width_key.max);
    oct_settings_flag(settings, &(oct_flag_key){"view.grid", true});
    uint32_t colors[OCT_MAX_SWATCHES];
    assert_in_range(oct_settings_swatches(settings, colors), 0, OCT_MAX_SWATCHES);
    assert_null(oct_settings_recent_file(settings, OCT_MAX_RECENT_FILES));
    oct_settings_destroy(settings);
}

// Saving keeps every value.
static void check_saving(const oct_ini *ini) {
    const int descriptor = memfd_create("settings", 0);
    char copy[32];
    snprintf(copy, sizeof copy, "/proc/self/fd/%d", descriptor);
    oct_ini back = {0};
    assert_ok(oct_ini_write(ini, copy, &error) && oct_ini_read(&back, copy, NULL, &error));
    close(descriptor);
    assert_int_equal(back.count, ini->count);
    for (size_t i = 0; i < back.count; i++)
        if (ini->items[i].name)
            assert_string_equal(back.items[i].value, ini->items[i].value);
    oct_ini_clear(&back);
}

static bool run(oct_pool *pool, oct_bytes input) {
    put_file(input);
    check_values();
    oct_ini ini = {0};
    oct_error error = {0};
    const bool ok = oct_ini_read(&ini, path, NULL, &error);
    if (ok) {
        check_saving(&ini);
    } else {
        assert_blames_content(&error);
        assert_contains(error.message, path);
    }
    oct_ini_clear(&ini);
    return ok;
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    static const char *const texts[] = {
        "# mine\nwindow.width = 1.2e3 ; wide\nView.Grid=\"off\"\r\n[more]\n"
        "palette.swatches = #ff0000, 00ff00\nfiles.recent.1 = ' /a\\x0ab # c'\n",
        NULL,
    };
    seed_with_texts(texts, receive);
}

const fuzz_target settings_target = {"settings", run, make_seeds};
