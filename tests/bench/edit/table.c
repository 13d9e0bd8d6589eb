#include "bench/edit/table.h"

#include "app/cli/json.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void table_start(bench_run *run, const char *name, const column *columns) {
    if (run->json) {
        printf("%s\n  \"%s\": {", run->table_count ? "}," : "{", name);
    } else {
        printf("%s%-28s", run->table_count ? "\n" : "", name);
        for (const column *at = columns; at->name; at++)
            printf("  %s", at->name);
        printf("\n");
    }
    run->table_count++;
    run->row_count = 0;
    run->columns = columns;
}

static void print_json_row(const bench_run *run, const char *name, const double *numbers) {
    printf("%s\n    ", run->row_count ? "," : "");
    cli_print_json_string(name);
    printf(": {");
    for (int i = 0; run->columns[i].name; i++) {
        printf("%s\"%s\": ", i ? ", " : "", run->columns[i].name);
        if (isfinite(numbers[i]))
            printf("%.*f", run->columns[i].decimals, numbers[i]);
        else
            printf("null");
    }
    printf("}");
}

static void print_text_row(const bench_run *run, const char *name, const double *numbers) {
    printf("  %-26s", name);
    for (int i = 0; run->columns[i].name; i++) {
        const int width = (int)strlen(run->columns[i].name);
        if (isfinite(numbers[i]))
            printf("  %*.*f", width, run->columns[i].decimals, numbers[i]);
        else
            printf("  %*s", width, "-");
    }
    printf("\n");
}

void table_row(bench_run *run, const char *name, const double *numbers) {
    (run->json ? print_json_row : print_text_row)(run, name, numbers);
    run->row_count++;
    fflush(stdout);
}

void tables_end(const bench_run *run) {
    if (run->json)
        printf("}\n}\n");
}
