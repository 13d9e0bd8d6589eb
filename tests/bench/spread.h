// A figure that was measured in each of several rounds.
#ifndef TESTS_BENCH_SPREAD_H
#define TESTS_BENCH_SPREAD_H

enum { MOST_ROUNDS = 100 };

typedef struct series {
    int count;
    double values[MOST_ROUNDS];
} series;

// All zero for an empty series.
typedef struct spread {
    double median, low, high;
} spread;

void series_add(series *to, double value);
spread spread_of(const series *rounds);
// Of the ratios within each round, in which both had the same conditions.
spread spread_of_ratio(const series *above, const series *below);

#endif
