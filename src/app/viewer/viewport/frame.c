#include "app/viewer/viewport/frame.h"

#include "io/image/png.h"
#include "os/path.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_STEM = 200 };

void oct_frame_free(oct_frame *frame) {
    free(frame->pixels);
    frame->pixels = NULL;
    frame->depths = NULL;
    frame->capacity = 0;
}

static bool resize(oct_frame *frame, oct_extent2d extent) {
    const size_t count = (size_t)extent.width * (size_t)extent.height;
    frame->extent = extent;
    if (frame->pixels && count <= frame->capacity)
        return true;
    oct_frame_free(frame);
    frame->pixels = malloc(count * (sizeof *frame->pixels + sizeof *frame->depths));
    if (!frame->pixels)
        return false;
    frame->depths = (void *)(frame->pixels + count);
    frame->capacity = count;
    return true;
}

bool oct_frame_copy(oct_frame *copy, const oct_frame *frame) {
    if (!resize(copy, frame->extent))
        return false;
    const size_t count = (size_t)frame->extent.width * (size_t)frame->extent.height;
    memcpy(copy->pixels, frame->pixels, count * sizeof *frame->pixels);
    memcpy(copy->depths, frame->depths, count * sizeof *frame->depths);
    return true;
}

static void fill_depths(oct_frame *frame, const oct_film *film) {
    const size_t width = (size_t)frame->extent.width;
    for (size_t y = 0; y < (size_t)frame->extent.height; y++) {
        float *restrict row = frame->depths + y * width;
        const float *cover = film->channels[OCT_CHANNEL_COVER] + y * film->stride;
        const float *depth = film->channels[OCT_CHANNEL_DEPTH] + y * film->stride;
        for (size_t x = 0; x < width; x++)
            row[x] = cover[x] > 0 ? depth[x] : FLT_MAX;
    }
}

bool oct_frame_fill(oct_frame *frame, const oct_image *image, const oct_film *depths,
                    oct_error *error) {
    const size_t count = oct_image_pixel_count(image);
    if (!resize(frame, (oct_extent2d){image->width, image->height}))
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a frame of %dx%d", image->width,
                        image->height);
    uint8_t(*restrict bytes)[4] = frame->pixels;
    float(*restrict values)[4] = image->pixels;
    for (size_t i = 0; i < count; i++)
        for (int channel = 0; channel < 4; channel++)
            bytes[i][channel] = (uint8_t)((int)(values[i][channel] * 510 + 1) >> 1); // rounds
    fill_depths(frame, depths);
    return true;
}

static void find_unused_path(const char *file_name, char path[OCT_FRAME_PATH_BYTES]) {
    const int length = oct_stem_length(file_name);
    const int kept = length < MAX_STEM ? length : MAX_STEM;
    int number = 0;
    do
        snprintf(path, OCT_FRAME_PATH_BYTES, "%.*s-%03d.png", kept, file_name, ++number);
    while (oct_path_is_taken(path));
}

bool oct_frame_save(const oct_frame *frame, const char *file_name, char path[OCT_FRAME_PATH_BYTES],
                    oct_error *error) {
    oct_image image;
    if (!oct_image_create(&image, frame->extent.width, frame->extent.height, error))
        return false;
    for (size_t i = 0; i < oct_image_pixel_count(&image); i++)
        for (int channel = 0; channel < 4; channel++)
            image.pixels[i][channel] = (float)frame->pixels[i][channel] / 255;
    find_unused_path(file_name, path);
    const bool ok = oct_png_write(&image, path, (oct_png_options){0}, error);
    oct_image_free(&image);
    return ok;
}
