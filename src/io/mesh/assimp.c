// Flattens Assimp's tree of nodes into one mesh.
#include "io/mesh/assimp.h"

#include "io/mesh/subprocess.h"
#include "mesh/voxelize/lattice.h"

#include <assimp/scene.h>

// In doubles, so that a small part keeps its shape under a large translation.
typedef struct node_transform {
    double rows[3][4];
} node_transform;

typedef struct flattener {
    oct_mesh *mesh;
    const struct aiScene *scene;
    unsigned *uv_channels; // by part
    size_t other_faces;    // points and lines
    oct_error *error;
} flattener;

static node_transform transform_within(const node_transform *outer, const struct aiMatrix4x4 *m) {
    const float inner[4][4] = {{m->a1, m->a2, m->a3, m->a4},
                               {m->b1, m->b2, m->b3, m->b4},
                               {m->c1, m->c2, m->c3, m->c4},
                               {0, 0, 0, 1}};
    node_transform product = {0};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            for (int k = 0; k < 4; k++)
                product.rows[row][column] += outer->rows[row][k] * inner[k][column];
    return product;
}

static bool is_mirror(const node_transform *t) {
    const oct_vec3 normal = oct_vec3_cross(oct_vec3_from(t->rows[1]), oct_vec3_from(t->rows[2]));
    return oct_vec3_dot(oct_vec3_from(t->rows[0]), normal) < 0;
}

// Some OBJ files count their vertices' colours up to 255.
static float color_scale(const struct aiMesh *part) {
    for (unsigned i = 0; part->mColors[0] && i < part->mNumVertices; i++) {
        const struct aiColor4D c = part->mColors[0][i];
        if (c.r > 16 || c.g > 16 || c.b > 16)
            return 1.0F / 255;
    }
    return 1;
}

static void add_vertices(flattener *f, unsigned index, const node_transform *t) {
    const struct aiMesh *part = f->scene->mMeshes[index];
    const struct aiVector3D *uvs = part->mTextureCoords[f->uv_channels[index]];
    const float scale = color_scale(part);
    for (unsigned i = 0; i < part->mNumVertices; i++) {
        oct_vertex vertex = {.uv = {uvs ? uvs[i].x : 0, uvs ? uvs[i].y : 0}};
        const struct aiVector3D p = part->mVertices[i];
        for (int axis = 0; axis < 3; axis++) {
            const double *row = t->rows[axis];
            vertex.position[axis] = row[0] * p.x + row[1] * p.y + row[2] * p.z + row[3];
        }
        if (part->mColors[0]) {
            const struct aiColor4D c = part->mColors[0][i];
            memcpy(vertex.color, (float[]){c.r * scale, c.g * scale, c.b * scale},
                   sizeof vertex.color);
        }
        f->mesh->vertices.items[f->mesh->vertices.count++] = vertex;
    }
}

static bool add_part(flattener *f, unsigned index, const node_transform *t) {
    const struct aiMesh *part = f->scene->mMeshes[index];
    const uint32_t first = (uint32_t)f->mesh->vertices.count;
    add_vertices(f, index, t);
    const int second = is_mirror(t) ? 2 : 1;
    for (unsigned i = 0; i < part->mNumFaces; i++) {
        const unsigned *corners = part->mFaces[i].mIndices;
        if (part->mFaces[i].mNumIndices != 3) {
            f->other_faces++;
            continue;
        }
        for (int corner = 0; corner < 3; corner++)
            if (corners[corner] >= part->mNumVertices)
                return oct_fail(f->error, OCTRAY_BAD_DATA,
                                "a face has vertex %u, and there are only %u", corners[corner],
                                part->mNumVertices);
        f->mesh->triangles.items[f->mesh->triangles.count++] = (oct_triangle){
            {first + corners[0], first + corners[second], first + corners[3 - second]}, index};
    }
    return true;
}

static bool add_node(flattener *f, const struct aiNode *node, const node_transform *outer) {
    const node_transform t = transform_within(outer, &node->mTransformation);
    bool ok = true;
    for (unsigned i = 0; ok && i < node->mNumMeshes; i++)
        ok = add_part(f, node->mMeshes[i], &t);
    for (unsigned i = 0; ok && i < node->mNumChildren; i++)
        ok = add_node(f, node->mChildren[i], &t);
    return ok;
}

// Counts a part once for each node that shows it.
static bool count_node(const struct aiScene *scene, const struct aiNode *node, size_t *vertices,
                       size_t *faces) {
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        if (node->mMeshes[i] >= scene->mNumMeshes)
            return false;
        *vertices += scene->mMeshes[node->mMeshes[i]]->mNumVertices;
        *faces += scene->mMeshes[node->mMeshes[i]]->mNumFaces;
    }
    for (unsigned i = 0; i < node->mNumChildren; i++)
        if (!count_node(scene, node->mChildren[i], vertices, faces))
            return false;
    return true;
}

static bool flatten(flattener *f) {
    size_t vertices = 0, faces = 0;
    if (!count_node(f->scene, f->scene->mRootNode, &vertices, &faces))
        return oct_fail(f->error, OCTRAY_BAD_DATA, "a node shows a mesh that is not in the file");
    if (faces > OCT_MAX_FACES || vertices > UINT32_MAX)
        return oct_fail(f->error, OCTRAY_OVER_LIMIT, "the mesh has more than %d triangles",
                        OCT_MAX_FACES);
    oct_subprocess_allow(vertices / 2 + faces / 2);
    if (!OCT_LIST_RESERVE(&f->mesh->vertices, vertices) ||
        !OCT_LIST_RESERVE(&f->mesh->triangles, faces))
        return oct_fail(f->error, OCTRAY_NO_MEMORY, "out of memory for its %zu triangles", faces);
    if (!add_node(f, f->scene->mRootNode, &(node_transform){{{1}, {0, 1}, {0, 0, 1}}}))
        return false;
    return f->mesh->triangles.count > 0 ||
           oct_fail(f->error, OCTRAY_BAD_DATA, "it has no triangles%s",
                    vertices ? ", only points or lines" : "");
}

static int32_t stated_integer(const struct aiMetadata *data, const char *key, int32_t otherwise) {
    for (unsigned i = 0; data && i < data->mNumProperties; i++)
        if (strcmp(data->mKeys[i].data, key) == 0 && data->mValues[i].mType == AI_INT32)
            return *(const int32_t *)data->mValues[i].mData;
    return otherwise;
}

// FBX states its up axis, which Assimp passes on without turning the scene.
static oct_up up_axis(const struct aiScene *scene, oct_up fallback) {
    const int32_t axis = stated_integer(scene->mMetaData, "UpAxis", -1);
    const bool is_negative = stated_integer(scene->mMetaData, "UpAxisSign", 1) < 0;
    return axis < 0 || axis > 2 ? fallback
                                : (oct_up)((is_negative ? OCT_UP_MINUS_X : OCT_UP_X) + axis);
}

bool oct_assimp_import(oct_mesh *mesh, oct_up *up, const oct_assimp_request *request,
                       const oct_context *context, oct_error *error) {
    const struct aiScene *scene = oct_assimp_parse(request, context, error);
    if (!scene)
        return false;
    *up = up_axis(scene, request->kind->up);
    flattener f = {mesh, scene, calloc(scene->mNumMeshes + 1, sizeof(unsigned)), 0, error};
    oct_assimp_paints paints = {mesh, scene, request, context, {0}};
    if (!f.uv_channels)
        return oct_fail_no_memory(error);
    bool ok = true;
    for (unsigned i = 0; ok && i < scene->mNumMeshes; i++)
        ok = oct_assimp_add_paint(&paints, i, &f.uv_channels[i], error);
    ok = ok && flatten(&f);
    if (ok && f.other_faces)
        oct_warn(context, "points and lines left out for having no surface: %zu", f.other_faces);
    free(f.uv_channels);
    return ok;
}
