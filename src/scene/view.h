// A camera as a user asks for it. What is not given is chosen to frame the scene when it is drawn.
#ifndef OCT_SCENE_VIEW_H
#define OCT_SCENE_VIEW_H

#include "scene/property.h"

typedef enum oct_projection {
    OCT_PROJECTION_UNSET,
    OCT_PERSPECTIVE,
    OCT_ORTHOGRAPHIC,
    OCT_ISOMETRIC, // orthographic, along a diagonal of the voxels unless angles are given
} oct_projection;

typedef struct oct_optional_number {
    bool is_given;
    double value;
} oct_optional_number;

typedef struct oct_optional_point {
    bool is_given;
    double value[3];
} oct_optional_point;

// Zeroed, it is the default view. Lengths are in voxels and angles in degrees. Given with an eye,
// the angles swing it about the target. A height with no projection means orthographic.
typedef struct oct_view {
    oct_projection projection;
    oct_optional_point eye, target;
    oct_optional_number azimuth, elevation; // of the eye from the target, as for the sun
    oct_optional_number zoom;               // 2 shows half as much as the framing would
    oct_optional_number fov;                // vertical
    oct_optional_number ortho_height;
    oct_optional_number aperture; // the lens's diameter; 0 keeps everything sharp
    oct_optional_number focus;    // the distance that is sharp
} oct_view;

extern const oct_property_table oct_view_properties;

#define OCT_VIEW_NAMES "front, back, left, right, top, bottom, iso"

// One of OCT_VIEW_NAMES, all orthographic, in any letter case. NULL for any other name.
const oct_view *oct_view_named(const char *name);

// `base`, overridden by all that `over` gives. Conflicting parts of `base` are dropped: an eye
// drops its angles, and a field of view makes it a perspective.
oct_view oct_view_merge(const oct_view *base, const oct_view *over);

// Fails, naming the value, if one is out of its range.
bool oct_view_check(const oct_view *view, oct_error *error);
// Whether both are given, and are the same point.
bool oct_view_eye_is_target(const oct_view *view);

#endif
