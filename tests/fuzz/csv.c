// Tables of rays, which are then cast, and of pairs of points.
#include "io/table/ray_csv.h"
#include "measure/visibility/line_of_sight.h"
#include "seeds.h"
#include "support/files.h"
#include "support/test.h"
#include "trace/cast.h"

#include <math.h>

enum { BATCH = 5 };

#define NAME "fuzzed.csv"

static void cast(oct_pool *pool, const octray_ray *rays, size_t count) {
    oct_tree tree = {.pool = pool};
    oct_snapshot snapshot;
    oct_isa isa = OCT_ISA_PLAIN;
    octray_hit hits[BATCH] = {0};
    assert_ok(
        oct_tree_put(&tree, (oct_point){{0}}, 2, oct_node_uniform(0x8421f00f5a5a1248, 7), &error) &&
        oct_tree_put(&tree, (oct_point){{-1, 0, 1 << 18}}, 16, oct_solid(7), &error) &&
        oct_snapshot_take(&snapshot, &tree, &error) && oct_isa_choose(&isa, &error) &&
        oct_cast_rays(&snapshot, isa, rays, count, hits, &error));
    for (const octray_hit *hit = hits; hit < hits + count; hit++) {
        const oct_point voxel = {{hit->voxel[0], hit->voxel[1], hit->voxel[2]}};
        assert_true(!hit->hit || (oct_tree_get(&tree, voxel, NULL) && hit->distance >= 0));
    }
    oct_snapshot_release(&snapshot);
    oct_tree_clear(&tree);
}

static bool read_table(oct_pool *pool, oct_input *input, oct_row_kind kind) {
    oct_error error = {0};
    oct_ray_csv *reader = oct_ray_csv_open(input, kind, NULL, &error);
    bool ok = reader;
    for (size_t count = BATCH; ok && count == BATCH;) {
        union {
            double values[BATCH * OCT_ROW_VALUES];
            octray_ray rays[BATCH];
        } rows;
        ok = oct_ray_csv_read(reader, &rows, BATCH, &count, &error);
        for (size_t i = 0; i < count * OCT_ROW_VALUES; i++)
            assert_true(kind == OCT_ROWS_OF_RAYS ? isfinite(rows.values[i])
                                                 : fabs(rows.values[i]) <= OCT_SIGHT_LIMIT);
        if (kind == OCT_ROWS_OF_RAYS && count > 0)
            cast(pool, rows.rays, count);
    }
    oct_ray_csv_close(reader);
    if (!ok) {
        assert_blames_content(&error);
        assert_contains(error.message, NAME);
    }
    return ok;
}

// A table of pairs is one that has a bar.
static bool run(oct_pool *pool, oct_bytes input) {
    const bool has_pairs = input.size > 0 && memchr(input.data, '|', input.size);
    oct_input file = oct_input_of_memory(NAME, input.data, input.size);
    return read_table(pool, &file, has_pairs ? OCT_ROWS_OF_PAIRS : OCT_ROWS_OF_RAYS);
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    static const char *const texts[] = {
        "ox,oy,oz,dx,dy,dz\n-5,0.5,0.5,1,0,0\n1e30,1,1,-1e-30,0,-0\n4,4,4,-1,-1,-1\n",
        "sep=;\r\nRays\r\nname;Origin X (m);oy;oz;dir_x;dy;dz\r\n\"a\r\n\"\"b\";1,5;2;3;0;0;-1\r\n",
        "# ox oy oz dx dy dz\n-1 1 9e5 0 0 -1\n\n# more\n0 0 0 1e300 1e-300 .5\n",
        "\t1\t2\t3\t4\t5\t6\r\t1,234.5\t2\t3\t4\t5\t6\r",
        "x1|y1|z1|x2|y2|z2\n0|0|0|1e12|2|3\nx2|y2|z2|x1|y1|z1\n1|2|3|4|5|6",
        NULL,
    };
    seed_with_texts(texts, receive);
}

const fuzz_target csv_target = {"csv", run, make_seeds};
