#include "gl/buffer_texture.h"

static size_t texel_bytes(GLenum format) {
    return format == GL_R32F ? 4 : format == GL_RG32UI ? 8 : 16;
}

bool oct_gl_buffer_texture_replace(oct_gl_buffer_texture *table, const oct_gl_contents *contents,
                                   size_t kept_bytes, size_t max_texels, oct_error *error) {
    const double megabytes = (double)contents->bytes / (1 << 20);
    const size_t max_bytes = max_texels * texel_bytes(contents->format);
    if (contents->bytes > max_bytes)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "%s would take %.1f MB, and the GPU's limit is %.1f MB", contents->name,
                        megabytes, (double)max_bytes / (1 << 20));

    oct_gl_buffer_texture made = {.bytes = contents->bytes};
    glGenBuffers(1, &made.buffer);
    glBindBuffer(GL_TEXTURE_BUFFER, made.buffer);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)made.bytes, contents->data, GL_STATIC_DRAW);
    if (!oct_gl_check(error)) {
        oct_gl_buffer_texture_free(&made);
        return oct_fail_in(error, "%s would take %.1f MB", contents->name, megabytes);
    }
    if (kept_bytes > 0) {
        glBindBuffer(GL_COPY_READ_BUFFER, table->buffer);
        glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_TEXTURE_BUFFER, 0, 0, (GLsizeiptr)kept_bytes);
    }
    glGenTextures(1, &made.texture);
    glBindTexture(GL_TEXTURE_BUFFER, made.texture);
    glTexBuffer(GL_TEXTURE_BUFFER, contents->format, made.buffer);
    oct_gl_buffer_texture_free(table);
    *table = made;
    return true;
}

void oct_gl_buffer_texture_free(oct_gl_buffer_texture *table) {
    glDeleteTextures(1, &table->texture);
    glDeleteBuffers(1, &table->buffer);
    *table = (oct_gl_buffer_texture){0};
}
