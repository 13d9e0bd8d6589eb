#include "scene/view.h"

#include "base/strings.h"

// Far beyond any scene, yet small enough for rays to tell voxels apart.
#define MAX_LENGTH 1e8
#define MIN_LENGTH 1e-4

#define OPTIONAL(field)                                                                            \
    .offset = offsetof(oct_view, field) + offsetof(oct_optional_number, value),                    \
    .is_optional = true, .given_offset = offsetof(oct_view, field)
#define NUMBER(field) .type = OCT_PROPERTY_DOUBLE, OPTIONAL(field)
#define POINT(field)                                                                               \
    .type = OCT_PROPERTY_POINT, OPTIONAL(field), .min = -MAX_LENGTH, .max = MAX_LENGTH

_Static_assert(offsetof(oct_optional_number, value) == offsetof(oct_optional_point, value),
               "OPTIONAL serves both");

static const char *const projections[] = {"perspective", "orthographic", "isometric", NULL};

static const oct_property rows[] = {
    {"projection", .type = OCT_PROPERTY_CHOICE, .offset = offsetof(oct_view, projection),
     .max = OCT_ISOMETRIC, .choices = projections, .first_choice = OCT_PERSPECTIVE},
    {"eye", POINT(eye), .option = {"eye", "X,Y,Z", .help = "where the camera is; z is up"}},
    {"target", POINT(target),
     .option = {"target", "X,Y,Z", .help = "what it looks at (default: the scene's middle)"}},
    {"azimuth", NUMBER(azimuth), .min = -OCT_MAX_DEGREES, .max = OCT_MAX_DEGREES,
     .option = {"azimuth", "DEGREES", "go around the scene: 0 is its front, -y, and 90 is +x",
                "eye"}},
    {"elevation", NUMBER(elevation), .min = -90, .max = 90,
     .option = {"elevation", "DEGREES", "look from above the horizon, -90 to 90", "eye"}},
    {"zoom", NUMBER(zoom), .min = 1e-3, .max = OCT_MAX_AMOUNT,
     .option = {"zoom", "FACTOR", "2 shows half as much", "eye"}},
    {"fov", "field of view", NUMBER(fov), .min = 1e-4, .max = 179.9,
     .option = {"fov", "DEGREES", .help = "the vertical field of view"},
     .control = {"Field of view", "From top to bottom. The subject keeps its size.", "%.0f°",
                 .min = 5, .max = 120}},
    {"ortho", "orthographic height", NUMBER(ortho_height), .min = MIN_LENGTH, .max = MAX_LENGTH,
     .option = {"ortho", "HEIGHT", .help = "orthographic, showing this height in voxels"}},
    // The panel scales these two sliders' ranges by the distance to the target.
    {"aperture", NUMBER(aperture), .max = MAX_LENGTH,
     .option = {"aperture", "VOXELS",
                .help = "the lens's diameter, for depth of field (default 0)"},
     .control = {"Aperture", "A wider lens blurs more of what is out of focus.", "%.2f voxels",
                 .max = 0.125F}},
    {"focus", "focus distance", NUMBER(focus), .min = MIN_LENGTH, .max = MAX_LENGTH,
     .option = {"focus", "VOXELS", .help = "the distance that is sharp (default: the target's)"},
     .control = {"Focus", "The distance at which things are sharp.", "%.1f voxels", .min = 0.05F,
                 .max = 2}},
};

const oct_property_table oct_view_properties = OCT_PROPERTY_TABLE(rows, 10);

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
        if (oct_strcasecmp(name, views[i].name) == 0)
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

oct_view oct_view_merge(const oct_view *base, const oct_view *over) {
    const oct_optional_number unset = {0};
    oct_view merged = *base;
    if (over->eye.is_given || over->projection == OCT_ISOMETRIC)
        merged.azimuth = merged.elevation = unset;
    if (over->eye.is_given || over->target.is_given)
        merged.focus = unset;
    if (over->fov.is_given || over->ortho_height.is_given)
        merged.zoom = unset;
    for (int i = 0; i < oct_view_properties.count; i++)
        if (!oct_property_is_default(&rows[i], over))
            oct_property_set(&rows[i], &merged, oct_property_get(&rows[i], over));
    merged.projection = merged_projection(base, over);
    return merged;
}

bool oct_view_check(const oct_view *view, oct_error *error) {
    return oct_properties_check(&oct_view_properties, view, error);
}

bool oct_view_eye_is_target(const oct_view *view) {
    const double *eye = view->eye.value, *target = view->target.value;
    return view->eye.is_given && view->target.is_given && eye[0] == target[0] &&
           eye[1] == target[1] && eye[2] == target[2];
}
