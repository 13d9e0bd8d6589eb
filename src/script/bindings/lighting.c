// sun, sky and ground. Each changes only what it is given.
#include "script/bindings/bindings.h"

#include "base/color.h"
#include "io/image/hdr.h"

#define MAX_STRENGTH 100000
#define MAX_DEGREES 100000

static bool update_color(const oct_call *call, const char *key, float linear[3]) {
    const bool is_given = oct_arg_is_given(call, key);
    if (is_given)
        oct_color_to_linear(oct_arg_color(call, key), linear);
    return is_given;
}

static int set_sun(const oct_call *call) {
    oct_flush_voxels(call);
    oct_sun sun = call->session->scene->lighting.sun;
    oct_arg_update_float(call, "azimuth", -MAX_DEGREES, MAX_DEGREES, &sun.azimuth);
    oct_arg_update_float(call, "elevation", -90, 90, &sun.elevation);
    oct_arg_update_float(call, "strength", 0, MAX_STRENGTH, &sun.strength);
    oct_arg_update_float(call, "size", 0, 90, &sun.size);
    update_color(call, "color", sun.color);
    call->session->scene->lighting.sun = sun;
    oct_record_step(call);
    return 0;
}

static bool load_map(const oct_session *session, const char *name, oct_image *map,
                     oct_error *error) {
    oct_named_file file;
    if (!oct_session_find_file(session, name, &file, error))
        return false;
    const char *path = file.path;
    if (!oct_hdr_read(map, path, error))
        return false;
    const size_t bytes = oct_image_pixel_count(map) * sizeof *map->pixels;
    if (bytes <= oct_session_room(session))
        return true;
    oct_image_free(map);
    return oct_fail(error, OCTRAY_SCRIPT_FAILED, "%s: it takes %zu MB: %s", path, bytes >> 20,
                    oct_session_memory_advice(session));
}

// With no name, it removes the map.
static void replace_map(const oct_call *call, const char *name) {
    oct_session *session = call->session;
    oct_image map = {0};
    oct_error error;
    sigjmp_buf *held = oct_watchdog_hold(&session->watchdog);
    const bool is_loaded = !name || load_map(session, name, &map, &error);
    if (is_loaded) {
        oct_image_free(&session->scene->lighting.sky.map);
        session->scene->lighting.sky.map = map;
    }
    oct_watchdog_resume(&session->watchdog, held);
    if (!is_loaded)
        oct_call_fail(call, "'map': %s", error.message);
}

static int set_sky(const oct_call *call) {
    static const char *const exclusive[][2] = {{"color", "zenith"},
                                               {"color", "horizon"},
                                               {"map", "color"},
                                               {"map", "zenith"},
                                               {"map", "horizon"}};
    for (size_t i = 0; i < sizeof exclusive / sizeof *exclusive; i++)
        oct_arg_exclude(call, exclusive[i][0], exclusive[i][1]);
    oct_flush_voxels(call);
    oct_sky *current = &call->session->scene->lighting.sky, sky = *current;
    bool has_colors = update_color(call, "color", sky.zenith);
    update_color(call, "color", sky.horizon);
    has_colors |= update_color(call, "zenith", sky.zenith);
    has_colors |= update_color(call, "horizon", sky.horizon);
    oct_arg_update_float(call, "rotation", -MAX_DEGREES, MAX_DEGREES, &sky.rotation);
    oct_arg_update_float(call, "strength", 0, MAX_STRENGTH, &sky.strength);
    if (oct_arg_is_given(call, "map")) {
        char name[PATH_MAX];
        oct_arg_text(call, "map", name, sizeof name);
        replace_map(call, name);
    } else if (has_colors) {
        replace_map(call, NULL);
    }
    sky.map = current->map;
    *current = sky;
    oct_record_step(call);
    return 0;
}

static int set_ground(const oct_call *call) {
    oct_flush_voxels(call);
    oct_ground ground = call->session->scene->lighting.ground;
    if (oct_arg_is_given(call, "visible"))
        ground.visible = oct_arg_boolean(call, "visible");
    if (oct_arg_is_given(call, "height")) {
        ground.has_height = true;
        ground.height = (int32_t)oct_arg_integer(call, "height", -OCT_COORD_LIMIT, OCT_COORD_LIMIT);
    }
    update_color(call, "color", ground.color);
    call->session->scene->lighting.ground = ground;
    oct_record_step(call);
    return 0;
}

const oct_function oct_lighting_functions[] = {
    {"sun", set_sun, .keys = OCT_NAMES("azimuth", "elevation", "color", "strength", "size")},
    {"sky", set_sky,
     .keys = OCT_NAMES("color", "zenith", "horizon", "map", "rotation", "strength")},
    {"ground", set_ground, .keys = OCT_NAMES("visible", "color", "height")},
    {0},
};
