// The registry of formats, and what must agree with it.
#include "support/files.h"

#include <stdlib.h>

static char *read_desktop_file(const char *name) {
    char path[4096];
    snprintf(path, sizeof path, "%s/assets/desktop/%s", OCTRAY_SOURCE_DIR, name);
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    char *text = calloc(1, 1 << 16);
    assert_true(fread(text, 1, (1 << 16) - 1, file) > 0);
    fclose(file);
    return text;
}

static const oct_format *format_of(const char *name, const char *content) {
    const oct_input input = oct_input_of_memory(name, content, strlen(content));
    return oct_format_of_input(&input);
}

static void every_extension_names_its_own_format(void **state) {
    for (const oct_format *const *format = oct_formats; *format; format++) {
        assert_true((*format)->title && (*format)->group && (*format)->read);
        // The Export dialog and the messages show one extension for each writer.
        assert_true(!(*format)->write || !strchr((*format)->extensions, ' '));
        char extensions[256];
        snprintf(extensions, sizeof extensions, "%s", (*format)->extensions);
        for (const char *each = strtok(extensions, " "); each; each = strtok(NULL, " ")) {
            char name[64];
            snprintf(name, sizeof name, "file%s", each);
            assert_ptr_equal(format_of(name, "?"), *format);
        }
    }
}

static void content_comes_before_the_name(void **state) {
    assert_ptr_equal(format_of("a.obj", "#binvox 1\n"), &oct_binvox_format);
    assert_ptr_equal(format_of("a.vox", "ply\n"), &oct_ply_format);
    assert_ptr_equal(format_of("a.VOX", "?"), &oct_vox_format);
    assert_ptr_equal(format_of("a.lwo", "?"), &oct_other_mesh_format);
    assert_null(format_of("a.doc", "?"));
}

static void extensions_are_listed_by_group(void **state) {
    const oct_format_list list = oct_list_extensions(OCT_NATIVE_FORMATS | OCT_IMAGE_FORMATS);
    assert_string_equal(list.text, ".octray .octdb .png");
}

static void the_desktop_entry_lists_the_mime_types(void **state) {
    char expected[1024] = "\nMimeType=";
    for (const oct_format *const *format = oct_formats; *format; format++)
        if ((*format)->mime_type)
            sprintf(expected + strlen(expected), "%s;", (*format)->mime_type);
    sprintf(expected + strlen(expected), "\n");
    char *entry = read_desktop_file("octray.desktop");
    assert_contains(entry, expected);
    free(entry);
}

// The system defines the registered types, and octray.xml those that begin with "x-".
static void our_mime_types_are_defined_with_their_extensions(void **state) {
    char *xml = read_desktop_file("octray.xml");
    int unmatched = 0;
    for (const char *at = xml; (at = strstr(at, "<mime-type ")); at++)
        unmatched++;
    for (const oct_format *const *format = oct_formats; *format; format++) {
        if (!(*format)->mime_type || !strstr((*format)->mime_type, "/x-"))
            continue;
        char tag[128], glob[128];
        snprintf(tag, sizeof tag, "<mime-type type=\"%s\">", (*format)->mime_type);
        snprintf(glob, sizeof glob, "<glob pattern=\"*%s\"", (*format)->extensions);
        assert_contains(xml, tag);
        const char *definition = strstr(xml, tag);
        assert_contains(definition, glob);
        assert_true(strstr(definition, glob) < strstr(definition, "</mime-type>"));
        unmatched--;
    }
    assert_int_equal(unmatched, 0);
    free(xml);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_extension_names_its_own_format),
        cmocka_unit_test(content_comes_before_the_name),
        cmocka_unit_test(extensions_are_listed_by_group),
        cmocka_unit_test(the_desktop_entry_lists_the_mime_types),
        cmocka_unit_test(our_mime_types_are_defined_with_their_extensions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
