// The released code wrote version1-settings.ini, with no setting at its default.
#include "app/project/settings.h"
#include "support/scratch.h"

#include <sys/stat.h>

static void refuse_warning(void *user, const char *message) {
    fail_msg("%s", message);
}

// The file is only read: settings that were not set are not saved.
static oct_settings *load(void) {
    char folder[256];
    assert_non_null(getcwd(folder, sizeof folder));
    assert_int_equal(setenv("XDG_CONFIG_HOME", folder, 1), 0);
    assert_int_equal(mkdir("octray", 0700), 0);
    assert_int_equal(
        symlink(OCTRAY_SOURCE_DIR "/tests/release/version1-settings.ini", "octray/settings.ini"),
        0);
    oct_settings *settings;
    assert_ok(settings =
                  oct_settings_load(&(oct_context){.warnings.receive = refuse_warning}, &error));
    return settings;
}

static void assert_number(oct_settings *settings, const char *name, double wanted) {
    const double found = oct_settings_number(settings, &(oct_number_key){name, 0, -1e9, 1e9});
    if (found != wanted)
        fail_msg("%s is %g", name, found);
}

static void assert_flag(oct_settings *settings, const char *name, bool wanted) {
    if (oct_settings_flag(settings, &(oct_flag_key){name, !wanted}) != wanted)
        fail_msg("%s is wrong", name);
}

static void the_released_file_is_read_whole(void **state) {
    oct_settings *settings = load();
    assert_true(oct_settings_number(settings, &oct_window_width_key) == 1111);
    assert_true(oct_settings_number(settings, &oct_window_height_key) == 777);
    assert_flag(settings, "view.grid", false);
    assert_number(settings, "layers.pieces_touch_by", 2);
    assert_number(settings, "layers.small_piece", 27);
    assert_number(settings, "render.width", 800);
    assert_number(settings, "render.height", 600);
    assert_number(settings, "render.samples", 256);
    assert_number(settings, "render.bounces", 5);
    assert_number(settings, "render.exposure", -1.25);
    assert_number(settings, "render.bloom", 0.35);
    assert_flag(settings, "render.preview", true);
    assert_flag(settings, "render.denoise", false);
    assert_flag(settings, "render.transparent", true);
    assert_flag(settings, "render.16_bits", true);

    assert_string_equal(oct_settings_text(settings, &oct_last_folder_key), "/scenes/old town");
    assert_string_equal(oct_settings_text(settings, &(oct_text_key){"files.export_extension", ""}),
                        ".glb");
    assert_string_equal(oct_settings_recent_file(settings, 0), "/scenes/old town/gate.octray");
    assert_string_equal(oct_settings_recent_file(settings, 1), "/scenes/café #2.vox");
    assert_string_equal(oct_settings_recent_file(settings, 2), "/scenes/ends in a space ");
    assert_null(oct_settings_recent_file(settings, 3));

    const uint32_t wanted[] = {0xc04020, 0x0000ff, 0xffffff};
    uint32_t colors[OCT_MAX_SWATCHES];
    assert_int_equal(oct_settings_swatches(settings, colors), 3);
    assert_memory_equal(colors, wanted, sizeof wanted);
    oct_settings_destroy(settings);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_released_file_is_read_whole)};
    return cmocka_run_group_tests(tests, scratch_setup, scratch_remove);
}
