// Walks every property table, so a new row is tested without a line here.
#include "api/open.h"
#include "app/cli/options/camera.h"
#include "app/cli/options/light.h"
#include "io/format.h"
#include "scene/film_settings.h"
#include "support/scratch.h"
#include "support/test.h"

#include <math.h>
#include <stdio.h>

typedef struct subject {
    const oct_property_table *table;
    const char *lua; // for printf, with "key = value"; NULL if scenes do not hold it
    size_t offset;   // of the owner in a scene
} subject;

static const subject subjects[] = {
    {&oct_material_properties, "voxel(0, 0, 0, '#fff', material{ %s })",
     offsetof(oct_scene, materials)},
    {&oct_sun_properties, "sun{ %s }", offsetof(oct_scene, lighting.sun)},
    {&oct_sky_properties, "sky{ %s }", offsetof(oct_scene, lighting.sky)},
    {&oct_ground_properties, "ground{ %s }", offsetof(oct_scene, lighting.ground)},
    {&oct_view_properties, "camera{ %s }", offsetof(oct_scene, cameras[0].view)},
    {&oct_film_properties, NULL, 0},
};

typedef void property_check(const subject *of, const oct_property *property);

static void for_each_property(property_check *check) {
    for (size_t i = 0; i < sizeof subjects / sizeof *subjects; i++)
        for (int row = 0; row < subjects[i].table->count; row++)
            check(&subjects[i], &subjects[i].table->rows[row]);
}

// Of materials, it is the last.
static void *owner_in(oct_scene *scene, const subject *of) {
    const size_t index =
        of->table == &oct_material_properties ? (size_t)scene->material_count - 1 : 0;
    return (char *)scene + of->offset + index * sizeof(oct_material);
}

static oct_scene *new_scene(void) {
    oct_scene *scene = NULL;
    assert_ok(scene = oct_scene_load(NULL, NULL, &error));
    return scene;
}

// ---- Values as users write them

// The ends of what text can say: a colour goes from black to white, and a choice needs a name.
static double end_of(const oct_property *property, bool is_high) {
    if (property->type == OCT_PROPERTY_COLOR)
        return is_high;
    if (property->choices && !is_high)
        return property->first_choice;
    return is_high ? property->max : property->min;
}

static double past_end_of(const oct_property *property, bool is_high) {
    const double end = is_high ? property->max : property->min;
    const double step =
        property->type == OCT_PROPERTY_FLOAT || property->type == OCT_PROPERTY_DOUBLE
            ? fmax(fabs(end) * 1e-5, 1e-9)
            : fmax(1, floor(fabs(end) * 1e-6));
    return is_high ? end + step : end - step;
}

// Valid until the next call. A number that has no name or digits gives a text that is refused.
static const char *text_for(const oct_property *property, double number, bool is_lua) {
    static char text[128];
    const char *quote = is_lua ? "'" : "";
    const bool has_name = number >= end_of(property, false) && number <= end_of(property, true);
    if (property->type == OCT_PROPERTY_COLOR)
        snprintf(text, sizeof text, "%s#%s%s", quote,
                 (const char *[]){"-00001", "000000", "ffffff"}[has_name ? 1 + (int)number : 0],
                 quote);
    else if (property->choices)
        snprintf(text, sizeof text, "%s%s%s", quote,
                 has_name ? property->choices[(int)number - property->first_choice] : "?", quote);
    else if (property->type == OCT_PROPERTY_FLAG && is_lua && has_name)
        return number > 0 ? "true" : "false";
    else if (property->type == OCT_PROPERTY_POINT)
        snprintf(text, sizeof text, is_lua ? "{%.17g,%.17g,%.17g}" : "%.17g,%.17g,%.17g", number,
                 number, number);
    else
        snprintf(text, sizeof text, "%.17g", number);
    return text;
}

static bool set_by_lua(oct_scene *scene, const subject *of, const oct_property *property,
                       double number, oct_error *error) {
    char entry[256], text[512];
    snprintf(entry, sizeof entry, "%s = %s", property->name, text_for(property, number, true));
    snprintf(text, sizeof text, of->lua, entry);
    oct_session *session = oct_session_create(scene, NULL, error);
    assert_non_null(session);
    const bool ok = oct_session_run(session, "test.lua", text, error);
    oct_session_destroy(session);
    return ok;
}

typedef struct test_settings {
    cli_camera camera;
    cli_light light;
    cli_properties film;
} test_settings;

static bool set_by_option(oct_scene *scene, oct_film_settings *film, const oct_property *property,
                          double number, oct_error *error) {
    static const cli_option film_options[] = {{CLI_PROPERTY_OPTIONS(oct_film_properties, 0)}, {0}};
    static const cli_group groups[] = {
        {"Camera", cli_camera_options, offsetof(test_settings, camera)},
        {"Light", cli_light_options, offsetof(test_settings, light)},
        {"Film", film_options, offsetof(test_settings, film)},
        {0}};
    char argument[256];
    snprintf(argument, sizeof argument, "--%s=%s", property->option.name,
             text_for(property, number, false));
    test_settings given = {0};
    cli_operands operands;
    oct_view view;
    if (!cli_parse(&(cli_command){"test", .groups = groups}, 1, (char *[]){argument}, &given,
                   &operands, error) ||
        !cli_camera_check(&given.camera, error))
        return false;
    cli_apply_properties(&given.film, &oct_film_properties, film);
    return cli_light_apply(&given.light, NULL, &scene->lighting, error) &&
           cli_camera_view(&given.camera, scene, &view, error) &&
           oct_scene_set_camera(scene, "given", &view, error);
}

static void assert_holds(const oct_property *property, const void *owner, double number) {
    const oct_property_value value = oct_property_get(property, owner);
    const bool is_float = property->type == OCT_PROPERTY_FLOAT;
    for (int i = 0; i < oct_property_components(property); i++)
        if (!value.is_given || value.at[i] != (is_float ? (float)number : number))
            fail_msg("%s is %.17g, not %.17g", property->name, value.at[i], number);
}

// Takes the scene.
static void assert_is_kept(oct_scene *scene, const subject *of, const oct_property *property,
                           double number) {
    assert_holds(property, owner_in(scene, of), number);
    assert_ok(oct_scene_write(scene, "a.octray", NULL, &error));
    oct_scene *opened = NULL;
    assert_ok(opened = oct_scene_load("a.octray", NULL, &error));
    for (const oct_property *row = of->table->rows; row < of->table->rows + of->table->count;
         row++) {
        const oct_property_value saved = oct_property_get(row, owner_in(scene, of)),
                                 found = oct_property_get(row, owner_in(opened, of));
        assert_int_equal(found.is_given, saved.is_given);
        assert_memory_equal(found.at, saved.at, sizeof found.at);
    }
    oct_scene_unload(opened);
    oct_scene_unload(scene);
}

// ---- Tests

static void check_row(const subject *of, const oct_property *property) {
    assert_in_range(of->table->count, of->table->required_count, OCT_MAX_PROPERTIES);
    assert_ptr_equal(oct_property_find(of->table, property->name), property);
    assert_true(property->min < property->max);
    const oct_property_value initial = oct_property_default(property);
    for (int i = 0; initial.is_given && i < oct_property_components(property); i++)
        assert_true(initial.at[i] >= property->min && initial.at[i] <= property->max);
    const oct_property_control *control = &property->control;
    if (control->format)
        assert_true(control->min >= property->min && control->min < control->max &&
                    control->max <= property->max);
    if (of->lua) {
        oct_scene *scene = new_scene();
        assert_true(oct_property_is_default(property, owner_in(scene, of)));
        oct_scene_unload(scene);
    }
}

static void defaults_and_sliders_are_within_range(void **state) {
    for_each_property(check_row);
}

static void check_lua(const subject *of, const oct_property *property) {
    for (int is_high = 0; of->lua && is_high < 2; is_high++) {
        oct_scene *scene = new_scene();
        oct_error error;
        assert_fails(set_by_lua(scene, of, property, past_end_of(property, is_high), &error),
                     OCTRAY_SCRIPT_FAILED);
        assert_contains(error.message, property->name);
        assert_true(set_by_lua(scene, of, property, end_of(property, is_high), &error));
        assert_is_kept(scene, of, property, end_of(property, is_high));
    }
}

static void lua_takes_each_range_and_files_keep_it(void **state) {
    for_each_property(check_lua);
}

static void check_option(const subject *of, const oct_property *property) {
    for (int is_high = 0; property->option.name && is_high < 2; is_high++) {
        oct_scene *scene = new_scene();
        oct_film_settings film = {0};
        oct_error error;
        assert_fails(set_by_option(scene, &film, property, past_end_of(property, is_high), &error),
                     OCTRAY_BAD_ARGUMENT);
        assert_true(set_by_option(scene, &film, property, end_of(property, is_high), &error));
        if (of->lua) {
            assert_is_kept(scene, of, property, end_of(property, is_high));
        } else {
            assert_holds(property, &film, end_of(property, is_high));
            oct_scene_unload(scene);
        }
    }
}

static void options_take_each_range_and_files_keep_it(void **state) {
    for_each_property(check_option);
}

// Records are written and read by the same code, with the same checks.
static void check_record(const subject *of, const oct_property *property) {
    if (!of->lua || property->type == OCT_PROPERTY_FLAG)
        return;
    for (int is_high = 0; is_high < 2; is_high++) {
        oct_scene *scene = new_scene();
        assert_ok(oct_scene_set_camera(scene, "only", &(oct_view){0}, &error));
        const double past = past_end_of(property, is_high),
                     end = is_high ? property->max : property->min;
        void *owner = owner_in(scene, of);
        oct_property_set(property, owner, (oct_property_value){true, {past, past, past}});
        oct_error error;
        assert_fails(oct_properties_check(of->table, owner, &error), OCTRAY_BAD_ARGUMENT);
        assert_fails(oct_scene_write(scene, "a.octray", NULL, &error), OCTRAY_BAD_DATA);
        assert_contains(error.message, oct_property_noun(property));
        oct_property_set(property, owner, (oct_property_value){true, {end, end, end}});
        assert_is_kept(scene, of, property, end);
    }
}

static void records_take_each_range_and_no_more(void **state) {
    for_each_property(check_record);
}

static void every_parameter_tells_materials_apart(void **state) {
    for (int i = 0; i < oct_material_properties.count; i++) {
        const oct_property *property = &oct_material_properties.rows[i];
        const double other = end_of(property, property->initial[0] < property->max);
        oct_material material = OCT_DIFFUSE;
        oct_property_set(property, &material, (oct_property_value){true, {other}});
        assert_false(oct_material_is_plain(&material));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_and_sliders_are_within_range),
        cmocka_unit_test(lua_takes_each_range_and_files_keep_it),
        cmocka_unit_test(options_take_each_range_and_files_keep_it),
        cmocka_unit_test(records_take_each_range_and_no_more),
        cmocka_unit_test(every_parameter_tells_materials_apart),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_remove);
}
