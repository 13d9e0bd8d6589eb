#include "gl/program.h"

enum { LOG_BYTES = 1024 };

static bool attach(GLuint program, GLenum kind, const char *source, char log[LOG_BYTES]) {
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled)
        glAttachShader(program, shader);
    else
        glGetShaderInfoLog(shader, LOG_BYTES, NULL, log);
    glDeleteShader(shader);
    return compiled;
}

static bool link_program(GLuint program, char log[LOG_BYTES]) {
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked)
        glGetProgramInfoLog(program, LOG_BYTES, NULL, log);
    return linked;
}

GLuint oct_gl_program_create(const char *name, const char *vertex_source,
                             const char *fragment_source, oct_error *error) {
    const GLuint program = glCreateProgram();
    char log[LOG_BYTES] = "";
    if (attach(program, GL_VERTEX_SHADER, vertex_source, log) &&
        attach(program, GL_FRAGMENT_SHADER, fragment_source, log) && link_program(program, log))
        return program;
    glDeleteProgram(program);
    oct_fail(error, OCTRAY_SYSTEM_FAILED, "the OpenGL driver refused the shader %s: %s", name, log);
    return 0;
}
