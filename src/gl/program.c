#include "gl/program.h"

#include <stddef.h>

static bool attach(GLuint program, GLenum kind, const char *source, oct_error *error) {
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled)
        glAttachShader(program, shader);
    else
        glGetShaderInfoLog(shader, sizeof error->message, NULL, error->message);
    glDeleteShader(shader);
    return compiled;
}

static bool link_program(GLuint program, oct_error *error) {
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked)
        glGetProgramInfoLog(program, sizeof error->message, NULL, error->message);
    return linked;
}

GLuint oct_gl_program_create(const char *name, const char *vertex_source,
                             const char *fragment_source, oct_error *error) {
    const GLuint program = glCreateProgram();
    *error = (oct_error){.code = OCTRAY_SYSTEM_FAILED};
    if (attach(program, GL_VERTEX_SHADER, vertex_source, error) &&
        attach(program, GL_FRAGMENT_SHADER, fragment_source, error) && link_program(program, error))
        return program;
    glDeleteProgram(program);
    oct_fail_in(error, "the OpenGL driver refused the shader %s", name);
    return 0;
}
