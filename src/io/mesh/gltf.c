// glTF 2.0. It is written in binary, as one mesh with a primitive for each material and linear
// vertex colours. Those do not tint emitted light, so a lamp takes a primitive for each colour.
#include "io/mesh/common.h"

#include "base/color.h"

#include <stdlib.h>

enum {
    VERTEX_BYTES = 32, // a position, a normal, and RGBA of 16 bits each
    NORMAL_OFFSET = 12,
    COLOR_OFFSET = 24,
    QUAD_VERTEX_BYTES = 4 * VERTEX_BYTES,
    QUAD_INDEX_BYTES = 6 * 4,
    MAX_PRIMITIVES = 4096,
};
enum { UINT16 = 5123, UINT32 = 5125, FLOAT = 5126, VERTICES = 34962, INDICES = 34963 };

_Static_assert((uint64_t)OCT_MAX_QUADS *(QUAD_VERTEX_BYTES + QUAD_INDEX_BYTES) < 3ULL << 30,
               "a GLB file's length takes 32 bits");

typedef struct glb_primitive {
    size_t first, count; // of the quads
    const oct_material *material;
} glb_primitive;

typedef struct glb_writer {
    const oct_surface *surface;
    glb_primitive primitives[MAX_PRIMITIVES];
    size_t count, max_quads;
} glb_writer;

// Lamps whose values agree but for the lowest `spare_bits` share a primitive.
static bool find_primitives(glb_writer *file, int spare_bits) {
    const oct_quads *quads = &file->surface->quads;
    file->count = file->max_quads = 0;
    for (size_t i = 0; i < quads->count; i++) {
        const oct_value value = quads->items[i].value;
        const oct_material *material =
            &file->surface->job->scene->materials[oct_value_material(value)];
        const int shift = material->emission > 0 ? spare_bits : 24;
        if (i == 0 || (value ^ quads->items[i - 1].value) >> shift) {
            if (file->count == MAX_PRIMITIVES)
                return false;
            file->primitives[file->count++] = (glb_primitive){i, 0, material};
        }
        if (++file->primitives[file->count - 1].count > file->max_quads)
            file->max_quads++;
    }
    return true;
}

// ---- The JSON

static void put_extensions(FILE *json, const oct_material *material, bool is_shiny) {
    const bool is_bare = material->metallic == 0 && material->transparency == 0;
    fprintf(json, "\"extensions\":{\"KHR_materials_specular\":{\"specularFactor\":%g}",
            is_bare ? material->gloss : 1);
    if (is_shiny)
        fprintf(json, ",\"KHR_materials_ior\":{\"ior\":%g}", material->ior);
    if (oct_material_is_glass(material))
        fprintf(json, ",\"KHR_materials_transmission\":{\"transmissionFactor\":%g}",
                material->transparency);
    if (material->emission > 1)
        fprintf(json, ",\"KHR_materials_emissive_strength\":{\"emissiveStrength\":%g}",
                material->emission);
    putc('}', json);
}

static void put_emission(FILE *json, const glb_writer *file, const glb_primitive *part) {
    double sum[3] = {0};
    for (size_t i = part->first; i < part->first + part->count; i++) {
        float linear[3];
        oct_color_to_linear(file->surface->quads.items[i].value, linear);
        for (int channel = 0; channel < 3; channel++)
            sum[channel] += linear[channel];
    }
    const double share = fmin(part->material->emission, 1) / (double)part->count;
    fprintf(json, "\"emissiveFactor\":[%g,%g,%g],", sum[0] * share, sum[1] * share, sum[2] * share);
}

static void put_material(FILE *json, const glb_writer *file, const glb_primitive *part) {
    const oct_material *material = part->material;
    const bool is_shiny =
        material->metallic > 0 || material->gloss > 0 || material->transparency > 0;
    const char *kind = material->emission > 0            ? "lamp"
                       : oct_material_is_glass(material) ? "glass"
                       : material->metallic > 0          ? "metal"
                       : is_shiny                        ? "glossy"
                                                         : "diffuse";
    fprintf(json,
            "{\"name\":\"%s %td\","
            "\"pbrMetallicRoughness\":{\"metallicFactor\":%g,\"roughnessFactor\":%g},",
            kind, part - file->primitives, material->metallic, is_shiny ? material->roughness : 1);
    if (material->emission > 0)
        put_emission(json, file, part);
    put_extensions(json, material, is_shiny);
    putc('}', json);
}

static void put_primitive(FILE *json, const glb_writer *file, const glb_primitive *part) {
    const ptrdiff_t index = part - file->primitives;
    fprintf(json,
            "{\"attributes\":{\"POSITION\":%td,\"NORMAL\":%td,\"COLOR_0\":%td},"
            "\"indices\":%td,\"material\":%td}",
            4 * index, 4 * index + 1, 4 * index + 2, 4 * index + 3, index);
}

static void put_bounds(FILE *json, const oct_surface *surface, const glb_primitive *part) {
    float ends[2][3] = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (size_t i = part->first; i < part->first + part->count; i++) {
        for (int corner = 0; corner < 4; corner += 2) {
            const oct_point at =
                oct_to_file_axes(surface, oct_quad_corner(&surface->quads.items[i], corner));
            for (int axis = 0; axis < 3; axis++) {
                const float place = (float)(at.axis[axis] * surface->scale);
                ends[0][axis] = fminf(ends[0][axis], place);
                ends[1][axis] = fmaxf(ends[1][axis], place);
            }
        }
    }
    for (int end = 0; end < 2; end++)
        fprintf(json, ",\"%s\":[%.17g,%.17g,%.17g]", end ? "max" : "min", ends[end][0],
                ends[end][1], ends[end][2]);
}

static void begin_attribute(FILE *json, const glb_primitive *part, size_t offset, int type,
                            int size) {
    fprintf(json,
            "{\"bufferView\":0,\"byteOffset\":%zu,\"count\":%zu,\"componentType\":%d,"
            "\"type\":\"VEC%d\"",
            part->first * QUAD_VERTEX_BYTES + offset, 4 * part->count, type, size);
}

// Indices count from a primitive's first vertex, so all primitives can share one list of them.
static void put_accessors(FILE *json, const glb_writer *file, const glb_primitive *part) {
    begin_attribute(json, part, 0, FLOAT, 3);
    put_bounds(json, file->surface, part);
    fputs("},", json);
    begin_attribute(json, part, NORMAL_OFFSET, FLOAT, 3);
    fputs("},", json);
    begin_attribute(json, part, COLOR_OFFSET, UINT16, 4);
    fprintf(json,
            ",\"normalized\":true},"
            "{\"bufferView\":1,\"count\":%zu,\"componentType\":%d,\"type\":\"SCALAR\"}",
            6 * part->count, UINT32);
}

static void put_list(FILE *json, const char *name, const glb_writer *file,
                     void (*put)(FILE *json, const glb_writer *file, const glb_primitive *part)) {
    fprintf(json, "\"%s\":[", name);
    for (size_t i = 0; i < file->count; i++) {
        put(json, file, &file->primitives[i]);
        putc(i + 1 < file->count ? ',' : ']', json);
    }
}

static void put_json(FILE *json, const glb_writer *file) {
    fputs("{\"asset\":{\"version\":\"2.0\",\"generator\":\"octray\"},\"scene\":0,", json);
    if (file->count == 0) {
        fputs("\"scenes\":[{}]}", json);
        return;
    }
    fputs("\"extensionsUsed\":[\"KHR_materials_specular\",\"KHR_materials_ior\","
          "\"KHR_materials_transmission\",\"KHR_materials_emissive_strength\"],"
          "\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"name\":\"voxels\",\"mesh\":0}],\"meshes\":[{",
          json);
    put_list(json, "primitives", file, put_primitive);
    fputs("}],", json);
    put_list(json, "materials", file, put_material);
    putc(',', json);
    put_list(json, "accessors", file, put_accessors);
    const size_t vertex_bytes = file->surface->quads.count * QUAD_VERTEX_BYTES;
    const size_t index_bytes = file->max_quads * QUAD_INDEX_BYTES;
    fprintf(json,
            ",\"bufferViews\":[{\"buffer\":0,\"byteLength\":%zu,\"byteStride\":%d,\"target\":%d},"
            "{\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu,\"target\":%d}],"
            "\"buffers\":[{\"byteLength\":%zu}]}",
            vertex_bytes, VERTEX_BYTES, VERTICES, vertex_bytes, index_bytes, INDICES,
            vertex_bytes + index_bytes);
}

// ---- The file

static void put_vertices(FILE *stream, const oct_surface *surface, const oct_quad *quad) {
    float linear[3];
    oct_color_to_linear(quad->value, linear);
    for (int corner = 0; corner < 4; corner++) {
        oct_put_point(stream, oct_to_file_axes(surface, oct_quad_corner(quad, corner)),
                      surface->scale);
        oct_put_point(stream, oct_to_file_axes(surface, oct_quad_normal(quad)), 1);
        for (int channel = 0; channel < 3; channel++)
            oct_stream_put(stream, (uint32_t)lrintf(linear[channel] * UINT16_MAX), 2);
        oct_stream_put(stream, UINT16_MAX, 2);
    }
}

static void put_chunks(FILE *stream, const glb_writer *file, const oct_memory_stream *json) {
    enum { HEADER_BYTES = 12, CHUNK_HEADER_BYTES = 8 };
    const oct_quads *quads = &file->surface->quads;
    const size_t text_bytes = (json->size + 3) / 4 * 4;
    const size_t data_bytes = quads->count * QUAD_VERTEX_BYTES + file->max_quads * QUAD_INDEX_BYTES;
    const size_t headers = HEADER_BYTES + CHUNK_HEADER_BYTES * (data_bytes > 0 ? 2 : 1);
    fputs("glTF", stream);
    oct_stream_put(stream, 2, 4);
    oct_stream_put(stream, (uint32_t)(headers + text_bytes + data_bytes), 4);
    oct_stream_put(stream, (uint32_t)text_bytes, 4);
    fprintf(stream, "JSON%-*s", (int)text_bytes, json->bytes);
    if (data_bytes == 0)
        return;
    oct_stream_put(stream, (uint32_t)data_bytes, 4);
    fwrite("BIN", 1, sizeof "BIN", stream);
    for (size_t i = 0; i < quads->count; i++)
        put_vertices(stream, file->surface, &quads->items[i]);
    static const uint32_t corners[6] = {0, 1, 2, 0, 2, 3};
    for (uint32_t i = 0; i < 6 * file->max_quads; i++)
        oct_stream_put(stream, i / 6 * 4 + corners[i % 6], 4);
}

static bool put_glb(oct_surface *surface, oct_error *error) {
    glb_writer *file = malloc(sizeof *file);
    if (!file)
        return oct_fail_no_memory(error);
    file->surface = surface;
    if (!find_primitives(file, 0)) {
        oct_warn(surface->job->context,
                 "the lamps have over %d colours, so each material's shine in their mean colour",
                 MAX_PRIMITIVES - OCT_MAX_MATERIALS);
        find_primitives(file, 24);
    }
    oct_memory_stream json;
    bool ok = oct_memory_stream_open(&json, error);
    if (ok) {
        put_json(json.stream, file);
        ok = oct_memory_stream_close(&json, error);
    }
    if (ok) {
        put_chunks(surface->stream, file, &json);
        oct_warn_of_density(surface);
    }
    free(json.bytes);
    free(file);
    return ok;
}

static bool write_glb(const oct_write_job *job, FILE *stream, oct_error *error) {
    const oct_surface_format format = {
        .is_y_up = true, .has_glass = true, .units_per_metre = 1, .write = put_glb};
    return oct_write_surface(job, &format, stream, error);
}

const oct_format oct_glb_format = {
    .extensions = ".glb",
    .title = "binary glTF",
    .mime_type = "model/gltf-binary",
    .group = OCT_MESH_FORMATS,
    .matches = oct_glb_matches,
    .read = oct_mesh_file_read,
    .write = write_glb,
    .takes = OCT_TAKES_MESH_OPTIONS,
    .keeps = OCT_KEEPS_COLORS | OCT_KEEPS_MATERIALS | OCT_KEEPS_CELL_SIZE,
};

const oct_format oct_gltf_format = {
    .extensions = ".gltf",
    .title = "glTF",
    .mime_type = "model/gltf+json",
    .group = OCT_MESH_FORMATS,
    .read = oct_mesh_file_read,
    .takes = OCT_TAKES_MESH_OPTIONS,
};
