#include "app/project/browser.h"

#include "app/project/paths.h"
#include "base/strings.h"

#include <assert.h>
#include <ctype.h>

// ---- Filters

static bool has_extension_among(const char *name, const char *extensions) {
    const size_t name_length = strlen(name);
    for (const char *at = extensions; *(at += strspn(at, " "));) {
        const size_t length = strcspn(at, " ");
        if (name_length >= length && oct_strncasecmp(name + name_length - length, at, length) == 0)
            return true;
        at += length;
    }
    return false;
}

static bool has_known_extension(const oct_browser *browser, const char *name) {
    for (int i = 0; i < browser->filter_count; i++)
        if (has_extension_among(name, browser->filters[i].extensions))
            return true;
    return false;
}

static bool add_extension(const oct_browser *browser, char path[OCT_MAX_PATH]) {
    const char *extensions = browser->filters[browser->filter].extensions;
    const size_t length = strlen(path), added = strcspn(extensions, " ");
    if (length + added >= OCT_MAX_PATH)
        return false;
    memcpy(path + length, extensions, added);
    path[length + added] = 0;
    return true;
}

// ---- Listing

// Letter case is ignored, and runs of digits count as numbers: "tree 9" comes before "Tree 10".
static int compare_names(const char *a, const char *b) {
    static const char digits[] = "0123456789";
    while (*a && *b) {
        size_t length = 1;
        if (isdigit((unsigned char)*a) && isdigit((unsigned char)*b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            length = strspn(a, digits);
            if (length != strspn(b, digits))
                return length < strspn(b, digits) ? -1 : 1;
        }
        const int order = oct_strncasecmp(a, b, length);
        if (order != 0)
            return order;
        a += length;
        b += length;
    }
    return (*a != 0) - (*b != 0);
}

static int compare_entries(const void *first, const void *second) {
    const oct_folder_entry *a = first, *b = second;
    if (a->is_folder != b->is_folder)
        return b->is_folder - a->is_folder;
    const int order = compare_names(a->name, b->name);
    return order ? order : strcmp(a->name, b->name);
}

static void clear_entries(oct_browser *browser) {
    while (browser->entries.count > 0)
        free(browser->entries.items[--browser->entries.count].name);
}

// False if there is no memory.
static bool add_if_shown(oct_browser *browser, const oct_folder_listing *found) {
    const char *name = found->name, *extensions = browser->filters[browser->filter].extensions;
    if (name[0] == '.' && !browser->shows_hidden)
        return true;
    const bool passes = !*extensions || has_extension_among(name, extensions);
    if (found->is_known_regular && !passes)
        return true;
    const oct_file_info file = oct_folder_entry_info(found);
    if (!oct_file_exists(file) || (!passes && file.kind != OCT_FILE_FOLDER))
        return true;
    if (!OCT_LIST_RESERVE(&browser->entries, 1))
        return false;
    char *copy = oct_strdup(name);
    if (copy)
        browser->entries.items[browser->entries.count++] = (oct_folder_entry){
            copy, file.kind == OCT_FILE_FOLDER, file.size, file.modified_seconds};
    return copy != NULL;
}

static bool enter(oct_browser *browser, const char *path) {
    oct_folder_listing listing;
    if (!oct_folder_open(&listing, path, &browser->problem))
        return false;
    char canonical[OCT_MAX_PATH];
    snprintf(browser->folder, sizeof browser->folder, "%s",
             oct_path_canonical(canonical, path) ? canonical : path);
    clear_entries(browser);
    bool ok = true;
    while (ok && oct_folder_next(&listing))
        ok = add_if_shown(browser, &listing);
    oct_folder_close(&listing);
    if (browser->entries.count > 0)
        qsort(browser->entries.items, browser->entries.count, sizeof *browser->entries.items,
              compare_entries);
    return ok || oct_fail_no_memory(&browser->problem);
}

static bool locate(oct_browser *browser, const char *name, char path[OCT_MAX_PATH]) {
    const char *folder = browser->folder;
    browser->problem = (oct_error){0};
    if (name[0] == '~' && (name[1] == '/' || !name[1]) && oct_home_folder()) {
        folder = oct_home_folder();
        name += 1 + strspn(name + 1, "/");
    }
    return oct_path_resolve(path, folder, name, &browser->problem);
}

bool oct_browser_go(oct_browser *browser, const char *folder) {
    char path[OCT_MAX_PATH];
    return locate(browser, folder, path) && enter(browser, path);
}

// ---- The browser

static bool is_folder(const char *path) {
    return oct_path_info(path).kind == OCT_FILE_FOLDER;
}

static void add_place(oct_browser *browser, const char *title, const char *under,
                      const char *name) {
    oct_place *place = &browser->places[browser->place_count];
    char path[OCT_MAX_PATH];
    if (!oct_path_join(path, under, name, &(oct_error){0}) ||
        !oct_path_canonical(place->path, path) || !is_folder(place->path))
        return;
    for (int i = 0; i < browser->place_count; i++)
        if (strcmp(browser->places[i].path, place->path) == 0)
            return;
    place->title = title;
    browser->place_count++;
}

static void find_places(oct_browser *browser) {
    static const char *const standard[] = {"Desktop", "Documents", "Downloads"};
    const char *home = oct_home_folder();
    if (home)
        add_place(browser, "Home", home, ".");
    for (size_t i = 0; home && i < sizeof standard / sizeof *standard; i++)
        add_place(browser, standard[i], home, standard[i]);
    add_place(browser, "Computer", "/", ".");
    add_place(browser, "Working folder", NULL, ".");
    char samples[OCT_MAX_PATH];
    if (!browser->is_for_writing && oct_samples_folder(samples, &(oct_error){0}))
        add_place(browser, "Samples", samples, ".");
}

oct_browser *oct_browser_create(const oct_browser_desc *desc, oct_error *error) {
    assert(desc->filter_count > 0 && desc->filter_count <= OCT_MAX_FILE_FILTERS);
    oct_browser *browser = calloc(1, sizeof *browser);
    if (!browser) {
        oct_fail_no_memory(error);
        return NULL;
    }
    browser->is_for_writing = desc->is_for_writing;
    browser->filter_count = desc->filter_count;
    memcpy(browser->filters, desc->filters, (size_t)desc->filter_count * sizeof *desc->filters);
    snprintf(browser->name, sizeof browser->name, "%s", desc->name ? desc->name : "");
    for (int i = browser->filter_count; i-- > 0;)
        if (has_extension_among(browser->name, browser->filters[i].extensions))
            browser->filter = i;
    find_places(browser);
    const char *const starts[] = {desc->folder, ".", oct_home_folder(), "/"};
    for (size_t i = 0; !browser->folder[0] && i < sizeof starts / sizeof *starts; i++)
        if (starts[i] && enter(browser, starts[i]))
            browser->problem = (oct_error){0};
    return browser;
}

void oct_browser_destroy(oct_browser *browser) {
    if (!browser)
        return;
    clear_entries(browser);
    free(browser->entries.items);
    free(browser);
}

bool oct_browser_make_folder(oct_browser *browser, const char *name) {
    char path[OCT_MAX_PATH];
    if (!name[0])
        return oct_fail(&browser->problem, OCTRAY_BAD_ARGUMENT, "type a name for the folder");
    return locate(browser, name, path) && oct_make_folder(path, false, &browser->problem) &&
           enter(browser, path);
}

void oct_browser_set_filter(oct_browser *browser, int filter) {
    assert(filter >= 0 && filter < browser->filter_count);
    browser->filter = filter;
    char *dot = strrchr(browser->name, '.');
    if (browser->is_for_writing && browser->filters[filter].extensions[0] && dot &&
        has_known_extension(browser, dot)) {
        *dot = 0;
        add_extension(browser, browser->name);
    }
    oct_browser_go(browser, ".");
}

void oct_browser_show_hidden(oct_browser *browser, bool shows_hidden) {
    browser->shows_hidden = shows_hidden;
    oct_browser_go(browser, ".");
}

void oct_browser_choose(oct_browser *browser, size_t entry) {
    assert(entry < browser->entries.count);
    const oct_folder_entry *chosen = &browser->entries.items[entry];
    char name[OCT_MAX_PATH];
    snprintf(name, sizeof name, "%s%s", strcmp(chosen->name, "~") == 0 ? "./" : "", chosen->name);
    browser->problem = (oct_error){0};
    if (chosen->is_folder)
        oct_browser_go(browser, name);
    else
        memcpy(browser->name, name, strlen(name) + 1);
}

bool oct_browser_submit(oct_browser *browser, char path[OCT_MAX_PATH]) {
    if (!browser->name[0])
        return oct_fail(&browser->problem, OCTRAY_BAD_ARGUMENT, "choose a file, or type its name");
    if (!locate(browser, browser->name, path))
        return false;
    if (is_folder(path) || !oct_path_name(browser->name)[0]) {
        if (enter(browser, path))
            browser->name[0] = 0;
        return false;
    }
    if (!browser->is_for_writing)
        return oct_path_check_readable(path, &browser->problem);
    if (!has_known_extension(browser, path) && !add_extension(browser, path))
        return oct_fail(&browser->problem, OCTRAY_OVER_LIMIT, "the path is too long");
    return oct_file_check_writable(path, &browser->problem);
}
