#include "gl/tile_atlas.h"

#include <stdlib.h>
#include <string.h>

static bool create_target(oct_gl_target *target, int count, GLint format, int rows,
                          oct_error *error) {
    const bool is_float = format == GL_RGBA32F;
    GLenum attachments[OCT_GL_STATE_TEXELS];
    glGenFramebuffers(1, &target->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glGenTextures(count, target->textures);
    for (int i = 0; i < count; i++) {
        attachments[i] = GL_COLOR_ATTACHMENT0 + (GLenum)i;
        glBindTexture(GL_TEXTURE_2D, target->textures[i]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, format, OCT_TILE_SIDE, rows, 0,
                     is_float ? GL_RGBA : GL_RGBA_INTEGER, is_float ? GL_FLOAT : GL_UNSIGNED_INT,
                     NULL);
        glFramebufferTexture(GL_FRAMEBUFFER, attachments[i], target->textures[i], 0);
    }
    glDrawBuffers(count, attachments);
    return oct_gl_check(error) &&
           (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE ||
            oct_fail(error, OCTRAY_SYSTEM_FAILED,
                     "the OpenGL driver cannot draw to %d textures of 128 bits", count));
}

static size_t atlas_bytes(int tiles) {
    return (size_t)tiles * OCT_TILE_SIDE * OCT_TILE_SIDE * sizeof(float[4]);
}

bool oct_gl_tile_atlas_create(oct_gl_tile_atlas *atlas, int max_tiles, oct_error *error) {
    GLint max_rows = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &max_rows);
    const int rows = max_tiles * OCT_TILE_SIDE < max_rows ? max_tiles * OCT_TILE_SIDE : max_rows;
    atlas->max_tiles = rows / OCT_TILE_SIDE;
    if (!create_target(&atlas->states[0], OCT_GL_STATE_TEXELS, GL_RGBA32UI, rows, error) ||
        !create_target(&atlas->states[1], OCT_GL_STATE_TEXELS, GL_RGBA32UI, rows, error) ||
        !create_target(&atlas->sums, OCT_GL_SUM_TEXELS, GL_RGBA32F, rows, error))
        return false;
    atlas->texels = calloc(1, atlas_bytes(max_tiles));
    return atlas->texels || oct_fail_no_memory(error);
}

// A row of the atlas in one of the film's channels, or NULL if it has no such channel.
static float *film_row(const oct_gl_batch *batch, int channel, int row) {
    const oct_film *film = batch->film;
    if (channel >= OCT_CHANNEL_COUNT || !film->channels[channel])
        return NULL;
    const int tile = batch->first_tile + row / OCT_TILE_SIDE;
    const int y = tile / film->tiles_across * OCT_TILE_SIDE + row % OCT_TILE_SIDE;
    return oct_film_sums(film, channel, tile % film->tiles_across * OCT_TILE_SIDE, y);
}

static bool is_used(const oct_gl_batch *batch, int texture) {
    bool has_any = false;
    for (int part = 0; part < 4; part++)
        has_any = has_any || film_row(batch, 4 * texture + part, 0);
    return has_any;
}

static void copy_texels(const oct_gl_tile_atlas *atlas, const oct_gl_batch *batch, int texture,
                        bool to_film) {
    for (int row = 0; row < batch->tile_count * OCT_TILE_SIDE; row++) {
        float(*texels)[4] = atlas->texels + (size_t)row * OCT_TILE_SIDE;
        for (int part = 0; part < 4; part++) {
            float *sums = film_row(batch, 4 * texture + part, row);
            for (int x = 0; sums && x < OCT_TILE_SIDE; x++)
                if (to_film)
                    sums[x] = texels[x][part];
                else
                    texels[x][part] = sums[x];
        }
    }
}

void oct_gl_tile_atlas_load(const oct_gl_tile_atlas *atlas, const oct_gl_batch *batch) {
    glBindFramebuffer(GL_FRAMEBUFFER, atlas->sums.framebuffer);
    if (batch->film->tile_samples[batch->first_tile] == 0) {
        glClear(GL_COLOR_BUFFER_BIT);
        return;
    }
    for (int texture = 0; texture < OCT_GL_SUM_TEXELS; texture++) {
        if (!is_used(batch, texture))
            continue;
        copy_texels(atlas, batch, texture, false);
        glBindTexture(GL_TEXTURE_2D, atlas->sums.textures[texture]);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, OCT_TILE_SIDE, batch->tile_count * OCT_TILE_SIDE,
                        GL_RGBA, GL_FLOAT, atlas->texels);
    }
}

bool oct_gl_tile_atlas_store(const oct_gl_tile_atlas *atlas, const oct_gl_batch *batch, int samples,
                             oct_error *error) {
    glBindFramebuffer(GL_FRAMEBUFFER, atlas->sums.framebuffer);
    for (int texture = 0; texture < OCT_GL_SUM_TEXELS; texture++) {
        if (!is_used(batch, texture))
            continue;
        glReadBuffer(GL_COLOR_ATTACHMENT0 + (GLenum)texture);
        glReadPixels(0, 0, OCT_TILE_SIDE, batch->tile_count * OCT_TILE_SIDE, GL_RGBA, GL_FLOAT,
                     atlas->texels);
        copy_texels(atlas, batch, texture, true);
    }
    const bool ok = oct_gl_check(error);
    if (!ok) {
        memset(atlas->texels, 0, atlas_bytes(batch->tile_count));
        for (int texture = 0; texture < OCT_GL_SUM_TEXELS; texture++)
            copy_texels(atlas, batch, texture, true);
    }
    for (int i = 0; i < batch->tile_count; i++)
        batch->film->tile_samples[batch->first_tile + i] = ok ? samples : 0;
    return ok;
}
