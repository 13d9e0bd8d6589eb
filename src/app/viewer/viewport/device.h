// What the viewer traces on.
#ifndef OCT_APP_VIEWER_VIEWPORT_DEVICE_H
#define OCT_APP_VIEWER_VIEWPORT_DEVICE_H

// Where OpenGL fails, the processor takes over.
typedef enum oct_device {
    OCT_DEVICE_CPU,
    OCT_DEVICE_GL,
    OCT_DEVICE_BEST, // OpenGL if there is a hardware GPU
} oct_device;

#endif
