// How the tracing shaders keep a pixel in texels of four words.
#ifndef OCT_GL_LAYOUT_H
#define OCT_GL_LAYOUT_H

#include "render/film.h"

enum {
    OCT_GL_STATE_TEXELS = 8, // a sample under way; OpenGL 3.3 promises no more outputs
    OCT_GL_SUM_TEXELS = (OCT_CHANNEL_COUNT + 3) / 4, // the film's channels, in order
};

#endif
