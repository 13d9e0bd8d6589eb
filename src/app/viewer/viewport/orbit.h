// Moves a camera about a scene, with z kept upright. Angles are in degrees.
#ifndef OCT_APP_VIEWER_VIEWPORT_ORBIT_H
#define OCT_APP_VIEWER_VIEWPORT_ORBIT_H

#include "render/camera.h"

// Normalized device coordinates: from -1 at the left or bottom edge to 1.
typedef struct oct_ndc {
    double u, v;
} oct_ndc;

// Until the user moves it, the view may be only partly given, and is then fitted to the window.
typedef struct oct_orbit {
    const oct_snapshot *snapshot; // borrowed
    double aspect;
    oct_view view;
    oct_camera camera; // resolved from the three above
    double slope;      // the tangent of half the field of view, kept while orthographic
    bool is_moved;     // set by every move, and cleared only by the owner
} oct_orbit;

// Fails, and changes nothing, if the view is not valid.
bool oct_orbit_start(oct_orbit *orbit, const oct_snapshot *snapshot, const oct_view *view,
                     double aspect, oct_error *error);
void oct_orbit_set_aspect(oct_orbit *orbit, double aspect);
// Keeps the present framing. Call it when the snapshot has been replaced by an edited one.
void oct_orbit_keep_framing(oct_orbit *orbit);

// The surface point at `ndc`. If there is none it returns false, and gives the point on that ray at
// the depth of the target.
bool oct_orbit_pick(const oct_orbit *orbit, oct_ndc ndc, double point[3]);
// What to turn about: the surface at `ndc`, or else the scene's middle if that is in view, or else
// the target.
void oct_orbit_pivot(const oct_orbit *orbit, oct_ndc ndc, double pivot[3]);
// Where the point is in the picture. False if it is behind the eye.
bool oct_orbit_project(const oct_orbit *orbit, const double point[3], oct_ndc *ndc);
// Whether all of the box is within the picture.
bool oct_orbit_shows_box(const oct_orbit *orbit, oct_box box);

// Adds to the eye's angles. The pivot keeps its place in the picture.
void oct_orbit_turn(oct_orbit *orbit, const double pivot[3], double azimuth, double elevation);
// Moves the anchor by that much across the picture.
void oct_orbit_pan(oct_orbit *orbit, const double anchor[3], oct_ndc by);
// Makes things at the anchor `factor` times as large. The anchor keeps its place in the picture.
void oct_orbit_zoom(oct_orbit *orbit, const double anchor[3], double factor);

// Turns the camera about its eye.
void oct_orbit_look_around(oct_orbit *orbit, double azimuth, double elevation);
// To the right, upward along z, and forward, in distances from the eye to the target.
void oct_orbit_fly(oct_orbit *orbit, const double by[3]);

// Keeps the target, if the view has one, and otherwise frames all the voxels.
void oct_orbit_look_from(oct_orbit *orbit, double azimuth, double elevation);
void oct_orbit_frame_all(oct_orbit *orbit);
void oct_orbit_frame_box(oct_orbit *orbit, oct_box box);
// Things at the middle of the picture keep their size.
void oct_orbit_toggle_projection(oct_orbit *orbit);

#endif
