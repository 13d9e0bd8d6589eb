// Distances are measured in Oklab (Ottosson 2020). Each material starts as one cluster, the cluster
// with the most squared error is split until the palette is full, and k-means then refines them.
#include "io/vox/palette.h"

#include "base/color.h"

#include <stdlib.h>

enum { MATERIALS = 256, MAX_ROUNDS = 16, SAMPLES_IN_ALL_ROUNDS = 1 << 23 };

static void find_lab(oct_color_sample *sample) {
    static const float to_cones[3][3] = {{0.4122215F, 0.5363325F, 0.0514460F},
                                         {0.2119035F, 0.6806995F, 0.1073970F},
                                         {0.0883025F, 0.2817188F, 0.6299787F}};
    static const float to_lab[3][3] = {{0.2104543F, 0.7936178F, -0.0040720F},
                                       {1.9779985F, -2.4285922F, 0.4505937F},
                                       {0.0259040F, 0.7827718F, -0.8086758F}};
    float rgb[3], cones[3];
    oct_color_to_linear(sample->value, rgb);
    for (int i = 0; i < 3; i++)
        cones[i] =
            cbrtf(to_cones[i][0] * rgb[0] + to_cones[i][1] * rgb[1] + to_cones[i][2] * rgb[2]);
    for (int i = 0; i < 3; i++)
        sample->lab[i] =
            to_lab[i][0] * cones[0] + to_lab[i][1] * cones[1] + to_lab[i][2] * cones[2];
}

static float squared_distance(const float a[3], const float b[3]) {
    const float l = a[0] - b[0], green = a[1] - b[1], blue = a[2] - b[2];
    return l * l + green * green + blue * blue;
}

// ---- Splitting

typedef struct color_cluster {
    oct_color_sample *samples;
    size_t count;
    uint32_t material;
    double weight, error;
    int widest_axis;
    double middle; // on that axis
} color_cluster;

static color_cluster cluster_of(oct_color_sample *samples, size_t count, uint32_t material) {
    color_cluster made = {.samples = samples, .count = count, .material = material};
    double sums[3] = {0}, errors[3] = {0};
    for (size_t i = 0; i < count; i++) {
        made.weight += samples[i].weight;
        for (int axis = 0; axis < 3; axis++)
            sums[axis] += samples[i].weight * samples[i].lab[axis];
    }
    for (int axis = 0; axis < 3; axis++) {
        const double mean = sums[axis] / made.weight;
        for (size_t i = 0; i < count; i++) {
            const double offset = samples[i].lab[axis] - mean;
            errors[axis] += samples[i].weight * offset * offset;
        }
        made.error += errors[axis];
        if (errors[axis] >= errors[made.widest_axis]) {
            made.widest_axis = axis;
            made.middle = mean;
        }
    }
    return made;
}

// Fails if rounding leaves all of the samples on one side.
static bool split(color_cluster *whole, color_cluster *upper) {
    oct_color_sample *samples = whole->samples;
    size_t lower = 0;
    for (size_t i = 0; i < whole->count; i++) {
        if (samples[i].lab[whole->widest_axis] <= whole->middle) {
            const oct_color_sample moved = samples[i];
            samples[i] = samples[lower];
            samples[lower++] = moved;
        }
    }
    whole->error = 0;
    if (lower == 0 || lower == whole->count)
        return false;
    *upper = cluster_of(samples + lower, whole->count - lower, whole->material);
    *whole = cluster_of(samples, lower, whole->material);
    return true;
}

// 256 materials do not fit in 255 entries, so the one of least weight joins the one beside it.
static void drop_lightest(color_cluster clusters[MATERIALS]) {
    int lightest = 0;
    for (int i = 1; i < MATERIALS; i++)
        if (clusters[i].weight < clusters[lightest].weight)
            lightest = i;
    const int first = lightest > 0 ? lightest - 1 : 0;
    clusters[first] =
        cluster_of(clusters[first].samples, clusters[first].count + clusters[first + 1].count,
                   clusters[lightest > 0 ? first : 1].material);
    clusters[first + 1] = clusters[MATERIALS - 1];
}

// The samples are in order of value.
static int find_clusters(oct_color_sample *samples, size_t count,
                         color_cluster clusters[MATERIALS]) {
    int found = 0;
    for (size_t start = 0, end = 0; start < count; start = end) {
        const uint32_t material = oct_value_material(samples[start].value);
        while (end < count && oct_value_material(samples[end].value) == material)
            end++;
        clusters[found++] = cluster_of(samples + start, end - start, material);
    }
    if (found == MATERIALS) {
        drop_lightest(clusters);
        found--;
    }
    while (found < OCT_PALETTE_SIZE) {
        color_cluster *worst = clusters;
        for (int i = 1; i < found; i++)
            if (clusters[i].error > worst->error)
                worst = &clusters[i];
        if (worst->error == 0)
            break;
        found += split(worst, &clusters[found]);
    }
    return found;
}

// ---- K-means

// Moves each centre to its samples' mean. One without samples stays as it is.
static void move_centers(const oct_color_sample *samples, size_t count, oct_color_sample *centers,
                         int size) {
    double sums[OCT_PALETTE_SIZE][4] = {0};
    for (size_t i = 0; i < count; i++) {
        double *sum = sums[samples[i].entry];
        for (int channel = 0; channel < 3; channel++)
            sum[channel] += samples[i].weight * (samples[i].value >> 8 * channel & 255);
        sum[3] += samples[i].weight;
    }
    for (int i = 0; i < size; i++) {
        if (sums[i][3] == 0)
            continue;
        uint32_t color = 0;
        for (int channel = 0; channel < 3; channel++)
            color |= (uint32_t)lround(sums[i][channel] / sums[i][3]) << 8 * channel;
        centers[i].value = oct_value_of(color, oct_value_material(centers[i].value));
        find_lab(&centers[i]);
    }
}

static int compare_weights(const void *a, const void *b) {
    const double first = ((const oct_color_sample *)a)->weight,
                 second = ((const oct_color_sample *)b)->weight;
    return (first > second) - (first < second);
}

// Lists the centres of the same material, nearest first, with squared distances as their weights.
static int list_neighbors(const oct_color_sample *centers, int size, int own,
                          oct_color_sample *neighbors) {
    int count = 0;
    for (int i = 0; i < size; i++) {
        if (oct_value_material(centers[i].value) == oct_value_material(centers[own].value)) {
            neighbors[count] = centers[i];
            neighbors[count++].weight = squared_distance(centers[i].lab, centers[own].lab);
        }
    }
    qsort(neighbors, (size_t)count, sizeof *neighbors, compare_weights);
    return count;
}

// By the triangle inequality, a neighbor more than twice as far from `center` as the sample is
// cannot be nearer to the sample.
static void reassign(const color_cluster *first, const oct_color_sample *center,
                     const oct_color_sample *neighbors, int neighbor_count) {
    for (oct_color_sample *sample = first->samples; sample < first->samples + first->count;
         sample++) {
        float best = squared_distance(sample->lab, center->lab);
        const float limit = 4 * best;
        sample->entry = center->entry;
        for (int i = 0; i < neighbor_count && neighbors[i].weight < limit; i++) {
            const float distance = squared_distance(sample->lab, neighbors[i].lab);
            if (distance < best) {
                best = distance;
                sample->entry = neighbors[i].entry;
            }
        }
    }
}

static int compare_values(const void *a, const void *b) {
    const oct_value first = ((const oct_color_sample *)a)->value,
                    second = ((const oct_color_sample *)b)->value;
    return (first > second) - (first < second);
}

static int reduce(oct_color_sample *samples, size_t count, oct_value palette[OCT_PALETTE_SIZE]) {
    for (size_t i = 0; i < count; i++)
        find_lab(&samples[i]);
    color_cluster clusters[MATERIALS];
    const int size = find_clusters(samples, count, clusters);
    oct_color_sample centers[OCT_PALETTE_SIZE], neighbors[OCT_PALETTE_SIZE];
    for (int i = 0; i < size; i++) {
        centers[i] =
            (oct_color_sample){.value = oct_value_of(0, clusters[i].material), .entry = (uint8_t)i};
        for (size_t j = 0; j < clusters[i].count; j++)
            clusters[i].samples[j].entry = (uint8_t)i;
    }
    for (size_t round = 0; round < MAX_ROUNDS && round * count < SAMPLES_IN_ALL_ROUNDS; round++) {
        move_centers(samples, count, centers, size);
        for (int i = 0; i < size; i++)
            reassign(&clusters[i], &centers[i], neighbors,
                     list_neighbors(centers, size, i, neighbors));
    }
    for (int i = 0; i < size; i++)
        palette[i] = centers[i].value;
    return size;
}

int oct_quantize(oct_color_sample *samples, size_t count, oct_value palette[OCT_PALETTE_SIZE]) {
    if (count > 0)
        qsort(samples, count, sizeof *samples, compare_values);
    if (count > OCT_PALETTE_SIZE)
        return reduce(samples, count, palette);
    for (size_t i = 0; i < count; i++) {
        palette[i] = samples[i].value;
        samples[i].entry = (uint8_t)i;
    }
    return (int)count;
}
