#include "bench/spread.h"

#include <assert.h>
#include <stdlib.h>

void series_add(series *to, double value) {
    assert(to->count < MOST_ROUNDS);
    to->values[to->count++] = value;
}

static int compare(const void *a, const void *b) {
    const double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

spread spread_of(const series *rounds) {
    series sorted = *rounds;
    const int count = sorted.count;
    if (count == 0)
        return (spread){0};
    qsort(sorted.values, (size_t)count, sizeof *sorted.values, compare);
    return (spread){(sorted.values[(count - 1) / 2] + sorted.values[count / 2]) / 2,
                    sorted.values[0], sorted.values[count - 1]};
}

spread spread_of_ratio(const series *above, const series *below) {
    series ratios = {0};
    for (int i = 0; i < above->count && i < below->count; i++)
        series_add(&ratios, above->values[i] / below->values[i]);
    return spread_of(&ratios);
}
