#include "app/viewer/screen.h"

#include "app/viewer/ui/host.h"

bool oct_screen_open(oct_screen *screen, oct_error *error) {
    *screen = (oct_screen){0};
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
    // In the usual window's own byte order, so that a software driver copies it without converting.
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
