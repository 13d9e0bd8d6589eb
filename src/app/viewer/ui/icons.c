#include "app/viewer/ui/controls.h"

#include <math.h>
#include <stdio.h>

// Drawn icons are laid out on a square from -9 to 9.
typedef struct icon_pen {
    oct_xy middle;
    float unit;
    oct_ui_color color;
} icon_pen;

static oct_xy at(const icon_pen *self, float x, float y) {
    return (oct_xy){self->middle.x + x * self->unit, self->middle.y + y * self->unit};
}

static void line(const icon_pen *self, float x0, float y0, float x1, float y1) {
    oct_ui_draw_line(at(self, x0, y0), at(self, x1, y1), self->color, 1.5F * self->unit);
}

// An alpha of 0 gives the outline.
static void quad(const icon_pen *self, const float corners[8], uint32_t alpha) {
    oct_xy points[4];
    for (int i = 0; i < 4; i++)
        points[i] = at(self, corners[2 * i], corners[2 * i + 1]);
    oct_ui_draw_polygon(points, 4, alpha ? oct_ui_with_alpha(self->color, alpha) : self->color,
                        alpha ? 0 : 1.4F * self->unit);
}

static void disc(const icon_pen *self, float x, float y, float radius, uint32_t alpha) {
    oct_ui_draw_circle(at(self, x, y), radius * self->unit, oct_ui_with_alpha(self->color, alpha),
                       0);
}

static void cube(const icon_pen *self) {
    quad(self, (float[]){0, -8.5F, 7.5F, -4.5F, 0, -0.5F, -7.5F, -4.5F}, 255);
    quad(self, (float[]){-7.5F, -4.5F, 0, -0.5F, 0, 8.5F, -7.5F, 4.5F}, 170);
    quad(self, (float[]){0, -0.5F, 7.5F, -4.5F, 7.5F, 4.5F, 0, 8.5F}, 100);
}

static void cube_plus(const icon_pen *self) {
    cube(&(icon_pen){at(self, -2, 2), 0.85F * self->unit, self->color});
    line(self, 3.5F, -6.5F, 9.5F, -6.5F);
    line(self, 6.5F, -9.5F, 6.5F, -3.5F);
}

static void box(const icon_pen *self) {
    quad(self, (float[]){-7.5F, -3.5F, 3.5F, -3.5F, 3.5F, 7.5F, -7.5F, 7.5F}, 80);
    quad(self, (float[]){-7.5F, -3.5F, 3.5F, -3.5F, 3.5F, 7.5F, -7.5F, 7.5F}, 0);
    line(self, -7.5F, -3.5F, -3.5F, -7.5F);
    line(self, -3.5F, -7.5F, 7.5F, -7.5F);
    line(self, 7.5F, -7.5F, 7.5F, 3.5F);
    line(self, 7.5F, 3.5F, 3.5F, 7.5F);
    line(self, 3.5F, -3.5F, 7.5F, -7.5F);
}

static void sphere(const icon_pen *self) {
    disc(self, 0, 0, 8, 130);
    disc(self, -1.2F, -1.2F, 6, 130);
    disc(self, -2.5F, -2.5F, 3, 255);
}

static void stroke(const icon_pen *self) {
    line(self, -6, 6, 6, -6);
    disc(self, -6, 6, 2.5F, 255);
    disc(self, 6, -6, 2.5F, 255);
}

static void bucket(const icon_pen *self) {
    quad(self, (float[]){-2, -6, 5, 1, -2, 8, -9, 1}, 0);
    quad(self, (float[]){-9, 1, -2, 1, 5, 1, -2, 8}, 255);
    line(self, -2, -6, -4.5F, -8.5F);
    quad(self, (float[]){7.5F, 2, 9.3F, 5.6F, 7.5F, 7, 5.7F, 5.6F}, 255);
    disc(self, 7.5F, 6.3F, 2, 255);
}

static void extrude(const icon_pen *self) {
    quad(self, (float[]){0, 0.5F, 9, 4.5F, 0, 8.5F, -9, 4.5F}, 140);
    line(self, 0, 4.5F, 0, -5);
    quad(self, (float[]){0, -9.5F, 4, -4, 0, -4, -4, -4}, 255);
}

static void marquee(const icon_pen *self) {
    static const float dashes[3][2] = {{-8, -4}, {-2, 2}, {4, 8}};
    for (int side = -1; side <= 1; side += 2)
        for (int i = 0; i < 3; i++) {
            const float edge = 7.5F * (float)side;
            line(self, dashes[i][0], edge, dashes[i][1], edge);
            line(self, edge, dashes[i][0], edge, dashes[i][1]);
        }
}

static void layers(const icon_pen *self) {
    quad(self, (float[]){0, -8, 8.5F, -3.5F, 0, 1, -8.5F, -3.5F}, 255);
    for (int i = 0; i < 2; i++) {
        const float y = 3.5F * (float)i;
        line(self, -8, y, 0, y + 4.3F);
        line(self, 0, y + 4.3F, 8, y);
    }
}

static void (*const drawings[])(const icon_pen *) = {
    [OCT_ICON_CUBE] = cube,       [OCT_ICON_CUBE_PLUS] = cube_plus, [OCT_ICON_BOX] = box,
    [OCT_ICON_SPHERE] = sphere,   [OCT_ICON_LINE] = stroke,         [OCT_ICON_BUCKET] = bucket,
    [OCT_ICON_EXTRUDE] = extrude, [OCT_ICON_MARQUEE] = marquee,     [OCT_ICON_LAYERS] = layers,
};

void oct_ui_draw_icon(oct_rect rect, oct_icon icon, oct_ui_color color, const char *name) {
    if (icon != OCT_ICON_NONE && icon < OCT_ICON_FIRST_GLYPH) {
        const oct_xy middle = {roundf(rect.x + rect.width / 2), roundf(rect.y + rect.height / 2)};
        drawings[icon](&(icon_pen){middle, fminf(oct_ui_px(100) / 100, rect.height / 26), color});
    } else if (icon != OCT_ICON_NONE && oct_ui_has_icon_font()) {
        const char utf8[] = {(char)(0xE0 | icon >> 12), (char)(0x80 | (icon >> 6 & 63)),
                             (char)(0x80 | (icon & 63)), 0};
        oct_ui_push_font(OCT_FONT_ICONS);
        oct_ui_draw_text(rect, 0.5F, color, utf8);
        oct_ui_pop_font();
    } else {
        char start[3];
        snprintf(start, sizeof start, "%.2s", name);
        oct_ui_draw_text(rect, 0.5F, color, start);
    }
}
