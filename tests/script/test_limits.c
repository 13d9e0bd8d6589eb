#include "edit/size_estimate.h"
#include "fixture.h"

static void the_system_is_out_of_reach(void **state) {
    assert_runs(
        *state,
        "assert(not (io or os or package or debug or require or dofile or loadfile))\n"
        "assert(load('return 1 + 1')() == 2 and load('return a', '', 't', {a = 3})() == 3)\n"
        "local compiled = string.dump(function() end)\n"
        "assert(not load(compiled) and not load(compiled, 'name', 'b'))");
    assert_refused(*state, "\033Lua", "binary chunk");
}

static void no_script_outlasts_its_time(void **state) {
#ifdef __SANITIZE_THREAD__
    skip(); // ThreadSanitizer holds signals back while Lua's library runs
#endif
    static const char *const endless[] = {
        "while true do pcall(spin) end",
        "while true do xpcall(spin, spin) end",
        "while true do coroutine.resume(coroutine.create(spin)) end",
        "local x <close> = setmetatable({}, { __close = spin }) spin()",
        "setmetatable({}, { __gc = spin }) collectgarbage()",
        "string.rep('', math.maxinteger) spin()",
        "string.rep('a', 300):find(string.rep('a*', 30) .. 'b')",
        "table.move({}, 1, math.maxinteger - 1, 2)",
        "error(setmetatable({}, { __tostring = spin }))",
        "while true do pcall(string.rep, 'x', 1 << 30) end",
        "while true do voxel(1, 2, 3, 0) sphere{ at = {0,0,0}, radius = 99 } end",
        "shape{ from = {0,0,0}, to = {9,9,9}, inside = function(x) return x < 8 or spin() end }",
        "shape{ from = {0,0,0}, to = {99999,99999,99999}, inside = math.ult }",
        "heightfield{ size = {9,9}, height = spin }",
    };
    fixture_restart(*state, 0.03, 64 << 20);
    for (size_t i = 0; i < sizeof endless / sizeof *endless; i++) {
        char text[256];
        snprintf(text, sizeof text, "function spin() while true do end end %s", endless[i]);
        assert_fails_with(*state, text, OCTRAY_TIMED_OUT,
                          "raise the limit with --script-time SECONDS");
    }
}

static void a_session_goes_on_after_running_out_of_time(void **state) {
#ifdef __SANITIZE_THREAD__
    skip();
#endif
    fixture_restart(*state, 0.5, 0);
    assert_fails_with(*state, "kept = 1\nwhile true do end", OCTRAY_TIMED_OUT,
                      "ran for more than 0.5 s");
    assert_runs(*state, "assert(kept == nil) voxel(0, 0, 0)");
    // Finalizers do not run when the session ends.
    assert_runs(*state, "kept = setmetatable({}, { __gc = function() while true do end end })");
}

static void no_script_outgrows_its_memory(void **state) {
    static const char *const greedy[] = {
        "local list = {} for i = 1, math.huge do list[i] = {} end",
        "local text = string.rep('x', 1 << 30)",
        "local text = 'x' while true do text = text .. text end",
        "sphere{ at = {0,0,0}, radius = 100000 }",
        "for i = 1, 4000 do sphere{ at = {i * 99,0,0}, radius = 40 } end",
        "for i = 1, 400000 do voxel(i, i * 7919 % 400000, 0) end",
        "heightfield{ size = {100000,100000}, height = noise }",
    };
    for (size_t i = 0; i < sizeof greedy / sizeof *greedy; i++) {
        fixture_restart(*state, 0, 8 << 20);
        assert_fails_with(*state, greedy[i], OCTRAY_NO_MEMORY,
                          "raise the limit with --script-memory MB");
    }
    fixture_restart(*state, 0, 8 << 20);
    // Either half fits alone.
    assert_runs(
        *state,
        "function spheres() for i = 1, 90 do sphere{ at = {i * 99,0,0}, radius = 40 } end end\n"
        "local text = ('x'):rep(1 << 20) for i = 1, 5 do _G[i] = text .. i end");
    assert_fails_with(*state, "spheres()", OCTRAY_NO_MEMORY,
                      "raise the limit with --script-memory MB");
    assert_runs(*state, "for i = 1, 5 do _G[i] = nil end collectgarbage() spheres()");
    const fixture *test = *state;
    assert_int_equal(oct_pool_set_limit(test->scene.voxels.pool, SIZE_MAX), SIZE_MAX);
    fixture_restart(*state, 0, 100);
    assert_fails_with(*state, "", OCTRAY_NO_MEMORY, "--script-memory");
}

static void the_advice_names_the_limit_that_was_met(void **state) {
    fixture_restart(*state, 0, SIZE_MAX / 2);
    assert_fails_with(*state, "sphere{ at = {0,0,0}, radius = 400000 }", OCTRAY_NO_MEMORY,
                      oct_memory_ceiling() < OCT_POOL_MAX_BYTES ? "ulimit -d" : "the most that");
}

static void an_error_has_the_code_of_its_cause(void **state) {
    assert_runs(*state, "voxel(1, 0, 0) far = { by = {500000,0,0} }");
    assert_fails_with(*state, "translate(far)", OCTRAY_OUT_OF_RANGE, "");
    assert_fails_with(*state, "step('a', function() translate(far) end)", OCTRAY_OUT_OF_RANGE, "");
    assert_fails_with(*state, "pcall(translate, far) error('other')", OCTRAY_SCRIPT_FAILED,
                      "other");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        script_test(the_system_is_out_of_reach),
        script_test(no_script_outlasts_its_time),
        script_test(a_session_goes_on_after_running_out_of_time),
        script_test(no_script_outgrows_its_memory),
        script_test(the_advice_names_the_limit_that_was_met),
        script_test(an_error_has_the_code_of_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
