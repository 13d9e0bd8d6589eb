#include "png_builder.h"

static void append(png_structp png, png_bytep bytes, size_t count) {
    put_bytes(png_get_io_ptr(png), bytes, count);
}

const sample *encode_with_text(picture source, const char *keyword, const char *text) {
    static sample file;
    file = (sample){.name = "a.png"};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &file, append, NULL);
    png_set_IHDR(png, info, (uint32_t)source.width, (uint32_t)source.height, source.bits,
                 source.type, source.interlace, 0, 0);
    png_set_gAMA(png, info, 0.7);
    if (source.type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (png_color[]){{0, 0, 0}, {255, 255, 255}}, 2);
        png_set_tRNS(png, info, (png_byte[]){0}, 1, NULL);
    }
    png_write_info(png, info);
    if (source.bytes) {
        for (int i = 0, rows = png_set_interlace_handling(png) * source.height; i < rows; i++)
            png_write_row(png,
                          source.bytes + (size_t)(i % source.height) * png_get_rowbytes(png, info));
        if (keyword)
            png_set_text(png, info,
                         &(png_text){PNG_TEXT_COMPRESSION_zTXt, .key = (char *)keyword,
                                     .text = (char *)text},
                         1);
        png_write_end(png, info);
    } else {
        put_bytes(&file, "\0\0\1\0IDAT", 8);
    }
    png_destroy_write_struct(&png, &info);
    return &file;
}

const sample *encode(picture source) {
    return encode_with_text(source, NULL, NULL);
}
