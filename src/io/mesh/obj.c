// Wavefront OBJ. It is written as quads with a material for each value, in an .mtl file, which all
// tools read. If the materials would be too many for an editor, the vertices carry the colours.
#include "io/mesh/common.h"

#include "mesh/extract/weld.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MAX_MTL_MATERIALS = 1024 };

static bool begins_value(const oct_quads *quads, size_t index) {
    return index == 0 || quads->items[index].value != quads->items[index - 1].value;
}

static void put_name(FILE *stream, const char *keyword, oct_value value) {
    fprintf(stream, "%s color_%06" PRIx32, keyword, oct_value_color(value));
    if (oct_value_material(value) > 0)
        fprintf(stream, "_%" PRIu32, oct_value_material(value));
    putc('\n', stream);
}

static void put_channels(FILE *stream, const char *before, oct_value value, double strength) {
    fputs(before, stream);
    for (int shift = 16; shift >= 0; shift -= 8)
        fprintf(stream, " %.5g", (value >> shift & 255) * strength / 255);
    putc('\n', stream);
}

// ---- The materials

static void put_material(FILE *stream, oct_value value, const oct_material *material) {
    put_name(stream, "\nnewmtl", value);
    put_channels(stream, "Kd", value, 1);
    if (material->emission > 0)
        put_channels(stream, "Ke", value, material->emission);
    if (material->metallic == 0 && material->gloss == 0 && material->transparency == 0) {
        fputs("Ks 0 0 0\nillum 1\n", stream);
        return;
    }
    const double smoothness = 1 - material->roughness;
    put_channels(stream, "Ks", material->metallic > 0 ? value : UINT32_MAX, 0.5);
    fprintf(stream, "Ns %g\nNi %g\nPm %g\nPr %g\nillum 2\n", 1000 * smoothness * smoothness,
            material->ior, material->metallic, material->roughness);
    // Most tools only fade the surface, and at 0 it would be gone.
    if (oct_material_is_glass(material))
        fprintf(stream, "d %g\n", 1 - 0.75 * material->transparency);
}

static bool write_mtl(const void *user, FILE *stream, oct_error *error) {
    (void)error;
    const oct_surface *surface = user;
    fputs("# Written by octray\n", stream);
    for (size_t i = 0; i < surface->quads.count; i++) {
        const oct_value value = surface->quads.items[i].value;
        if (begins_value(&surface->quads, i))
            put_material(stream, value, &surface->job->scene->materials[oct_value_material(value)]);
    }
    return true;
}

// Gives the .mtl file's path, unless the values are too many or its name cannot go in an mtllib
// line.
static bool can_use_mtl(const oct_surface *surface, char path[OCT_MAX_PATH]) {
    const char *own = surface->job->path;
    snprintf(path, OCT_MAX_PATH, "%.*smtl", (int)(strlen(own) - strlen("obj")), own);
    for (const char *letter = oct_path_name(path); *letter; letter++)
        if ((unsigned char)*letter < ' ' || *letter == '#' || *letter == '\\')
            return false;
    size_t values = 0;
    for (size_t i = 0; i < surface->quads.count; i++)
        values += begins_value(&surface->quads, i);
    return values <= MAX_MTL_MATERIALS;
}

// ---- The mesh

typedef struct obj_writer {
    const oct_surface *surface;
    bool has_mtl;
    FILE *stream;
} obj_writer;

static void put_vertex(void *user, oct_point vertex, const oct_quad *quad) {
    const obj_writer *to = user;
    const oct_point at = oct_to_file_axes(to->surface, vertex);
    const double scale = to->surface->scale;
    if (scale == 1)
        fprintf(to->stream, "v %d %d %d", at.x, at.y, at.z);
    else
        fprintf(to->stream, "v %.9g %.9g %.9g", at.x * scale, at.y * scale, at.z * scale);
    if (to->has_mtl)
        putc('\n', to->stream);
    else
        put_channels(to->stream, "", quad->value, 1);
}

static void put_faces(const obj_writer *to, const oct_welded *welded) {
    for (int side = 0; side < 6; side++) {
        const oct_quad quad = {.axis = (uint8_t)(side / 2), .is_positive = side % 2};
        const oct_point normal = oct_to_file_axes(to->surface, oct_quad_normal(&quad));
        fprintf(to->stream, "vn %d %d %d\n", normal.x, normal.y, normal.z);
    }
    const oct_quads *quads = &to->surface->quads;
    for (size_t i = 0; i < quads->count; i++) {
        const oct_quad *quad = &quads->items[i];
        if (to->has_mtl && begins_value(quads, i))
            put_name(to->stream, "usemtl", quad->value);
        putc('f', to->stream);
        for (int corner = 0; corner < 4; corner++)
            fprintf(to->stream, " %" PRIu32 "//%d", welded->indices[i][corner] + 1,
                    2 * quad->axis + quad->is_positive + 1);
        putc('\n', to->stream);
    }
}

static void warn_of_materials(const obj_writer *written) {
    const oct_surface *surface = written->surface;
    const oct_quads *quads = &surface->quads;
    if (written->has_mtl)
        oct_warn_of_density(surface);
    else if (quads->count > 0 && (oct_value_material(quads->items[quads->count - 1].value) > 0 ||
                                  !oct_material_is_plain(&surface->job->scene->materials[0])))
        oct_warn(surface->job->context,
                 "the vertices carry the colours, so the scene's materials are not kept");
}

static bool put_obj(oct_surface *surface, oct_error *error) {
    FILE *stream = surface->stream;
    char mtl_path[OCT_MAX_PATH];
    obj_writer to = {surface, can_use_mtl(surface, mtl_path), stream};
    oct_welded welded;
    const bool ok = oct_weld(&surface->quads, !to.has_mtl, &welded, error);
    if (ok) {
        fputs("# Written by octray, y up\n", stream);
        if (to.has_mtl)
            fprintf(stream, "mtllib %s\n", oct_path_name(mtl_path));
        fputs("o voxels\n", stream);
        oct_visit_welded(&surface->quads, &welded, put_vertex, &to);
        put_faces(&to, &welded);
        warn_of_materials(&to);
    }
    free(welded.indices);
    // The old .mtl stays unless the new mesh fits on the disk.
    if (!ok || !to.has_mtl || fflush(stream) != 0 || ferror(stream))
        return ok;
    const oct_handle file = surface->job->file;
    return (!oct_handle_is_open(file) || oct_handle_sync(file, error)) &&
           oct_file_write(mtl_path, write_mtl, surface, error);
}

static bool write_obj(const oct_write_job *job, FILE *stream, oct_error *error) {
    const oct_surface_format format = {
        .is_y_up = true, .has_glass = true, .units_per_metre = 1, .write = put_obj};
    return oct_write_surface(job, &format, stream, error);
}

const oct_format oct_obj_format = {
    .extensions = ".obj",
    .title = "Wavefront",
    .mime_type = "model/obj",
    .group = OCT_MESH_FORMATS,
    .matches = oct_obj_matches,
    .read = oct_mesh_file_read,
    .write = write_obj,
    .takes = OCT_TAKES_MESH_OPTIONS,
    .keeps = OCT_KEEPS_COLORS | OCT_KEEPS_MATERIALS | OCT_KEEPS_CELL_SIZE,
};
