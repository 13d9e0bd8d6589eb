// A reader that crashes, loops or takes all memory ends in an error.
#include "io/mesh/subprocess.h"
#include "reading.h"

#include <signal.h>
#include <sys/mman.h>

static bool misbehave(void *user, oct_subprocess *child, const oct_context *context,
                      oct_error *error) {
    const char *way = user;
    oct_warn(context, "about to %s", way);
    oct_subprocess_send(child, &(int){42}, sizeof(int));
    if (strcmp(way, "crash") == 0)
        raise(SIGSEGV);
    for (volatile bool loops = strcmp(way, "loop") == 0; loops;)
        continue;
    const void *memory =
        mmap(NULL, (size_t)1 << 30, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return oct_fail(error, OCTRAY_NO_MEMORY, memory == MAP_FAILED ? "refused" : "granted");
}

static void faults_stay_in_the_child(void **state) {
    static char ways[][2][32] = {
        {"crash", "is damaged"}, {"loop", "does not come to an end"}, {"allocate", "refused"}};
    for (int i = 0; i < 3; i++) {
        oct_subprocess child;
        int number = 0;
        assert_ok(oct_subprocess_start(&child, misbehave, ways[i][0], &collecting_context, &error));
        assert_ok(oct_subprocess_receive(&child, &number, sizeof number, &error));
        assert_int_equal(number, 42);
        assert_contains(warned, ways[i][0]);
        oct_error error;
        assert_false(oct_subprocess_receive(&child, &number, sizeof number, &error));
        assert_contains(error.message, ways[i][1]);
        oct_process_end(&child.process);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(faults_stay_in_the_child)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
