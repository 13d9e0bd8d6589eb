#include "app/viewer/viewport/picture.h"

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
static const char guide_vert[] =
#include "shaders/overlay.vert.inc"
    ;
static const char guide_frag[] =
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
    glVertexAttribPointer(index, 4, type, type != GL_FLOAT, sizeof(oct_guide_vertex),
                          (const void *)offset); // NOLINT(performance-no-int-to-ptr): OpenGL's way
}

bool oct_picture_view_open(oct_picture_view *view, oct_error *error) {
    *view = (oct_picture_view){0};
    view->colors = create_texture(GL_LINEAR);
    view->depths = create_texture(GL_NEAREST);
    glGenVertexArrays(1, &view->no_vertices);
    glGenVertexArrays(1, &view->vertex_array);
    glGenBuffers(1, &view->vertices);
    glBindVertexArray(view->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, view->vertices);
    set_attribute(0, GL_FLOAT, offsetof(oct_guide_vertex, place));
    set_attribute(1, GL_FLOAT, offsetof(oct_guide_vertex, offset));
    set_attribute(2, GL_UNSIGNED_BYTE, offsetof(oct_guide_vertex, color));
    glBindVertexArray(0);
    view->picture_program = oct_gl_program_create("picture", picture_vert, picture_frag, error);
    if (view->picture_program)
        view->grid_program = oct_gl_program_create("grid", grid_vert, grid_frag, error);
    if (view->grid_program)
        view->guide_program = oct_gl_program_create("guide", guide_vert, guide_frag, error);
    return view->guide_program;
}

void oct_picture_view_close(oct_picture_view *view) {
    glDeleteProgram(view->guide_program);
    glDeleteProgram(view->grid_program);
    glDeleteProgram(view->picture_program);
    glDeleteBuffers(1, &view->vertices);
    glDeleteVertexArrays(2, (GLuint[]){view->vertex_array, view->no_vertices});
    glDeleteTextures(2, (GLuint[]){view->colors, view->depths});
    free(view->mesh.items);
    free(view->next_mesh.items);
}

// ---- Uploading. Each returns whether anything changed.

static bool update_frame(oct_picture_view *view, const oct_app *studio) {
    const oct_frame *frame = &studio->frame;
    if (studio->frame_count == view->frame_count || frame->failed)
        return false;
    view->frame_count = studio->frame_count;
    const oct_extent extent = view->extent = frame->extent;
    glBindTexture(GL_TEXTURE_2D, view->colors);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, extent.width, extent.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, frame->pixels);
    glBindTexture(GL_TEXTURE_2D, view->depths);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, extent.width, extent.height, 0, GL_RED, GL_FLOAT,
                 frame->depths);
    return true;
}

static bool update_grid(oct_picture_view *view, const oct_app *studio) {
    const oct_grid before = view->grid;
    view->grid = (oct_grid){0};
    if (studio->shows_grid && !studio->hides_interface && view->extent.width > 0)
        view->grid = oct_grid_for(&view->viewport, oct_ground_height(&studio->shown->scene));
    return before.cell != view->grid.cell; // all else that moves it brings a new frame
}

static bool update_guides(oct_picture_view *view, const oct_app *studio) {
    oct_guide_mesh *mesh = &view->mesh;
    oct_guide_mesh_fill(&view->next_mesh,
                        studio->hides_interface ? &(oct_guides){0} : studio->guides,
                        &view->viewport);
    const oct_guide_mesh before = *mesh;
    *mesh = view->next_mesh;
    view->next_mesh = before;
    const size_t bytes = mesh->count * sizeof *mesh->items;
    if (mesh->count == before.count &&
        (bytes == 0 || memcmp((void *)mesh->items, (void *)before.items, bytes) == 0))
        return false;
    glBindBuffer(GL_ARRAY_BUFFER, view->vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)bytes, mesh->items, GL_STREAM_DRAW);
    return true;
}

bool oct_picture_view_update(oct_picture_view *view, const oct_app *studio) {
    view->viewport = oct_app_seen_viewport(studio);
    const bool has_new_frame = update_frame(view, studio), has_new_grid = update_grid(view, studio);
    return update_guides(view, studio) || has_new_frame || has_new_grid;
}

// ---- Drawing

static void use_grid_program(const oct_picture_view *view) {
    const GLuint program = view->grid_program;
    const oct_grid *grid = &view->grid;
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "depths"), 1);
    glUniform1f(glGetUniformLocation(program, "scale"), (float)view->viewport.scale);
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

static void draw_frame(const oct_picture_view *view) {
    if (view->grid.cell > 0)
        use_grid_program(view);
    else
        glUseProgram(view->picture_program);
    glDisable(GL_BLEND);
    glBindVertexArray(view->no_vertices);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void draw_guides(const oct_picture_view *view, int left, int bottom) {
    const GLuint program = view->guide_program;
    const oct_viewport *viewport = &view->viewport;
    const float span = (float)(2 * viewport->camera.half_height / view->extent.height);
    const bool is_flat = viewport->camera.is_orthographic;
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "depths"), 1);
    glUniform2f(glGetUniformLocation(program, "corner"), (float)left, (float)bottom);
    glUniform2f(glGetUniformLocation(program, "size"), (float)viewport->width,
                (float)viewport->height);
    glUniform2f(glGetUniformLocation(program, "texel_span"), is_flat ? span : 0,
                is_flat ? 0 : span);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glBindVertexArray(view->vertex_array);
    glDrawArrays(GL_TRIANGLES, 0, (GLsizei)view->mesh.count);
}

void oct_picture_view_draw(const oct_picture_view *view, int left, int bottom) {
    if (view->extent.width == 0)
        return;
    glViewport(left, bottom, (GLsizei)view->viewport.width, (GLsizei)view->viewport.height);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, view->depths);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, view->colors);
    draw_frame(view);
    draw_guides(view, left, bottom);
}
