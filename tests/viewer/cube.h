// The scene that the viewer's tests open, and a way for them to wait on its threads.
#ifndef TESTS_VIEWER_CUBE_H
#define TESTS_VIEWER_CUBE_H

#include <semaphore.h>

#define CUBE_PATH OCTRAY_SOURCE_DIR "/tests/viewer/cube.lua"

static inline void post(void *semaphore) {
    sem_post(semaphore);
}

#endif
