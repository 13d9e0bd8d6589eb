// liboctray: open or build a voxel scene, cast rays at it, render it and save it.
//
// Space is right-handed with z up. Lengths are in voxels and angles in degrees; voxel (x, y, z)
// fills [x, x + 1) by [y, y + 1) by [z, z + 1).
//
// Errors: a call that fails returns false or NULL and fills in `error`, which may be NULL. The
// library prints nothing and never exits. A NULL scene, path or script is such an error. Arrays
// and results must not be NULL, and must be as large as the call says.
// Ownership: a scene is the caller's until octray_close. No other pointer is kept past its call.
// Threads: a scene never changes, so any number of threads may use it at once until it is closed.
// Each needs 1 MB of free stack, and floating point that rounds to nearest and does not trap.
// Callbacks run on the calling thread. They must return, and must not call the library.
// Options: zeroed fields, or NULL for all of them, mean the defaults. Zero the whole struct.
// Versions: no struct changes its size or moves a field. New fields take the place of `reserved`.
// A library that does not know them refuses options in which they are set, and zeroes them in what
// it fills in. The wording of messages may change; decide by the code.
// The process: a script's time limit takes the first real-time signal from SIGRTMIN + 3 that has
// no handler. A mesh is read in a forked child, whose end raises SIGCHLD. No thread outlasts its
// call. The caller may fork while no call runs, and both processes may go on using their scenes;
// but the child must neither use nor close one that was opened from an .octdb file.
#ifndef OCTRAY_H
#define OCTRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

// "MAJOR.MINOR.PATCH", in static storage.
const char *octray_version(void);

// Why a call failed. Later releases may add codes.
typedef enum octray_status {
    OCTRAY_OK,
    OCTRAY_BAD_ARGUMENT,  // an argument or an option is wrong
    OCTRAY_BAD_DATA,      // a file is damaged or malformed
    OCTRAY_UNSUPPORTED,   // an unknown format, a newer version, or a feature that is not built in
    OCTRAY_NOT_FOUND,     // a file or a folder does not exist
    OCTRAY_IO_FAILED,     // the system could not read or write
    OCTRAY_OUT_OF_RANGE,  // voxels would lie outside the coordinate range
    OCTRAY_OVER_LIMIT,    // a count or a size is past a documented limit
    OCTRAY_NO_MEMORY,     // the system's memory, or the budget given, is too small
    OCTRAY_CANCELLED,     // the caller asked for the work to stop
    OCTRAY_TIMED_OUT,     // a script ran out of time
    OCTRAY_SCRIPT_FAILED, // a script has a syntax error, made a bad call or raised an error
    OCTRAY_SYSTEM_FAILED, // a thread, a process, a driver or a display is not available
} octray_status;

typedef struct octray_error {
    char message[1024]; // names the file, the place and the cause
    octray_status code;
    uint32_t reserved32;
    uint64_t reserved[7];
} octray_error;

typedef struct octray_scene octray_scene;

typedef struct octray_open_options {
    double script_seconds; // the time and memory limits of a scene script
    size_t script_bytes;
    // Receives warnings, and what a script prints, on the calling thread.
    void (*warn)(void *user, const char *message);
    void *user;
    int mesh_resolution;    // voxels along a mesh's longest side; by default 256
    bool mesh_surface_only; // otherwise its inside is filled
    double mesh_voxel_size; // in the mesh's units, in place of a resolution
    uint64_t reserved[10];
} octray_open_options;

// Opens a file of any format that octray reads, detected by its content or else its extension.
octray_scene *octray_open(const char *path, const octray_open_options *options,
                          octray_error *error);
// Accepts NULL. Scenes may be closed in any order.
void octray_close(octray_scene *scene);

#define OCTRAY_EMPTY 0xffffffffU // as a colour, it erases

typedef struct octray_voxel {
    int32_t x, y, z; // within plus and minus 500,000
    uint32_t color;  // sRGB, as 0xRRGGBB, or OCTRAY_EMPTY
} octray_voxel;

// These two return a new scene: `base`, or an empty one if that is NULL, with a change. `base`
// stays as it is and shares all that did not change, so the cost depends on the change and not on
// the scene. Among scenes that descend from one another, these calls wait for each other.
//
// The voxels are diffuse, and may be in any order. Of two at one position, the later wins.
octray_scene *octray_with_voxels(const octray_scene *base, const octray_voxel *voxels, size_t count,
                                 octray_error *error);
// `lua` is the text of a scene script. Its file names are relative to the current folder.
octray_scene *octray_with_script(const octray_scene *base, const char *lua,
                                 const octray_open_options *options, octray_error *error);

typedef struct octray_save_options {
    void (*warn)(void *user, const char *message); // told what the format cannot store
    void *user;
    uint64_t reserved[6];
} octray_save_options;

// The extension chooses the format. If it fails, a file of that name is left as it was.
bool octray_save(const octray_scene *scene, const char *path, const octray_save_options *options,
                 octray_error *error);

typedef struct octray_info {
    uint64_t voxels;
    int32_t min[3], max[3]; // inclusive; zeros if there are no voxels
    uint64_t colors;
    uint64_t leaves;
    uint64_t bytes;   // in memory when the scene was made, with those of related scenes
    double cell_size; // a voxel's edge in metres, or 0 if the scene has no units
    uint64_t reserved[8];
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
    uint32_t reserved;
    double distance;
} octray_hit;

// Fills in a hit for each ray, on the calling thread. It is fastest with thousands of rays per
// call.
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
    double fov;          // vertical; 0 for the default
    double ortho_height; // above 0, the camera is orthographic and sees this height
    uint64_t reserved[8];
} octray_camera;

typedef struct octray_render_options {
    octray_mode mode;
    const octray_camera *camera; // by default the scene's own, or one that frames the scene
    int samples;                 // per pixel
    double seconds;              // a time budget, with or in place of `samples`
    uint32_t seed;
    int threads;      // by default one for each processor; the picture does not depend on it
    bool transparent; // leave the background transparent
    // Called often, on the calling thread, with the fraction that is done. Returning false ends the
    // render early, and successfully, with the picture so far.
    bool (*progress)(void *user, double done);
    void *user;
    uint64_t reserved[24];
} octray_render_options;

// Fills `rgba` with width * height * 4 bytes: sRGB and straight alpha, in rows from the top.
bool octray_render(const octray_scene *scene, const octray_render_options *options, int width,
                   int height, uint8_t *rgba, octray_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
