#include "app/viewer/window.h"

#include "app/viewer/ui/host.h"
#include "io/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define USE_RENDER "`octray render SCENE -o OUT.png` makes a picture without one"

enum { DEFAULT_WIDTH = 1280, DEFAULT_HEIGHT = 800, MIN_SIDE = 64, DEFAULT_DPI = 96 };

// SDL falls back on drivers that open a window which nobody can see.
static bool is_visible_driver(const char *name) {
    return strcmp(name, "offscreen") != 0 && strcmp(name, "dummy") != 0 &&
           strcmp(name, "evdev") != 0;
}

bool oct_window_start(oct_error *error) {
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    // Looking for a Wayland server that is not there prints an error of its own.
    if (!getenv("WAYLAND_DISPLAY") && !getenv("WAYLAND_SOCKET"))
        SDL_SetHint("SDL_VIDEODRIVER", "x11");
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || !is_visible_driver(SDL_GetCurrentVideoDriver()))
        return oct_fail(error, OCTRAY_SYSTEM_FAILED,
                        "there is no display to open a window on; " USE_RENDER);
    return true;
}

// X11 reports window sizes in pixels at any density, so the scale comes from the display's DPI.
static float desktop_scale(int display) {
    double scale = 1;
    const char *chosen = getenv("OCTRAY_SCALE");
    if (chosen && oct_parse_number(chosen, &scale))
        return (float)fmin(fmax(scale, 0.5), 4);
    float dpi = 0;
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0 ||
        SDL_GetDisplayDPI(display, NULL, &dpi, NULL) != 0)
        return 1;
    return fminf(fmaxf(roundf(2 * dpi / DEFAULT_DPI) / 2, 1), 3);
}

static oct_extent2d suitable_size(oct_extent2d last) {
    const float scale = desktop_scale(0);
    oct_extent2d size = {(int)(scale * DEFAULT_WIDTH), (int)(scale * DEFAULT_HEIGHT)};
    if (last.width >= MIN_SIDE && last.height >= MIN_SIDE)
        size = last;
    SDL_Rect room;
    if (SDL_GetDisplayUsableBounds(0, &room) == 0)
        size = (oct_extent2d){SDL_min(size.width, room.w), SDL_min(size.height, room.h)};
    return size;
}

static GLADapiproc find_function(const char *name) {
    const void *address = SDL_GL_GetProcAddress(name);
    GLADapiproc function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

bool oct_window_open(oct_window *window, oct_extent2d size, oct_extent2d last, oct_error *error) {
    if (size.width <= 0 || size.height <= 0)
        size = suitable_size(last);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    window->handle = SDL_CreateWindow(
        "octray", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.width, size.height,
        SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN);
    if (window->handle)
        window->context = SDL_GL_CreateContext(window->handle);
    if (!window->context)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED,
                        "cannot open a window with OpenGL 3.3 (%s); " USE_RENDER, SDL_GetError());
    if (!gladLoadGL(find_function) || !GLAD_GL_VERSION_3_3)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "the window needs OpenGL 3.3; " USE_RENDER);
    SDL_SetWindowMinimumSize(window->handle, MIN_SIDE, MIN_SIDE);
    SDL_GL_SetSwapInterval(1);
    return true;
}

void oct_window_close(oct_window *window) {
    if (window->context)
        SDL_GL_DeleteContext(window->context);
    if (window->handle)
        SDL_DestroyWindow(window->handle);
    SDL_Quit();
}

void oct_window_measure(oct_window *window) {
    int width = 1;
    SDL_GetWindowSize(window->handle, &width, NULL);
    SDL_GL_GetDrawableSize(window->handle, &window->pixels.width, &window->pixels.height);
    window->density = (float)window->pixels.width / (float)width;
    window->scale = window->density * desktop_scale(SDL_GetWindowDisplayIndex(window->handle));
}

// ---- Painting

bool oct_screen_open(oct_screen *screen, oct_error *error) {
    glGenFramebuffers(1, &screen->framebuffer);
    glGenTextures(1, &screen->texture);
    // With its rows in the window's order, a software driver copies it without running a shader.
    glBindFramebuffer(GL_FRAMEBUFFER, screen->framebuffer);
    if (GLAD_GL_MESA_framebuffer_flip_y)
        glFramebufferParameteriMESA(GL_FRAMEBUFFER, GL_FRAMEBUFFER_FLIP_Y_MESA, GL_TRUE);
    return oct_viewport_painter_open(&screen->painter, error);
}

void oct_screen_close(oct_screen *screen) {
    oct_viewport_painter_close(&screen->painter);
    glDeleteTextures(1, &screen->texture);
    glDeleteFramebuffers(1, &screen->framebuffer);
}

// Returns whether all must be painted anew.
static bool follow_layout(oct_screen *screen, oct_extent2d window, oct_rect viewport) {
    const oct_rect before = screen->viewport;
    screen->viewport = viewport;
    if (oct_extents_equal(window, screen->extent))
        return before.x != viewport.x || before.y != viewport.y || before.width != viewport.width ||
               before.height != viewport.height;
    screen->extent = window;
    // In the byte order that most windows have, so that a software driver copies it without
    // converting.
    glBindTexture(GL_TEXTURE_2D, screen->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, window.width, window.height, 0, GL_BGRA,
                 GL_UNSIGNED_BYTE, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, screen->texture, 0);
    return true;
}

static int bottom_of(const oct_screen *screen, oct_rect rect) {
    return screen->extent.height - (int)(rect.y + rect.height);
}

static void paint_part(const oct_screen *screen, oct_rect part) {
    glEnable(GL_SCISSOR_TEST);
    glScissor((int)part.x, bottom_of(screen, part), (int)part.width, (int)part.height);
    glClearColor((OCT_UI_WELL >> 24) / 255.0F, (OCT_UI_WELL >> 16 & 255) / 255.0F,
                 (OCT_UI_WELL >> 8 & 255) / 255.0F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    oct_viewport_painter_draw(&screen->painter, (int)screen->viewport.x,
                              bottom_of(screen, screen->viewport));
    oct_ui_paint(part);
    glDisable(GL_SCISSOR_TEST);
}

bool oct_screen_paint(oct_screen *screen, const oct_app *app, oct_extent2d window,
                      oct_rect viewport, bool is_forced) {
    glBindFramebuffer(GL_FRAMEBUFFER, screen->framebuffer);
    oct_ui_damage damage = {0};
    if (follow_layout(screen, window, viewport))
        oct_ui_damage_add(&damage, (oct_rect){0, 0, (float)window.width, (float)window.height});
    if (oct_viewport_painter_update(&screen->painter, app))
        oct_ui_damage_add(&damage, viewport);
    oct_ui_find_damage(&damage);
    if (damage.count == 0 && !is_forced)
        return false;
    for (int i = 0; i < damage.count; i++)
        paint_part(screen, damage.rects[i]);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, window.width, window.height, 0, 0, window.width, window.height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    return true;
}
