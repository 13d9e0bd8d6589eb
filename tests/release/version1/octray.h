// octray.h as it was released in 0.1.0, without its comments. It never changes.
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

const char *octray_version(void);

typedef struct octray_error {
    char message[1024];
    uint64_t reserved[8];
} octray_error;

typedef struct octray_scene octray_scene;

typedef struct octray_open_options {
    double script_seconds;
    size_t script_bytes;
    void (*warn)(void *user, const char *message);
    void *user;
    int mesh_resolution;
    bool mesh_surface_only;
    double mesh_voxel_size;
    uint64_t reserved[10];
} octray_open_options;

octray_scene *octray_open(const char *path, const octray_open_options *options,
                          octray_error *error);
void octray_close(octray_scene *scene);

#define OCTRAY_EMPTY 0xffffffffU

typedef struct octray_voxel {
    int32_t x, y, z;
    uint32_t color;
} octray_voxel;

octray_scene *octray_with_voxels(const octray_scene *base, const octray_voxel *voxels, size_t count,
                                 octray_error *error);
octray_scene *octray_with_script(const octray_scene *base, const char *lua,
                                 const octray_open_options *options, octray_error *error);

typedef struct octray_save_options {
    void (*warn)(void *user, const char *message);
    void *user;
    uint64_t reserved[6];
} octray_save_options;

bool octray_save(const octray_scene *scene, const char *path, const octray_save_options *options,
                 octray_error *error);

typedef struct octray_info {
    uint64_t voxels;
    int32_t min[3], max[3];
    uint64_t colors;
    uint64_t leaves;
    uint64_t bytes;
    double cell_size;
    uint64_t reserved[8];
} octray_info;

bool octray_get_info(const octray_scene *scene, octray_info *info, octray_error *error);

typedef struct octray_ray {
    double origin[3];
    double direction[3];
} octray_ray;

typedef struct octray_hit {
    bool hit;
    int8_t normal[3];
    int32_t voxel[3];
    uint32_t color;
    uint32_t reserved;
    double distance;
} octray_hit;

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
    double fov;
    double ortho_height;
    uint64_t reserved[8];
} octray_camera;

typedef struct octray_render_options {
    octray_mode mode;
    const octray_camera *camera;
    int samples;
    double seconds;
    uint32_t seed;
    int threads;
    bool transparent;
    bool (*progress)(void *user, double done);
    void *user;
    uint64_t reserved[24];
} octray_render_options;

bool octray_render(const octray_scene *scene, const octray_render_options *options, int width,
                   int height, uint8_t *rgba, octray_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
