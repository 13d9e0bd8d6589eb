#include "app/cli/commands/slice_report.h"

#include "app/cli/json.h"
#include "app/cli/options/units.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void print_json_row(const cli_slice_row *row, double cell) {
    const oct_plane_measures *found = &row->measures;
    printf("    {\"from\": %d, \"to\": %d, \"area\": %" PRIu64 ", \"perimeter\": %" PRIu64
           ", \"components\": %" PRIu64 ", \"holes\": %" PRIu64 ", ",
           row->slab.from, row->slab.to, found->area, found->perimeter, found->components,
           found->holes);
    cli_print_json_metric("area_m2", (double)found->area * cell * cell, cell);
    fputs(", ", stdout);
    cli_print_json_metric("perimeter_m", (double)found->perimeter * cell, cell);
    fputs(row->path ? ", \"file\": " : ", \"file\": null", stdout);
    if (row->path)
        cli_print_json_string(row->path);
    putchar('}');
}

void cli_slice_print_json(const cli_slice_report *report) {
    const int axis = report->place.slab.axis, right = oct_right_axis(axis), up = oct_up_axis(axis);
    const oct_box box = oct_placement_box(&report->place);
    printf("{\n  \"axis\": \"%s\",\n  \"connectivity\": %d,\n  ", oct_plane_axis_names[axis],
           report->connectivity);
    cli_print_json_metric("cell_size", report->place.cell_size, report->place.cell_size);
    printf(",\n  \"frame\": {\"left\": %d, \"bottom\": %d, \"width\": %d, \"height\": %d},\n",
           box.min.axis[right], box.min.axis[up], box.max.axis[right] - box.min.axis[right],
           box.max.axis[up] - box.min.axis[up]);
    puts("  \"slices\": [");
    for (int i = 0; i < report->count; i++) {
        print_json_row(&report->rows[i], report->place.cell_size);
        puts(i + 1 < report->count ? "," : "");
    }
    puts("  ]\n}");
}

static void print_one(const cli_slice_report *report) {
    const oct_slab slab = report->rows->slab;
    const oct_plane_measures *found = &report->rows->measures;
    const cli_real_unit unit = cli_real_unit_for(report->place.cell_size);
    const double cell = unit.voxel_length;
    printf("layers      %s from %d to %d", oct_plane_axis_names[slab.axis], slab.from, slab.to);
    if (cell > 0)
        printf(" (%g to %g %s)", slab.from * cell, slab.to * cell, unit.name);
    printf("\narea        %" PRIu64, found->area);
    if (cell > 0)
        printf(" (%g %s^2)", (double)found->area * cell * cell, unit.name);
    printf("\nperimeter   %" PRIu64, found->perimeter);
    if (cell > 0)
        printf(" (%g %s)", (double)found->perimeter * cell, unit.name);
    printf("\ncomponents  %" PRIu64 " (%d-connected)\nholes       %" PRIu64 "\n", found->components,
           report->connectivity, found->holes);
}

static void print_table(const cli_slice_report *report) {
    const cli_real_unit unit = cli_real_unit_for(report->place.cell_size);
    const double cell = unit.voxel_length;
    printf("%s from %7s %13s %10s %10s %8s", oct_plane_axis_names[report->place.slab.axis], "to",
           "area", "perimeter", "components", "holes");
    if (cell > 0) {
        const int room = 12 - (int)strlen(unit.name);
        printf(" %*s%s^2 %*s%s", room - 2, "area ", unit.name, room, "perimeter ", unit.name);
    }
    puts(report->rows->path ? "  file" : "");
    for (const cli_slice_row *row = report->rows; row < report->rows + report->count; row++) {
        const oct_plane_measures *found = &row->measures;
        printf("%6d %7d %13" PRIu64 " %10" PRIu64 " %10" PRIu64 " %8" PRIu64, row->slab.from,
               row->slab.to, found->area, found->perimeter, found->components, found->holes);
        if (cell > 0)
            printf(" %12g %12g", (double)found->area * cell * cell,
                   (double)found->perimeter * cell);
        if (row->path)
            printf("  %s", row->path);
        putchar('\n');
    }
}

void cli_slice_print_text(const cli_slice_report *report) {
    (report->count == 1 ? print_one : print_table)(report);
}
