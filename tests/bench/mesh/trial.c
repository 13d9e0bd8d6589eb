#include "bench/mesh/trial.h"

#include "bench/mesh/openvdb.h"
#include "bench/timing.h"
#include "mesh/voxelize/voxelize.h"
#include "os/clock.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

oct_pool *mesh_trial_pool(void) {
    oct_error error;
    oct_pool *pool = oct_pool_create(&error);
    bench_require(pool, &error);
    return pool;
}

oct_lattice mesh_trial_lattice(const oct_mesh *mesh, const oct_mesh_options *options) {
    oct_error error;
    oct_lattice lattice;
    bench_require(oct_lattice_fit(&lattice, mesh, options, &error), &error);
    return lattice;
}

void mesh_trial_triangles(const oct_lattice *lattice, float *points, uint32_t *indices) {
    for (uint32_t i = 0; i < 3 * lattice->faces.count; i++) {
        const int32_t *corner = lattice->faces.items[i / 3].corners[i % 3];
        indices[i] = i;
        for (int axis = 0; axis < 3; axis++)
            *points++ = (float)ldexp(corner[axis], -lattice->shift);
    }
}

uint64_t convert_by_labeling(const oct_mesh *mesh, const oct_mesh_options *options) {
    oct_error error;
    oct_tree tree = {.pool = mesh_trial_pool()};
    bench_require(oct_voxelize(&tree, mesh, options, NULL, &error), &error);
    return oct_tree_voxel_count(&tree);
}

#ifdef BENCH_HAS_OPENVDB
uint64_t convert_by_openvdb(const oct_mesh *mesh, const oct_mesh_options *options) {
    const oct_lattice lattice = mesh_trial_lattice(mesh, options);
    const size_t count = lattice.faces.count;
    float *points = bench_resize(NULL, 9 * count, sizeof *points);
    uint32_t *indices = bench_resize(NULL, 3 * count, sizeof *indices);
    mesh_trial_triangles(&lattice, points, indices);
    const uint64_t voxels = openvdb_convert(points, 3 * count, indices, count, options->threads);
    free(indices);
    free(points);
    return voxels;
}
#endif

static mesh_trial readings(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (mesh_trial){oct_seconds(), (double)clock() / CLOCKS_PER_SEC,
                        (double)usage.ru_maxrss / 1024, 0};
}

void mesh_trial_run(mesh_trial *best, mesh_method *method, const oct_mesh *mesh,
                    const oct_mesh_options *options) {
    mesh_trial *run =
        mmap(NULL, sizeof *run, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    bench_require(run != MAP_FAILED, &(oct_error){"out of memory", OCTRAY_NO_MEMORY});
    const pid_t process = fork();
    if (process == 0) {
        const mesh_trial before = readings();
        const uint64_t voxels = method(mesh, options);
        const mesh_trial after = readings();
        *run = (mesh_trial){after.seconds - before.seconds,
                            after.processor_seconds - before.processor_seconds,
                            after.megabytes - before.megabytes, voxels};
        _exit(0);
    }
    int status = 1;
    bench_require(process > 0 && waitpid(process, &status, 0) == process && status == 0,
                  &(oct_error){.message = "a conversion failed"});
    *best = best->seconds == 0 ? *run
                               : (mesh_trial){fmin(best->seconds, run->seconds),
                                              fmin(best->processor_seconds, run->processor_seconds),
                                              fmin(best->megabytes, run->megabytes), run->voxels};
    munmap(run, sizeof *run);
}
