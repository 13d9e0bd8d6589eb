// Assimp opens no file itself: it is given the rewritten input, and the side files that it names.
#include "io/mesh/assimp.h"

#include "base/strings.h"
#include "io/mesh/subprocess.h"
#include "os/file.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

// ---- Finding side files

#define MAX_BYTES ((size_t)INT_MAX)

typedef struct path_buffer {
    char text[OCT_MAX_PATH];
} path_buffer;

// Gives the path's last part, from `start`, the letter case of the entry that exists.
static bool match_case(path_buffer *p, size_t start) {
    if (oct_file_exists(oct_path_info(p->text)))
        return true;
    path_buffer folder = *p, best = {""};
    memcpy(folder.text + start, ".", 2);
    oct_folder_listing listing;
    if (!oct_folder_open(&listing, folder.text, &(oct_error){0}))
        return false;
    while (oct_folder_next(&listing))
        if (oct_strcasecmp(listing.name, p->text + start) == 0 &&
            strcmp(listing.name, best.text) > 0)
            snprintf(best.text, sizeof best.text, "%s", listing.name);
    oct_folder_close(&listing);
    memcpy(p->text + start, best.text, strlen(best.text));
    return *best.text;
}

static bool find_from(path_buffer *found, const char *folder, size_t length, const char *name) {
    if (length + strlen(name) + 2 > sizeof found->text)
        return false;
    memcpy(found->text, folder, length);
    for (const char *part = name + strspn(name, "/"); *part; part += strspn(part, "/")) {
        const size_t start = length, size = strcspn(part, "/");
        memcpy(found->text + start, part, size);
        found->text[length += size] = 0;
        if (!match_case(found, start))
            return false;
        part += size;
        if (*part)
            found->text[length++] = '/';
    }
    found->text[length] = 0;
    // Reading a pipe, a device or a file of /proc, whose size is 0, might never end.
    const oct_file_info file = oct_path_info(found->text);
    return file.kind == OCT_FILE_REGULAR && file.size > 0;
}

// Tries the whole name, and then less and less of its folders.
static bool find_side_file(path_buffer *found, const char *owner, const char *name) {
    if (*name == '/' && find_from(found, "/", 1, name))
        return true;
    const size_t length = (size_t)(oct_path_name(owner) - owner);
    for (const char *tail = name; tail; tail = *tail ? strchr(tail + 1, '/') : NULL)
        if (find_from(found, owner, length, tail))
            return true;
    return false;
}

static void decode_percents(char *name) {
    char *out = name;
    for (const char *in = name; *in; in++, out++) {
        *out = *in;
        if (*in == '%' && isxdigit((unsigned char)in[1]) && isxdigit((unsigned char)in[2])) {
            *out = (char)strtol((char[]){in[1], in[2], 0}, NULL, 16);
            in += 2;
        }
    }
    *out = 0;
}

bool oct_side_file_open(oct_input *input, const char *owner, const char *name, oct_error *error) {
    path_buffer wanted, found;
    snprintf(wanted.text, sizeof wanted.text, "%s", name + (*name == '"'));
    wanted.text[strcspn(wanted.text, "\"")] = 0;
    for (char *slash = wanted.text; (slash = strchr(slash, '\\'));)
        *slash = '/';
    if (!find_side_file(&found, owner, wanted.text)) {
        decode_percents(wanted.text);
        if (!find_side_file(&found, owner, wanted.text))
            return oct_fail(error, OCTRAY_NOT_FOUND, "there is no such file, or it is empty");
    }
    if (!oct_input_open(input, found.text, error))
        return false;
    input->name = name;
    if (oct_input_peek_all(input, MAX_BYTES, error))
        return true;
    oct_input_close(input);
    return false;
}

// ---- Assimp's file callbacks

typedef struct assimp_files {
    const oct_assimp_request *request;
    const oct_context *context;
    char name[OCT_MAX_FILE_NAME + 16]; // by which Assimp knows the input
    oct_tidy input;
    oct_error missing; // the first side file that could not be read
    char last_missing[OCT_MAX_PATH];
} assimp_files;

typedef struct memory_file {
    struct aiFile calls;
    char *data;
    size_t size, position;
    bool owns_data;
} memory_file;

static size_t read_items(struct aiFile *file, char *buffer, size_t size, size_t count) {
    memory_file *f = (memory_file *)file;
    const size_t left = size ? (f->size - f->position) / size : 0;
    count = count < left ? count : left;
    if (count)
        memcpy(buffer, f->data + f->position, size * count);
    f->position += size * count;
    return count;
}

static size_t tell(struct aiFile *file) {
    return ((memory_file *)file)->position;
}

static size_t size_of(struct aiFile *file) {
    return ((memory_file *)file)->size;
}

static enum aiReturn seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    memory_file *f = (memory_file *)file;
    const size_t base = origin == aiOrigin_SET ? 0 : origin == aiOrigin_CUR ? f->position : f->size;
    if (base + offset > f->size)
        return aiReturn_FAILURE;
    f->position = base + offset;
    return aiReturn_SUCCESS;
}

static bool is_obj(const assimp_files *all) {
    return all->request->kind->tidy == oct_tidy_obj;
}

// If an OBJ's materials are missing, Assimp guesses a file of the OBJ's name. That gets no warning.
static void note_missing(assimp_files *all, const char *name, const oct_error *cause) {
    const char *base = oct_path_name(name);
    const bool is_guess = *all->last_missing && strlen(base) == strlen(all->name) &&
                          strncmp(base, all->name, strlen(base) - strlen("mtl")) == 0;
    if (is_obj(all) && !is_guess && strcmp(base, all->last_missing) != 0)
        oct_warn(all->context, "left out the materials in \"%s\": %s", name, cause->message);
    if (!is_obj(all) && all->missing.code == OCTRAY_OK)
        oct_fail(&all->missing, cause->code, " (\"%.400s\": %.400s)", name, cause->message);
    snprintf(all->last_missing, sizeof all->last_missing, "%s", base);
}

static bool read_side_file(assimp_files *all, const char *name, oct_tidy *content) {
    oct_input input = {0};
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
    assimp_files *all = (assimp_files *)io->UserData;
    const bool is_input = strcmp(name, all->name) == 0;
    oct_tidy content = is_input ? all->input : (oct_tidy){0};
    memory_file *file = *mode == 'r' ? malloc(sizeof *file) : NULL;
    if (!file || (!is_input && !read_side_file(all, name, &content))) {
        free(file);
        return NULL;
    }
    *file = (memory_file){
        {.ReadProc = read_items, .TellProc = tell, .FileSizeProc = size_of, .SeekProc = seek},
        content.bytes.items,
        content.bytes.count,
        .owns_data = !is_input};
    return &file->calls;
}

static void close_file(struct aiFileIO *io, struct aiFile *file) {
    (void)io;
    memory_file *f = (memory_file *)file;
    if (f && f->owns_data)
        free(f->data);
    free(f);
}

// The extension chooses Assimp's reader, and the rest finds side files of the same name.
static void name_input(assimp_files *all) {
    const char *path = all->request->input->name, *extension = all->request->kind->extension;
    const char *base = oct_path_name(path);
    const bool is_right = !extension || oct_path_has_extension(base, extension);
    snprintf(all->name, sizeof all->name, "%.*s%s", OCT_MAX_FILE_NAME, base,
             is_right ? "" : extension);
}

static const struct aiScene *fail_with_assimp_error(const assimp_files *all, oct_error *error) {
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
        oct_fail(error, all->missing.code ? all->missing.code : OCTRAY_BAD_DATA,
                 "cannot read the mesh: %s%s", *cause ? cause : "it is damaged",
                 all->missing.message);
    return NULL;
}

const struct aiScene *oct_assimp_parse(const oct_assimp_request *request,
                                       const oct_context *context, oct_error *error) {
    assimp_files all = {.request = request, .context = context, .input.context = context};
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
    return scene && scene->mRootNode ? scene : fail_with_assimp_error(&all, error);
}
