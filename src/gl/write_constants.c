// A build tool: writes the C constants that the shaders need as constants.glsl.
#include "base/color.h"
#include "gl/layout.h"
#include "render/integrator/transport.h"
#include "scene/material.h"
#include "trace/dda.h"

#include <ctype.h>
#include <stdio.h>

#define INT_AS(name, value) printf("#define %s %d\n", name, (int)(value))
#define INT(name) INT_AS(#name, name)
#define UINT(name) printf("#define %s %#xu\n", #name, (unsigned)(name))
#define FLOAT(name) printf("#define %s (%.9e)\n", #name, (double)(name))
#define MATERIAL(field, ...) write_material_field(#field, offsetof(oct_material, field));

static void write_tree(void) {
    INT(OCT_WORLD_LEVEL);
    INT(OCT_NODE_UNITS);
    UINT(OCT_WORD_TERMINAL);
    UINT(OCT_WORD_MERGED_UP);
    UINT(OCT_WORD_PAYLOAD);
    INT(OCT_WORD_WIDTH_SHIFT);
    INT(OCT_WORD_MERGED_SHIFT);
    INT(OCT_RAY_CELL_LIMIT);
    INT(OCT_FACE_POS_Z);
    INT(OCT_FACE_NONE);
    FLOAT(OCT_DDA_START);
    FLOAT(OCT_DDA_MIN_STEP);
}

// Defines MATERIAL_FIELD, the index among a material's floats.
static void write_material_field(const char *field, size_t offset) {
    printf("#define MATERIAL_");
    while (*field)
        putchar(toupper(*field++));
    printf(" %zu\n", offset / sizeof(float));
}

static void write_materials(void) {
    INT_AS("MATERIAL_FLOATS", sizeof(oct_material) / sizeof(float));
    OCT_MATERIAL_PARAMETERS(MATERIAL)
    printf("#define LOBE_LOSS_FACTORS mat4(");
    for (int i = 0; i < 16; i++)
        printf("%.9e%s", lobe_loss_factors[i / 4][i % 4], i < 15 ? ", " : ")\n");
}

static void write_transport(void) {
    INT(USE_PIXEL);
    INT(USE_LENS);
    INT(USE_DIRECTION);
    INT(USE_LOBE);
    INT(USE_ROULETTE);
    INT(USE_SUN);
    INT(USE_SKY_CELL);
    INT(USE_SKY_POINT);
    INT(USE_LAMP_FACE);
    INT(USE_LAMP_POINT);
    INT(USE_COUNT);
    INT(MAX_GLASS_VERTICES);
    INT(MAX_GLASS_FACES);
    INT(LAMP_CANDIDATES);
    FLOAT(MIN_ALPHA);
    FLOAT(MIRROR_ALPHA);
    FLOAT(BROAD_ALPHA);
    FLOAT(ROULETTE_THROUGHPUT);
    FLOAT(UNOCCLUDED_SHARE);
    FLOAT(MAX_LIGHT);
    printf("#define LUMINANCE_WEIGHTS vec3(%.9e, %.9e, %.9e)\n", oct_luminance((float[]){1, 0, 0}),
           oct_luminance((float[]){0, 1, 0}), oct_luminance((float[]){0, 0, 1}));
}

static void write_film(void) {
    INT(OCT_TILE_SIDE);
    INT(OCT_CHANNEL_COVER);
    INT(OCT_CHANNEL_ALBEDO);
    INT(OCT_CHANNEL_NORMAL);
    INT(OCT_CHANNEL_DEPTH);
    INT(OCT_CHANNEL_LIGHT);
    INT(OCT_CHANNEL_LIGHT_SQUARED);
    INT(OCT_CHANNEL_CATCHER);
    INT(OCT_CHANNEL_SHADOW);
    INT(OCT_CHANNEL_CLEAR);
    INT(OCT_CHANNEL_STEPS);
    INT(OCT_CHANNEL_COUNT);
    INT_AS("STATE_TEXELS", OCT_GL_STATE_TEXELS);
    INT_AS("SUM_TEXELS", OCT_GL_SUM_TEXELS);
}

int main(int count, char **arguments) {
    if (count != 2 || !freopen(arguments[1], "w", stdout))
        return 1;
    write_tree();
    write_materials();
    write_transport();
    write_film();
    return fclose(stdout) != 0;
}
