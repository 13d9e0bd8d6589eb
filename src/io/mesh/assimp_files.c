// Assimp opens no file itself: it is given the tidied input, and side files from
// io/mesh/side_file.h.
#include "io/mesh/assimp.h"
#include "io/mesh/side_file.h"
#include "io/mesh/subprocess.h"
#include "os/file.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

typedef struct files {
    const oct_assimp_request *request;
    const oct_context *context;
    char name[OCT_MAX_FILE_NAME + 16]; // by which Assimp knows the input
    oct_tidy input;
    oct_error missing; // the first side file that could not be read
    char last_missing[OCT_MAX_PATH];
} files;

typedef struct open_file {
    struct aiFile calls;
    char *data;
    size_t size, position;
    bool owns_data;
} open_file;

static size_t read_items(struct aiFile *file, char *buffer, size_t size, size_t count) {
    open_file *f = (open_file *)file;
    const size_t left = size ? (f->size - f->position) / size : 0;
    count = count < left ? count : left;
    if (count)
        memcpy(buffer, f->data + f->position, size * count);
    f->position += size * count;
    return count;
}

static size_t tell(struct aiFile *file) {
    return ((open_file *)file)->position;
}

static size_t size_of(struct aiFile *file) {
    return ((open_file *)file)->size;
}

static enum aiReturn seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    open_file *f = (open_file *)file;
    const size_t base = origin == aiOrigin_SET ? 0 : origin == aiOrigin_CUR ? f->position : f->size;
    if (base + offset > f->size)
        return aiReturn_FAILURE;
    f->position = base + offset;
    return aiReturn_SUCCESS;
}

static bool is_obj(const files *all) {
    return all->request->kind->tidy == oct_tidy_obj;
}

// Failing to open an OBJ's materials, Assimp tries the OBJ's own name, which is worth no warning.
static void note_missing(files *all, const char *name, const oct_error *cause) {
    const char *base = oct_path_name(name);
    const bool is_guess = *all->last_missing && strlen(base) == strlen(all->name) &&
                          strncmp(base, all->name, strlen(base) - strlen("mtl")) == 0;
    if (is_obj(all) && !is_guess && strcmp(base, all->last_missing) != 0)
        oct_warn(all->context, "left out the materials in \"%s\": %s", name, cause->message);
    if (!is_obj(all) && !*all->missing.message)
        oct_fail(&all->missing, OCTRAY_BAD_DATA, " (\"%.400s\": %.400s)", name, cause->message);
    snprintf(all->last_missing, sizeof all->last_missing, "%s", base);
}

static bool read_side_file(files *all, const char *name, oct_tidy *content) {
    oct_input input;
    oct_error cause;
    bool ok = oct_side_file_open(&input, all->request->input->name, name, &cause);
    if (ok) {
        oct_subprocess_allow(input.size);
        ok = oct_tidy_run(content, is_obj(all) ? oct_tidy_mtl : NULL, &input, &cause);
        oct_input_close(&input);
    }
    if (!ok)
        note_missing(all, name, &cause);
    return ok;
}

static struct aiFile *open_by_name(struct aiFileIO *io, const char *name, const char *mode) {
    files *all = (files *)io->UserData;
    const bool is_input = strcmp(name, all->name) == 0;
    oct_tidy content = is_input ? all->input : (oct_tidy){0};
    open_file *file = *mode == 'r' ? malloc(sizeof *file) : NULL;
    if (!file || (!is_input && !read_side_file(all, name, &content))) {
        free(file);
        return NULL;
    }
    *file = (open_file){
        {.ReadProc = read_items, .TellProc = tell, .FileSizeProc = size_of, .SeekProc = seek},
        content.bytes.items,
        content.bytes.count,
        .owns_data = !is_input};
    return &file->calls;
}

static void close_file(struct aiFileIO *io, struct aiFile *file) {
    (void)io;
    open_file *f = (open_file *)file;
    if (f && f->owns_data)
        free(f->data);
    free(f);
}

// The extension chooses Assimp's reader, and the rest finds side files of the same name.
static void name_input(files *all) {
    const char *path = all->request->input->name, *extension = all->request->kind->extension;
    const char *base = oct_path_name(path);
    const bool is_right = !extension || oct_path_has_extension(base, extension);
    snprintf(all->name, sizeof all->name, "%.*s%s", OCT_MAX_FILE_NAME, base,
             is_right ? "" : extension);
}

static const struct aiScene *fail_as_assimp(const files *all, oct_error *error) {
    char cause[400];
    snprintf(cause, sizeof cause, "%s", aiGetErrorString());
    for (char *c = cause; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = ' ';
    for (char *end = cause + strlen(cause); end > cause && strchr(" .", end[-1]);)
        *--end = 0;
    if (strstr(cause, "bad_alloc"))
        oct_fail(error, OCTRAY_NO_MEMORY,
                 "the file is damaged, or too large for the memory that is left");
    else
        oct_fail(error, OCTRAY_BAD_DATA, "cannot read the mesh: %s%s",
                 *cause ? cause : "it is damaged", all->missing.message);
    return NULL;
}

const struct aiScene *oct_assimp_parse(const oct_assimp_request *request,
                                       const oct_context *context, oct_error *error) {
    files all = {.request = request, .context = context, .input.context = context};
    name_input(&all);
    const size_t size = request->input->size;
    oct_subprocess_allow(request->kind->is_slow ? 10 * size + ((size_t)4 << 20) : size);
    if (!oct_tidy_run(&all.input, request->kind->tidy, request->input, error))
        return NULL;
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION,
                               request->keeps_axes);
    struct aiFileIO io = {open_by_name, close_file, (char *)&all};
    const unsigned steps =
        aiProcess_Triangulate | aiProcess_GenUVCoords | aiProcess_TransformUVCoords;
    const struct aiScene *scene = aiImportFileExWithProperties(all.name, steps, &io, settings);
    aiReleasePropertyStore(settings);
    free(all.input.bytes.items);
    return scene && scene->mRootNode ? scene : fail_as_assimp(&all, error);
}
