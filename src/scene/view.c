#include "scene/view.h"

#include <stddef.h>
#include <strings.h>

// Far beyond any scene, yet small enough for rays to tell voxels apart.
static const double longest = 1e8;

const oct_view *oct_view_named(const char *name) {
    static const struct {
        const char *name;
        oct_view view;
    } views[] = {
        {"front", {OCT_ORTHOGRAPHIC, .azimuth = {true, 0}, .elevation = {true, 0}}},
        {"back", {OCT_ORTHOGRAPHIC, .azimuth = {true, 180}, .elevation = {true, 0}}},
        {"left", {OCT_ORTHOGRAPHIC, .azimuth = {true, -90}, .elevation = {true, 0}}},
        {"right", {OCT_ORTHOGRAPHIC, .azimuth = {true, 90}, .elevation = {true, 0}}},
        {"top", {OCT_ORTHOGRAPHIC, .azimuth = {true, 0}, .elevation = {true, 90}}},
        {"bottom", {OCT_ORTHOGRAPHIC, .azimuth = {true, 0}, .elevation = {true, -90}}},
        {"iso", {.projection = OCT_ISOMETRIC}},
    };
    for (size_t i = 0; i < sizeof views / sizeof *views; i++)
        if (strcasecmp(name, views[i].name) == 0)
            return &views[i].view;
    return NULL;
}

static oct_projection merged_projection(const oct_view *base, const oct_view *over) {
    if (over->projection != OCT_PROJECTION_UNSET)
        return over->projection;
    if (over->ortho_height.is_given)
        return base->projection == OCT_ISOMETRIC ? OCT_ISOMETRIC : OCT_ORTHOGRAPHIC;
    return over->fov.is_given ? OCT_PERSPECTIVE : base->projection;
}

static oct_optional_number either(oct_optional_number first, oct_optional_number second) {
    return first.is_given ? first : second;
}

oct_view oct_view_merge(const oct_view *base, const oct_view *over) {
    const oct_optional_number open = {0};
    oct_view kept = *base;
    if (over->eye.is_given || over->projection == OCT_ISOMETRIC)
        kept.azimuth = kept.elevation = open;
    if (over->eye.is_given || over->target.is_given)
        kept.focus = open;
    if (over->fov.is_given || over->ortho_height.is_given)
        kept.zoom = open;
    return (oct_view){
        .projection = merged_projection(base, over),
        .eye = over->eye.is_given ? over->eye : kept.eye,
        .target = over->target.is_given ? over->target : kept.target,
        .azimuth = either(over->azimuth, kept.azimuth),
        .elevation = either(over->elevation, kept.elevation),
        .zoom = either(over->zoom, kept.zoom),
        .fov = either(over->fov, kept.fov),
        .ortho_height = either(over->ortho_height, kept.ortho_height),
        .aperture = either(over->aperture, kept.aperture),
        .focus = either(over->focus, kept.focus),
    };
}

static bool check_number(const char *name, oct_optional_number number, double low, double high,
                         oct_error *error) {
    if (!number.is_given || (number.value >= low && number.value <= high))
        return true;
    return oct_fail(error, OCTRAY_BAD_ARGUMENT, "the %s must be from %g to %g, not %g", name, low,
                    high, number.value);
}

static bool check_point(const char *name, oct_optional_point point, oct_error *error) {
    for (int axis = 0; axis < 3; axis++) {
        const oct_optional_number coordinate = {point.is_given, point.value[axis]};
        if (!check_number(name, coordinate, -longest, longest, error))
            return false;
    }
    return true;
}

bool oct_view_check(const oct_view *view, oct_error *error) {
    return check_point("eye's coordinates", view->eye, error) &&
           check_point("target's coordinates", view->target, error) &&
           check_number("azimuth", view->azimuth, -1e6, 1e6, error) &&
           check_number("elevation", view->elevation, -90, 90, error) &&
           check_number("zoom", view->zoom, 1e-3, 1e6, error) &&
           check_number("field of view", view->fov, 1e-4, 179.9, error) &&
           check_number("orthographic height", view->ortho_height, 1e-4, longest, error) &&
           check_number("aperture", view->aperture, 0, longest, error) &&
           check_number("focus distance", view->focus, 1e-4, longest, error);
}
