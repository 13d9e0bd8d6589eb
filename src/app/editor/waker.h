// How a background thread tells the interface thread that there is something to collect.
#ifndef OCT_APP_EDITOR_WAKER_H
#define OCT_APP_EDITOR_WAKER_H

// `wake` runs on the background thread, and must neither block nor call back into the editor.
// It may be NULL.
typedef struct oct_waker {
    void (*wake)(void *user);
    void *user;
} oct_waker;

static inline void oct_wake(oct_waker waker) {
    if (waker.wake)
        waker.wake(waker.user);
}

#endif
