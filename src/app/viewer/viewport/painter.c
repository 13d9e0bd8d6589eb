#include "app/viewer/viewport/painter.h"

#include "app/editor/pick.h"
#include "app/viewer/ui/theme.h"

static const char picture_vert[] =
#include "shaders/picture.vert.inc"
    ;
static const char picture_frag[] =
#include "shaders/picture.frag.inc"
    ;
static const char grid_vert[] =
#include "shaders/grid.vert.inc"
    ;
static const char grid_frag[] =
#include "shaders/grid.frag.inc"
    ;
static const char overlay_vert[] =
#include "shaders/overlay.vert.inc"
    ;
static const char overlay_frag[] =
#include "shaders/overlay.frag.inc"
    ;

static GLuint create_texture(GLint filter) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

static void set_attribute(GLuint index, GLenum type, uintptr_t offset) {
    glEnableVertexAttribArray(index);
    glVertexAttribPointer(index, 4, type, type != GL_FLOAT, sizeof(oct_overlay_vertex),
                          (const void *)offset); // NOLINT(performance-no-int-to-ptr): OpenGL's way
}

bool oct_viewport_painter_open(oct_viewport_painter *painter, oct_error *error) {
    painter->colors = create_texture(GL_LINEAR);
    painter->depths = create_texture(GL_NEAREST);
    glGenVertexArrays(1, &painter->empty_vertex_array);
    glGenVertexArrays(1, &painter->vertex_array);
    glGenBuffers(1, &painter->vertices);
    glBindVertexArray(painter->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, painter->vertices);
    set_attribute(0, GL_FLOAT, offsetof(oct_overlay_vertex, position));
    set_attribute(1, GL_FLOAT, offsetof(oct_overlay_vertex, offset));
    set_attribute(2, GL_UNSIGNED_BYTE, offsetof(oct_overlay_vertex, color));
    glBindVertexArray(0);
    painter->picture_program = oct_gl_program_create("picture", picture_vert, picture_frag, error);
    if (painter->picture_program)
        painter->grid_program = oct_gl_program_create("grid", grid_vert, grid_frag, error);
    if (painter->grid_program)
        painter->overlay_program =
            oct_gl_program_create("overlay", overlay_vert, overlay_frag, error);
    return painter->overlay_program;
}

void oct_viewport_painter_close(oct_viewport_painter *painter) {
    glDeleteProgram(painter->overlay_program);
    glDeleteProgram(painter->grid_program);
    glDeleteProgram(painter->picture_program);
    glDeleteBuffers(1, &painter->vertices);
    glDeleteVertexArrays(2, (GLuint[]){painter->vertex_array, painter->empty_vertex_array});
    glDeleteTextures(2, (GLuint[]){painter->colors, painter->depths});
    free(painter->mesh.items);
    free(painter->next_mesh.items);
}

// ---- Uploading. Each returns whether anything changed.

static bool update_frame(oct_viewport_painter *painter, const oct_app *app) {
    const oct_frame *frame = &app->frame;
    if (app->frame_count == painter->frame_count || frame->failed)
        return false;
    painter->frame_count = app->frame_count;
    const oct_extent2d extent = painter->extent = frame->extent;
    glBindTexture(GL_TEXTURE_2D, painter->colors);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, extent.width, extent.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, frame->pixels);
    glBindTexture(GL_TEXTURE_2D, painter->depths);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, extent.width, extent.height, 0, GL_RED, GL_FLOAT,
                 frame->depths);
    return true;
}

static bool update_grid(oct_viewport_painter *painter, const oct_app *app) {
    const oct_grid before = painter->grid;
    painter->grid = (oct_grid){0};
    if (app->shows_grid && !app->hides_interface && painter->extent.width > 0)
        painter->grid = oct_grid_for(&painter->viewport, oct_ground_height(&app->shown->scene));
    return before.cell != painter->grid.cell; // any other change comes with a new frame
}

static bool update_overlay(oct_viewport_painter *painter, const oct_app *app) {
    oct_overlay_mesh *mesh = &painter->mesh;
    oct_overlay_mesh_fill(&painter->next_mesh,
                          app->hides_interface ? &(oct_draw_list){0} : app->overlay,
                          &painter->viewport);
    const oct_overlay_mesh before = *mesh;
    *mesh = painter->next_mesh;
    painter->next_mesh = before;
    const size_t bytes = mesh->count * sizeof *mesh->items;
    if (mesh->count == before.count &&
        (bytes == 0 || memcmp((void *)mesh->items, (void *)before.items, bytes) == 0))
        return false;
    glBindBuffer(GL_ARRAY_BUFFER, painter->vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)bytes, mesh->items, GL_STREAM_DRAW);
    return true;
}

bool oct_viewport_painter_update(oct_viewport_painter *painter, const oct_app *app) {
    painter->viewport = oct_app_displayed_viewport(app);
    const bool has_new_frame = update_frame(painter, app), has_new_grid = update_grid(painter, app);
    return update_overlay(painter, app) || has_new_frame || has_new_grid;
}

// ---- Drawing

static void use_grid_program(const oct_viewport_painter *painter) {
    const GLuint program = painter->grid_program;
    const oct_grid *grid = &painter->grid;
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "depths"), 1);
    glUniform1f(glGetUniformLocation(program, "scale"), (float)painter->viewport.scale);
    float colors[2][3];
    for (int i = 0; i < 6; i++)
        colors[i / 3][i % 3] =
            (float)(oct_ui_axis_color(grid->axes[i / 3]) >> (24 - 8 * (i % 3)) & 255) / 255;
    glUniform3fv(glGetUniformLocation(program, "axis_colors"), 2, colors[0]);
    glUniform1f(glGetUniformLocation(program, "cell"), grid->cell);
    glUniformMatrix3fv(glGetUniformLocation(program, "starts"), 1, GL_FALSE, grid->starts[0]);
    glUniformMatrix3fv(glGetUniformLocation(program, "headings"), 1, GL_FALSE, grid->headings[0]);
    glUniform2fv(glGetUniformLocation(program, "focus"), 1, grid->focus);
    glUniform2fv(glGetUniformLocation(program, "world_origin"), 1, grid->world_origin);
    glUniform1f(glGetUniformLocation(program, "radius"), grid->radius);
    glUniform1i(glGetUniformLocation(program, "is_backdrop"), grid->axes[1] == 2);
}

static void draw_frame(const oct_viewport_painter *painter) {
    if (painter->grid.cell > 0)
        use_grid_program(painter);
    else
        glUseProgram(painter->picture_program);
    glDisable(GL_BLEND);
    glBindVertexArray(painter->empty_vertex_array);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void draw_overlay(const oct_viewport_painter *painter, int left, int bottom) {
    const GLuint program = painter->overlay_program;
    const oct_viewport *viewport = &painter->viewport;
    const float span = (float)(2 * viewport->camera.half_height / painter->extent.height);
    const bool is_orthographic = viewport->camera.is_orthographic;
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "depths"), 1);
    glUniform2f(glGetUniformLocation(program, "corner"), (float)left, (float)bottom);
    glUniform2f(glGetUniformLocation(program, "size"), (float)viewport->width,
                (float)viewport->height);
    glUniform2f(glGetUniformLocation(program, "texel_span"), is_orthographic ? span : 0,
                is_orthographic ? 0 : span);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glBindVertexArray(painter->vertex_array);
    glDrawArrays(GL_TRIANGLES, 0, (GLsizei)painter->mesh.count);
}

void oct_viewport_painter_draw(const oct_viewport_painter *painter, int left, int bottom) {
    if (painter->extent.width == 0)
        return;
    glViewport(left, bottom, (GLsizei)painter->viewport.width, (GLsizei)painter->viewport.height);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, painter->depths);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, painter->colors);
    draw_frame(painter);
    draw_overlay(painter, left, bottom);
}
