// Transforms, layers, selections, the clipboard, undo and import, as scripts see them.
#include "fixture.h"

#include "support/files.h"
#include "support/scratch.h"

#include <sys/stat.h>

// `spans` checks the count and the corners of the visible voxels, or of one layer's.
#define HELPERS                                                                                    \
    "function spans(expected, layer)"                                                              \
    "  local a, b = bounds{ layer = layer }"                                                       \
    "  local found = ('%d: %s to %s'):format(voxel_count{ layer = layer },"                        \
    "    table.concat(a or {}, ','), table.concat(b or {}, ','))"                                  \
    "  assert(found == expected, found) "                                                          \
    "end "                                                                                         \
    "function names()"                                                                             \
    "  local all = ''"                                                                             \
    "  for _, l in ipairs(layers()) do"                                                            \
    "    all = all .. l.name .. (l.visible and '' or '-') .. (l.active and '*' or '') .. ';'"      \
    "  end"                                                                                        \
    "  return all "                                                                                \
    "end "

static void transforms_move_voxels_as_on_paper(void **state) {
    static const char *const cases[][2] = {
        {"translate{ by = {1,-2,3} }", "48: 2,-2,3 to 4,2,9"},
        {"rotate{ axis = 'z', degrees = 90 }", "48: -4,1,0 to 0,3,6"},
        {"rotate{ axis = 'z', degrees = 90, method = 'resample' }", "48: -4,1,0 to 0,3,6"},
        {"rotate{ axis = 'z', degrees = 90, about = 'center' }", "48: 0,1,0 to 4,3,6"},
        {"rotate{ axis = 'x', degrees = 180, about = {0,1,0} }", "48: 1,-2,-6 to 3,2,0"},
        {"mirror{ axis = 'x' }", "48: -3,0,0 to -1,4,6"},
        {"mirror{ axis = 'z', about = {0,0,5} }", "48: 1,0,4 to 3,4,10"},
        {"scale{ by = 2 }", "384: 2,0,0 to 6,8,12"},
        {"scale{ by = {3,1,0.5}, about = {1,0,0} }", "72: 1,0,0 to 7,4,3"},
        {"shear{ axis = 'x', by = 'z', factor = 2 }", "48: 2,0,0 to 14,4,6"},
        {"transform{ matrix = {{0,1,0,10}, {1,0,0}, {0,0,2}}, about = {0,0,6} }",
         "96: 10,1,-6 to 14,3,6"},
    };
    assert_runs(*state, HELPERS "box{ from = {1,0,0}, to = {3,4,6} }");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[256];
        snprintf(text, sizeof text, "%s spans('%s') undo()", cases[i][0], cases[i][1]);
        assert_runs(*state, text);
    }
    assert_fails_with(*state, "translate{ by = {500000,0,0} }", OCTRAY_OUT_OF_RANGE,
                      "test.lua:1: translate: ");
    assert_refused(*state, "scale{ by = 0 }", "scale: 'by': ");
    assert_refused(*state, "rotate{ axis = 'w', degrees = 1 }", "unknown axis 'w'");
    assert_refused(*state, "shear{ axis = 'x', by = 'x', factor = 1 }", "different axes");
    assert_refused(*state, "transform{ matrix = {{1,0,0}, {0,1}, {0,0,1}} }", "row of 'matrix'");
}

static void edits_act_on_what_is_seen_unless_a_layer_is_named(void **state) {
    assert_runs(*state, HELPERS
                "box{ from = {0,0,0}, to = {4,4,4}, color = '#f00' }"
                "add_layer('guide') voxel(0, 0, 0) hide_layer()"
                "add_layer('top') box{ from = {2,0,0}, to = {6,4,4}, color = '#0f0' }"
                "box{ from = {0,0,0}, to = {9,9,1}, mode = 'carve' } voxel{ 3,3,3, mode = 'carve' }"
                "spans('71: 0,0,1 to 6,4,4') spans('1: 0,0,0 to 1,1,1', 'guide')"
                "translate{ by = {0,0,10} } spans('1: 0,0,10 to 1,1,11', 'guide')"
                "translate{ by = {0,0,10}, layer = 'top' } spans('94: 0,0,11 to 6,4,24')"
                "combine{ 'top', layer = 1, mode = 'intersect', at = {0,0,-10} }"
                "spans('23: 2,0,11 to 4,4,14', 1)"
                "assert(duplicate_layer('top') == 'top 2') move_layer('top 2', 1)"
                "rename_layer('Layer', 'base') assert(names() == 'top 2*;base;guide-;top;')"
                "merge_layers('top 2', 'base') use_layer('guide') show_layer()"
                "assert(names() == 'base;guide*;top;') hide_layer('guide') merge_layers()"
                "assert(names() == 'guide-*;top;') remove_layer() assert(names() == 'top*;')");
    assert_refused(*state, "voxel{ 0,0,0, layer = 'tpo' }", "did you mean 'top'?");
    assert_refused(*state, "add_layer('top')", "already a layer named 'top'");
    assert_refused(*state, "remove_layer()", "only layer");
    assert_fails_with(*state, "for i = 1, 256 do add_layer() end", OCTRAY_OVER_LIMIT,
                      "at most 256 layers");
    assert_refused(*state,
                   "add_layer() translate(setmetatable({ by = {1,0,0} },"
                   "  { __index = function() if layers()[2] then remove_layer() end end }))",
                   "a layer was removed");
}

static void selections_limit_edits_and_feed_the_clipboard(void **state) {
    assert_refused(*state, "paste()", "the clipboard is empty");
    assert_runs(*state,
                HELPERS "box{ from = {0,0,0}, to = {8,8,8}, material = 'glass' }"
                        "assert(selection() == nil) select_box{ from = {0,0,6}, to = {8,8,10} }"
                        "voxel(0, 0, 9) voxel(0, 0, 10) assert(selection() == 129)"
                        "translate{ by = {0,0,10} } spans('513: 0,0,0 to 8,8,20')"
                        "cut() spans('384: 0,0,0 to 8,8,6') paste{ at = {20,0,0} }"
                        "invert_selection{} erase() spans('129: 20,0,16 to 28,8,20')"
                        "assert(select(2, get_voxel(20, 0, 16)) == material('glass'))"
                        "select_all() select_all{ mode = 'subtract' } erase()"
                        "assert(selection() == 0 and voxel_count() == 129)"
                        "deselect() copy() paste{ at = {0,50,0} } assert(voxel_count() == 258)");
}

static void each_change_is_a_step_and_a_failed_chunk_leaves_none(void **state) {
    fixture *test = *state;
    assert_refused(test, "undo()", "0 can be undone");
    assert_runs(test, "voxel(0, 0, 0) voxel(1, 0, 0) sun{ strength = 7 }"
                      "step('pair', function() add_layer() voxel(5, 0, 0) remove_layer(1) end)");
    assert_refused(test, "undo(3) voxel(9, 9, 9) error('no')", "no");
    assert_runs(test, "undo() assert(voxel_count() == 2 and #layers() == 1)");
    assert_true(test->scene.lighting.sun.strength == 7);
    assert_runs(test, "undo() assert(voxel_count() == 2)");
    assert_true(test->scene.lighting.sun.strength != 7);
    assert_runs(test, "redo(2) assert(voxel_count() == 1)");
    assert_runs(test, "for i = 1, 150 do translate{ by = {1,0,0} } end "
                      "assert(not pcall(undo, 101)) undo(100) assert(get_voxel(55, 0, 0))");
}

static void an_editor_shares_its_history(void **state) {
    fixture *test = *state;
    oct_scene clipboard;
    oct_scene_init(&clipboard, test->scene.voxels.pool);
    oct_history *history = NULL;
    assert_ok(history = oct_history_create(&test->scene, SIZE_MAX, &error));
    oct_session_share(test->session, history, &clipboard);
    assert_runs(test, "box{ from = {0,0,0}, to = {2,2,2} } cut()");
    assert_int_equal(oct_history_step_count(history), 2);
    assert_string_equal(oct_history_step_name(history, 1), "box");
    assert_int_equal(oct_tree_voxel_count(&clipboard.voxels), 8);
    oct_history_destroy(history);
    oct_scene_release(&clipboard);
}

static void pairs_go_by_key(void **state) {
    assert_runs(*state, "local t, seen = { 'x', 'y', d = 1, b = 1, c = 1, a = 1, [-1] = 1 }, ''"
                        "for k in pairs(t) do seen = seen .. k; t.c = nil end "
                        "assert(seen == '-112abd', seen)"
                        "for k in pairs(setmetatable({}, { __pairs = function()"
                        "  return ipairs{ 5 } end })) do seen = k end assert(seen == 1)");
}

// ---- Import

static void write_file(const char *path, const char *text) {
    assert_ok(write_file_bytes(path, text, strlen(text), &error));
}

static void imports_take_every_mode_and_bring_materials(void **state) {
    assert_int_equal(mkdir("parts", 0700), 0);
    write_file("parts/dot.txt", "0 0 0 0000ff\n");
    write_file("parts/lamp.lua", "leak = 1 import{ 'dot.txt', at = {1,0,0} }"
                                 "voxel(0, 0, 0, '#f00', 'emissive')"
                                 "add_layer('guide') voxel(0, 0, 5) hide_layer()");
    assert_runs(*state,
                HELPERS "box{ from = {0,0,0}, to = {4,4,4}, material = 'metal' }"
                        "import{ 'parts/lamp.lua', at = {3,0,0} } spans('65: 0,0,0 to 5,4,4')"
                        "assert(select(2, get_voxel(3, 0, 0)) == material('emissive') and not leak)"
                        "import{ 'parts/lamp.lua', at = {-1,1,1}, mode = 'paint' }"
                        "assert(get_voxel(0, 1, 1) == '#0000ff' and voxel_count() == 65)"
                        "import{ 'parts/lamp.lua', mode = 'carve' } spans('63: 0,0,0 to 5,4,4')"
                        "import{ 'parts/lamp.lua', at = {1,0,0}, mode = 'intersect' }"
                        "spans('1: 2,0,0 to 3,1,1') import{ 'parts/lamp.lua', keep_layers = true }"
                        "assert(names() == 'Layer;Layer 2*;guide-;', names())");
    assert_fails_with(*state, "import{ 'parts/lamp.lua', at = {500000,0,0} }", OCTRAY_OUT_OF_RANGE,
                      "import: ");
    write_file("parts/lamp.lua", "voxel(0, 0, 0, '#fff', 'glass')");
    assert_fails_with(*state,
                      "for i = 1, 253 do voxel(i, 0, 0, '#fff', material{ gloss = i / 256 }) end "
                      "import{ 'parts/lamp.lua' }",
                      OCTRAY_OVER_LIMIT, "import: a scene holds at most 256 materials");
    assert_int_equal(remove("parts/dot.txt") | remove("parts/lamp.lua") | remove("parts"), 0);
}

static void imports_share_the_limits(void **state) {
    fixture *test = *state;
    write_file("a.lua", "import{ 'b.lua' }");
    write_file("b.lua", "\nimport{ './a.lua' }");
    assert_refused(test, "import{ 'a.lua' }", "b.lua:2: import: ./a.lua: it imports itself");
    write_file("b.lua", "while true do pcall(function() while true do end end) end");
    fixture_restart(test, 0.2, 0);
    assert_fails_with(test, "while true do pcall(import, 'a.lua') end", OCTRAY_TIMED_OUT,
                      "ran for more than 0.2 s");
    write_file("b.lua", "local text = ('x'):rep(6 << 20)");
    fixture_restart(test, 0, 16 << 20);
    assert_runs(test, "import{ 'a.lua' }");
    assert_fails_with(test, "kept = ('x'):rep(6 << 20) collectgarbage() import{ 'a.lua' }",
                      OCTRAY_NO_MEMORY, "memory");
    assert_int_equal(remove("a.lua") | remove("b.lua"), 0);
}

static void imports_nest_only_so_deep(void **state) {
    char name[16], text[32];
    for (int i = 0; i <= 16; i++) {
        snprintf(name, sizeof name, "%d.lua", i);
        snprintf(text, sizeof text, i < 16 ? "import{ '%d.lua' }" : "voxel(%d, 0, 0)", i + 1);
        write_file(name, text);
    }
    assert_runs(*state, "import{ '1.lua' } assert(get_voxel(17, 0, 0))");
    assert_fails_with(*state, "import{ '0.lua' }", OCTRAY_OVER_LIMIT, "nested more than 16 deep");
    for (int i = 0; i <= 16; i++) {
        snprintf(name, sizeof name, "%d.lua", i);
        assert_int_equal(remove(name), 0);
    }
}

static void imports_quote_no_other_file_and_wait_on_no_pipe(void **state) {
    write_file("notes.txt", "1 2 3 private\n");
    write_file("notes.lua", "some private words");
    assert_int_equal(mkfifo("pipe.txt", 0600) | symlink("notes.txt", "link.lua"), 0);
    assert_runs(*state, "for _, name in ipairs{ 'notes.txt', 'notes.lua', 'link.lua' } do"
                        "  local ok, why = pcall(import, name)"
                        "  assert(not ok and why:find(name) and not why:find('private'), why) end");
    assert_fails_with(*state, "import{ 'pipe.txt' }", OCTRAY_BAD_DATA, "not an ordinary file");
    assert_fails_with(*state, "import{ 'none.vox' }", OCTRAY_NOT_FOUND,
                      "test.lua:1: import: none.vox: No such file");
    assert_int_equal(
        remove("notes.txt") | remove("notes.lua") | remove("pipe.txt") | remove("link.lua"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        script_test(transforms_move_voxels_as_on_paper),
        script_test(edits_act_on_what_is_seen_unless_a_layer_is_named),
        script_test(selections_limit_edits_and_feed_the_clipboard),
        script_test(each_change_is_a_step_and_a_failed_chunk_leaves_none),
        script_test(an_editor_shares_its_history),
        script_test(pairs_go_by_key),
        script_test(imports_take_every_mode_and_bring_materials),
        script_test(imports_share_the_limits),
        script_test(imports_nest_only_so_deep),
        script_test(imports_quote_no_other_file_and_wait_on_no_pipe),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
