#include "viewer/screen.h"

#include "gpu/program.h"
#include "viewer/actions.h"
#include "viewer/font.h"
#include "viewer/status.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// In pixels at scale 1.
#define TEXT_SIZE 13.0F
#define EDGE_GAP 12.0F
#define CORNER_RADIUS 7.0F
#define HELP_HEIGHT 520.0F // a lower window gets smaller help

static const char rectangle_vert[] =
#include "shaders/rectangle.vert.inc"
    ;
static const char picture_frag[] =
#include "shaders/picture.frag.inc"
    ;
static const char label_frag[] =
#include "shaders/label.frag.inc"
    ;

static const char invitation[] = "Drop a file here to open it, or run: octray view SCENE";

typedef enum label_id { STATUS, HINT, HELP, NOTICE, LABEL_COUNT } label_id;

// Where each label lies: 0 against the left or top edge, 1 against the right or bottom one.
static const float anchors[LABEL_COUNT][2] = {
    [STATUS] = {0, 1}, [HINT] = {1, 0}, [HELP] = {1, 0}, [NOTICE] = {0.5F, 0.12F}};

typedef struct label {
    char text[OCT_HELP_BYTES]; // empty if it is not shown
    GLuint texture;
    oct_extent extent;
    int tab_stop;
} label;

struct oct_screen {
    GLuint vertex_array, picture_program, label_program, picture;
    uint64_t shown_request;
    int shown_samples; // 0 while there is no picture
    oct_extent window;
    float scale;
    bool has_font;
    oct_font font;
    label labels[LABEL_COUNT];
};

static GLuint create_texture(void) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

oct_screen *oct_screen_create(oct_error *error) {
    oct_screen *screen = calloc(1, sizeof *screen);
    if (!screen) {
        oct_fail(error, "out of memory");
        return NULL;
    }
    screen->has_font = oct_font_open(&screen->font);
    glGenVertexArrays(1, &screen->vertex_array);
    screen->picture = create_texture();
    for (int id = 0; id < LABEL_COUNT; id++)
        screen->labels[id].texture = create_texture();
    screen->picture_program = oct_gl_program_create("picture", rectangle_vert, picture_frag, error);
    if (screen->picture_program)
        screen->label_program = oct_gl_program_create("label", rectangle_vert, label_frag, error);
    if (screen->label_program)
        return screen;
    oct_screen_destroy(screen);
    return NULL;
}

void oct_screen_destroy(oct_screen *screen) {
    if (!screen)
        return;
    for (int id = 0; id < LABEL_COUNT; id++)
        glDeleteTextures(1, &screen->labels[id].texture);
    glDeleteTextures(1, &screen->picture);
    glDeleteProgram(screen->label_program);
    glDeleteProgram(screen->picture_program);
    glDeleteVertexArrays(1, &screen->vertex_array);
    if (screen->has_font)
        oct_font_close(&screen->font);
    free(screen);
}

bool oct_screen_has_font(const oct_screen *screen) {
    return screen->has_font;
}

// ---- Uploading. Each returns whether anything changed.

static bool update_picture(oct_screen *screen, const oct_frame *frame) {
    if (!frame->pixels || frame->failed ||
        (frame->request == screen->shown_request && frame->samples == screen->shown_samples))
        return false;
    screen->shown_request = frame->request;
    screen->shown_samples = frame->samples;
    glBindTexture(GL_TEXTURE_2D, screen->picture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, frame->extent.width, frame->extent.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, frame->pixels);
    return true;
}

static bool update_label(oct_screen *screen, label_id id, const char *text, bool is_stale) {
    label *self = &screen->labels[id];
    if (!is_stale && strcmp(self->text, text) == 0)
        return false;
    self->text[0] = '\0';
    const float fitting = fmaxf((float)screen->window.height / HELP_HEIGHT, 0.6F);
    const float scale = id == HELP ? fminf(screen->scale, fitting) : screen->scale;
    const int widest = screen->window.width - (int)(2 * EDGE_GAP * screen->scale);
    oct_ink ink;
    if (!*text || !oct_font_set(&screen->font, text, TEXT_SIZE * scale, widest, &ink))
        return true;
    snprintf(self->text, sizeof self->text, "%s", text);
    self->extent = ink.extent;
    self->tab_stop = ink.tab_stop;
    glBindTexture(GL_TEXTURE_2D, self->texture);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, ink.extent.width, ink.extent.height, 0, GL_RED,
                 GL_UNSIGNED_BYTE, ink.cover);
    free(ink.cover);
    return true;
}

static bool update_labels(oct_screen *screen, const oct_session *session, bool is_stale) {
    char status[OCT_STATUS_BYTES] = "", help[OCT_HELP_BYTES] = "";
    if (!session->hides_overlay && !session->is_first_load)
        oct_status_line(session, status);
    if (session->shows_help)
        oct_action_help(help);
    const bool invites = !session->document->path && !*session->notice.text && !*help;
    const char *const texts[LABEL_COUNT] = {
        [STATUS] = status,
        [HINT] = *status && !*help && !*session->notice.text ? "H\tControls" : "",
        [HELP] = help,
        [NOTICE] = invites ? invitation : session->notice.text,
    };
    bool changed = false;
    for (int id = 0; id < LABEL_COUNT; id++)
        changed |= update_label(screen, (label_id)id, texts[id], is_stale);
    return changed;
}

// ---- Drawing

static void draw_rectangle(GLuint program, GLuint texture, const float rectangle[4]) {
    glUniform4fv(glGetUniformLocation(program, "rectangle"), 1, rectangle);
    glBindTexture(GL_TEXTURE_2D, texture);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void draw_picture(const oct_screen *screen) {
    glDisable(GL_BLEND);
    if (screen->shown_samples > 0) {
        glUseProgram(screen->picture_program);
        draw_rectangle(screen->picture_program, screen->picture, (float[]){0, 0, 1, 1});
    } else {
        glClearColor(0.16F, 0.17F, 0.19F, 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }
}

static void draw_label(const oct_screen *screen, label_id id, bool is_alarming) {
    static const float plates[2][3] = {{0.07F, 0.08F, 0.1F}, {0.45F, 0.06F, 0.06F}};
    const label *self = &screen->labels[id];
    const float window[2] = {(float)screen->window.width, (float)screen->window.height};
    const float size[2] = {(float)self->extent.width, (float)self->extent.height};
    const float gap = EDGE_GAP * screen->scale;
    float rectangle[4];
    for (int axis = 0; axis < 2; axis++) {
        const float room = fmaxf(0, window[axis] - size[axis] - 2 * gap);
        rectangle[axis] = roundf(gap + anchors[id][axis] * room) / window[axis];
        rectangle[2 + axis] = size[axis] / window[axis];
    }
    const GLuint program = screen->label_program;
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glUseProgram(program);
    glUniform1f(glGetUniformLocation(program, "radius"), CORNER_RADIUS * screen->scale);
    glUniform1f(glGetUniformLocation(program, "accent_width"), (float)self->tab_stop);
    glUniform3fv(glGetUniformLocation(program, "plate"), 1, plates[is_alarming]);
    draw_rectangle(program, self->texture, rectangle);
}

bool oct_screen_draw(oct_screen *screen, const oct_session *session, float scale, bool is_forced) {
    const bool is_stale = screen->scale != scale || screen->window.width != session->window.width ||
                          screen->window.height != session->window.height;
    screen->scale = scale;
    screen->window = session->window;
    const bool has_new_picture = update_picture(screen, &session->frame);
    const bool has_new_labels = screen->has_font && update_labels(screen, session, is_stale);
    if (!is_forced && !is_stale && !has_new_picture && !has_new_labels)
        return false;

    glViewport(0, 0, screen->window.width, screen->window.height);
    glBindVertexArray(screen->vertex_array);
    draw_picture(screen);
    const bool has_error = session->notice.is_error && *session->notice.text;
    for (int id = 0; id < LABEL_COUNT; id++)
        if (*screen->labels[id].text)
            draw_label(screen, (label_id)id, id == NOTICE && has_error);
    return true;
}
