// liboctray: open a voxel scene, cast rays at it and render it.
//
// Space is right-handed with z up. Lengths are in voxels and angles in degrees; voxel (x, y, z)
// fills [x, x + 1) by [y, y + 1) by [z, z + 1).
//
// Errors: a call that fails returns false or NULL and fills in `error`, which may be NULL. The
// library prints nothing and never exits.
// Ownership: a scene is the caller's until octray_close. No other pointer is kept past its call.
// Threads: a scene never changes, so any number of threads may use it at once until it is closed.
// Options: zeroed fields, or NULL for all of them, mean the defaults.
#ifndef OCTRAY_H
#define OCTRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// "MAJOR.MINOR.PATCH", in static storage.
const char *octray_version(void);

typedef struct octray_error {
    char message[1024]; // names the file, the place and the cause
} octray_error;

typedef struct octray_scene octray_scene;

typedef struct octray_open_options {
    double script_seconds; // limits on a scene script
    size_t script_bytes;
    // Is told, on the calling thread, what the user should know and what a script prints.
    void (*warn)(void *user, const char *message);
    void *user;
} octray_open_options;

// Opens a file of any format that octray reads, known by its content or else its extension.
octray_scene *octray_open(const char *path, const octray_open_options *options,
                          octray_error *error);
// NULL may be closed too.
void octray_close(octray_scene *scene);

typedef struct octray_info {
    uint64_t voxels;
    int32_t min[3], max[3]; // inclusive; zeros if there are no voxels
    uint64_t colors;
    uint64_t leaves;
    uint64_t bytes;   // that the voxels take in memory
    double cell_size; // a voxel's edge in metres, or 0 if the scene has no units
} octray_info;

bool octray_get_info(const octray_scene *scene, octray_info *info, octray_error *error);

typedef struct octray_ray {
    double origin[3];
    double direction[3]; // of any length. A ray misses if this is zero or a number is not finite
} octray_ray;

// A ray hits the first solid voxel that it enters. After a miss every field is zero.
typedef struct octray_hit {
    bool hit;
    int8_t normal[3]; // of the face entered; zeros if the ray starts inside the voxel
    int32_t voxel[3];
    uint32_t color; // sRGB, as 0xRRGGBB
    double distance;
} octray_hit;

// Fills in a hit for each ray, on the calling thread. Thousands of rays a call are fastest.
bool octray_cast(const octray_scene *scene, const octray_ray *rays, size_t count, octray_hit *hits,
                 octray_error *error);

typedef enum octray_mode {
    OCTRAY_MODE_PATH,
    OCTRAY_MODE_PREVIEW,
    OCTRAY_MODE_ALBEDO,
    OCTRAY_MODE_NORMAL,
    OCTRAY_MODE_DEPTH,
    OCTRAY_MODE_STEPS,
} octray_mode;

typedef struct octray_camera {
    double eye[3], target[3];
    double fov;          // vertical
    double ortho_height; // above 0, the camera is orthographic and sees this height
} octray_camera;

typedef struct octray_render_options {
    octray_mode mode;
    const octray_camera *camera; // by default the scene's own, or one that frames the scene
    int samples;                 // for each pixel
    double seconds;              // a time budget, beside or in place of `samples`
    uint32_t seed;
    int threads;      // by default one for each processor; the picture does not depend on it
    bool transparent; // the background is
    // Is called often, on the calling thread, with the share that is done. Returning false ends
    // the render early, and successfully, with the picture so far.
    bool (*progress)(void *user, double done);
    void *user;
} octray_render_options;

// Fills `rgba` with width * height * 4 bytes: sRGB and straight alpha, in rows from the top.
bool octray_render(const octray_scene *scene, const octray_render_options *options, int width,
                   int height, uint8_t *rgba, octray_error *error);

#ifdef __cplusplus
}
#endif

#endif
