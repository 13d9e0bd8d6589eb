#include "vox_builder.h"

enum { CHUNK_HEADER = 12, FILE_HEADER = 20 };

static sample file;
static size_t chunk_start;

static void set_int(size_t offset, size_t number) {
    for (int i = 0; i < 4; i++)
        file.data[offset + i] = (uint8_t)(number >> 8 * i);
}

void vox_ints(int count, const int32_t *numbers) {
    for (int i = 0; i < count; i++) {
        put_text(&file, "....");
        set_int(file.size - 4, (uint32_t)numbers[i]);
    }
}

sample *vox_begin(int version) {
    file.name = "sample.vox";
    file.size = 0;
    put_text(&file, "VOX ");
    VOX_INTS(version);
    vox_open_chunk("MAIN");
    return &file;
}

void vox_open_chunk(const char *id) {
    chunk_start = file.size;
    put_text(&file, id);
    VOX_INTS(0, 0);
}

void vox_close_chunk(void) {
    set_int(chunk_start + 4, file.size - chunk_start - CHUNK_HEADER);
    set_int(FILE_HEADER - 4, file.size - FILE_HEADER);
}

void vox_dict(const char *pairs) {
    const size_t start = file.size;
    size_t strings = 0;
    VOX_INTS(0);
    for (; *pairs; strings++) {
        const size_t length = strcspn(pairs, "=,");
        VOX_INTS((int32_t)length);
        put_bytes(&file, pairs, length);
        pairs += length + (pairs[length] != 0);
    }
    set_int(start, strings / 2);
}

void vox_model(oct_point size, int count, const void *records) {
    vox_open_chunk("SIZE");
    vox_ints(3, size.axis);
    vox_close_chunk();
    vox_open_chunk("XYZI");
    VOX_INTS(count);
    put_bytes(&file, records, 4 * (size_t)count);
    vox_close_chunk();
}

void vox_dot(uint8_t index) {
    vox_model((oct_point){{1, 1, 1}}, 1, (uint8_t[]){0, 0, 0, index});
}

void vox_palette(void) {
    vox_open_chunk("RGBA");
    for (int index = 1; index <= 255; index++)
        put_bytes(&file, (uint8_t[]){0, 0, (uint8_t)index, 255}, 4);
    vox_close_chunk();
}

void vox_transform(int id, int child, int layer, const char *attributes, const char *frame) {
    vox_open_chunk("nTRN");
    VOX_INTS(id);
    vox_dict(attributes);
    VOX_INTS(child, -1, layer, 1);
    vox_dict(frame);
    vox_close_chunk();
}

void vox_group(int id, int count, const int32_t *children) {
    vox_open_chunk("nGRP");
    VOX_INTS(id, 0, count);
    vox_ints(count, children);
    vox_close_chunk();
}

void vox_shape(int id, int model) {
    vox_open_chunk("nSHP");
    VOX_INTS(id, 0, 1, model, 0);
    vox_close_chunk();
}

void vox_entry(const char *chunk, int id, const char *pairs) {
    vox_open_chunk(chunk);
    VOX_INTS(id);
    vox_dict(pairs);
    vox_close_chunk();
}
