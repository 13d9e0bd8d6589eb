// Assimp's materials and textures as paints.
#include "base/image.h"
#include "base/strings.h"
#include "io/mesh/assimp.h"
#include "io/mesh/subprocess.h"

#include <assimp/material.h>
#include <assimp/scene.h>
#include <stb_image.h>

typedef struct oct_named_texture {
    struct aiString name;
    bool is_read;
    uint32_t index;
} named_texture;

// ---- Textures

static bool decode(oct_texture *texture, const uint8_t *data, size_t size, oct_error *error) {
    if (!stbi_info_from_memory(data, (int)size, &texture->width, &texture->height, NULL))
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "it is not a PNG, JPEG, TGA, BMP, GIF, PSD, HDR or PNM picture");
    if (!oct_image_check_size(texture->width, texture->height, error))
        return false;
    oct_subprocess_allow((size_t)texture->width * (size_t)texture->height / 8);
    texture->pixels =
        stbi_load_from_memory(data, (int)size, &texture->width, &texture->height, NULL, 3);
    return texture->pixels ||
           oct_fail(error, OCTRAY_BAD_DATA, "cannot decode it: %s", stbi_failure_reason());
}

static bool copy_embedded(oct_texture *texture, const struct aiTexture *given, oct_error *error) {
    if (given->mHeight == 0)
        return decode(texture, (const uint8_t *)given->pcData, given->mWidth, error);
    if (!oct_image_check_size(given->mWidth, given->mHeight, error))
        return false;
    const size_t count = (size_t)given->mWidth * given->mHeight;
    *texture = (oct_texture){(int)given->mWidth, (int)given->mHeight, malloc(3 * count)};
    for (size_t i = 0; texture->pixels && i < count; i++) {
        const struct aiTexel texel = given->pcData[i];
        memcpy(texture->pixels + 3 * i, (uint8_t[]){texel.r, texel.g, texel.b}, 3);
    }
    return texture->pixels || oct_fail_no_memory(error);
}

static const char *base_name(const char *path) {
    const char *base = path + strlen(path);
    while (base > path && base[-1] != '/' && base[-1] != '\\')
        base--;
    return base;
}

// An embedded texture is named by "*" and its number, or as the file that it came from.
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name) {
    if (*name == '*') {
        const unsigned long index = strtoul(name + 1, NULL, 10);
        return index < scene->mNumTextures ? scene->mTextures[index] : NULL;
    }
    for (unsigned i = 0; i < scene->mNumTextures; i++)
        if (oct_strcasecmp(base_name(scene->mTextures[i]->mFilename.data), base_name(name)) == 0)
            return scene->mTextures[i];
    return NULL;
}

static bool read_texture(const oct_assimp_paints *paints, const char *name, oct_texture *texture,
                         oct_error *error) {
    const struct aiTexture *embedded = find_embedded(paints->scene, name);
    if (embedded)
        return copy_embedded(texture, embedded, error);
    oct_input input;
    if (!oct_side_file_open(&input, paints->request->input->name, name, error))
        return false;
    const bool ok = decode(texture, input.data, input.size, error);
    oct_input_close(&input);
    return ok;
}

// Each is read once. NULL without memory.
static const named_texture *texture_named(oct_assimp_paints *paints, const struct aiString *name) {
    for (size_t i = 0; i < paints->textures.count; i++)
        if (strcmp(paints->textures.items[i].name.data, name->data) == 0)
            return &paints->textures.items[i];
    if (!OCT_LIST_RESERVE(&paints->textures, 1) || !OCT_LIST_RESERVE(&paints->mesh->textures, 1))
        return NULL;
    named_texture *added = &paints->textures.items[paints->textures.count++];
    *added = (named_texture){*name, .index = (uint32_t)paints->mesh->textures.count};
    oct_error cause;
    added->is_read =
        read_texture(paints, name->data, &paints->mesh->textures.items[added->index], &cause);
    paints->mesh->textures.count += added->is_read;
    if (!added->is_read)
        oct_warn(paints->context, "left out the texture \"%s\": %s", name->data, cause.message);
    return added;
}

static oct_wrap wrap_of(enum aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Wrap     ? OCT_WRAP_REPEAT
           : mode == aiTextureMapMode_Mirror ? OCT_WRAP_MIRROR
                                             : OCT_WRAP_CLAMP;
}

// False without memory.
static bool find_texture(oct_assimp_paints *paints, const struct aiMesh *part, oct_paint *paint,
                         unsigned *channel) {
    const struct aiMaterial *material = paints->scene->mMaterials[part->mMaterialIndex];
    const enum aiTextureType type = aiGetMaterialTextureCount(material, aiTextureType_DIFFUSE)
                                        ? aiTextureType_DIFFUSE
                                        : aiTextureType_BASE_COLOR;
    struct aiString name;
    enum aiTextureMapMode modes[3] = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap};
    if (aiGetMaterialTexture(material, type, 0, &name, NULL, channel, NULL, NULL, modes, NULL) !=
            aiReturn_SUCCESS ||
        name.length == 0)
        return true;
    if (*channel >= AI_MAX_NUMBER_OF_TEXTURECOORDS || !part->mTextureCoords[*channel])
        *channel = 0;
    if (!part->mTextureCoords[*channel])
        return true;
    const named_texture *texture = texture_named(paints, &name);
    if (!texture)
        return false;
    paint->uses_texture = texture->is_read;
    paint->texture = texture->index;
    paint->wrap[0] = wrap_of(modes[0]);
    paint->wrap[1] = wrap_of(modes[1]);
    return true;
}

// ---- Colours

// Where a file has no colour, Assimp makes up a material, in a gray that depends on the format.
static bool is_made_up(const struct aiMaterial *material, struct aiColor4D color) {
    struct aiString name;
    const bool is_named = aiGetMaterialString(material, AI_MATKEY_NAME, &name) == aiReturn_SUCCESS;
    return color.r == color.g && color.g == color.b &&
           (!is_named || strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) == 0);
}

// Outside glTF a texture or the vertices' colours replace the material's, which is often left at an
// arbitrary gray or black.
static void find_color(const struct aiMaterial *material, bool is_gltf, oct_paint *paint) {
    struct aiColor4D color = {1, 1, 1, 1};
    if (!is_gltf && (paint->uses_texture || paint->uses_vertex_colors)) {
        paint->uses_vertex_colors = !paint->uses_texture;
    } else if (aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &color) != aiReturn_SUCCESS ||
               (!is_gltf && is_made_up(material, color))) {
        color.r = color.g = color.b = is_gltf ? 1 : (OCT_MESH_GRAY & 255) / 255.0F;
    }
    memcpy(paint->color, (float[]){color.r, color.g, color.b}, sizeof paint->color);
    paint->is_linear = is_gltf;
}

bool oct_assimp_add_paint(oct_assimp_paints *paints, unsigned part, unsigned *uv_channel,
                          oct_error *error) {
    const struct aiScene *scene = paints->scene;
    const struct aiMesh *source = scene->mMeshes[part];
    oct_paint paint = {.color = {1, 1, 1}, .uses_vertex_colors = source->mColors[0]};
    *uv_channel = 0;
    if (source->mMaterialIndex < scene->mNumMaterials) {
        if (!find_texture(paints, source, &paint, uv_channel))
            return oct_fail_no_memory(error);
        find_color(scene->mMaterials[source->mMaterialIndex], paints->request->kind->is_gltf,
                   &paint);
    }
    return OCT_LIST_ADD(&paints->mesh->paints, paint) || oct_fail_no_memory(error);
}
