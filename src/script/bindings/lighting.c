// sun{}, sky{} and ground{}. Each changes only what it is given.
#include "script/bindings/bindings.h"

#include "base/color.h"
#include "io/image/hdr.h"

#include <string.h>

static int set_sun(const oct_call *call) {
    oct_flush_voxels(call);
    oct_sun sun = call->session->scene->lighting.sun;
    oct_read_properties(call, &sun);
    call->session->scene->lighting.sun = sun;
    oct_record_step(call);
    return 0;
}

static bool load_map(const oct_session *session, const char *name, oct_image *map,
                     oct_error *error) {
    oct_named_file file;
    if (!oct_session_find_file(session, name, &file, error) || !oct_hdr_read(map, file.path, error))
        return false;
    const size_t bytes = oct_image_pixel_count(map) * sizeof *map->pixels;
    if (bytes <= oct_session_memory_left(session))
        return true;
    oct_image_free(map);
    return oct_fail(error, OCTRAY_NO_MEMORY, "%s: it takes %zu MB: %s", file.path, bytes >> 20,
                    oct_session_memory_advice(session));
}

// With no name, it removes the map.
static void replace_map(const oct_call *call, const char *name) {
    oct_session *session = call->session;
    oct_image map = {0};
    oct_error error;
    oct_jump_target *held = oct_watchdog_hold(&session->watchdog);
    const bool is_loaded = !name || load_map(session, name, &map, &error);
    if (is_loaded) {
        oct_image_free(&session->scene->lighting.sky.map);
        session->scene->lighting.sky.map = map;
    }
    oct_watchdog_resume(&session->watchdog, held);
    if (!is_loaded)
        oct_call_raise_for(call, "map", &error);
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
    if (oct_arg_is_given(call, "color")) {
        oct_color_to_linear(oct_arg_color(call, "color"), sky.zenith);
        memcpy(sky.horizon, sky.zenith, sizeof sky.horizon);
    }
    oct_read_properties(call, &sky);
    if (oct_arg_is_given(call, "map")) {
        char name[OCT_MAX_PATH];
        oct_arg_text(call, "map", name, sizeof name);
        replace_map(call, name);
    } else if (oct_arg_is_given(call, "color") || oct_arg_is_given(call, "zenith") ||
               oct_arg_is_given(call, "horizon")) {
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
    oct_read_properties(call, &ground);
    call->session->scene->lighting.ground = ground;
    oct_record_step(call);
    return 0;
}

const oct_function oct_lighting_functions[] = {
    {"sun", set_sun, .properties = &oct_sun_properties},
    {"sky", set_sky, .keys = OCT_NAMES("color", "zenith", "horizon", "map"),
     .properties = &oct_sky_properties},
    {"ground", set_ground, .properties = &oct_ground_properties},
    {0},
};
