#include "bench/edit/solids.h"

#include "edit/shapes/shapes.h"

static oct_tree with_shape(oct_tree tree, const oct_shape *shape) {
    require_done(oct_apply_shape(&tree, shape, (oct_brush){0}, NULL, &error));
    return tree;
}

oct_tree ball_solid(oct_pool *pool, double width) {
    const double radius = width / 2;
    const oct_ellipsoid ball = oct_sphere_shape((const double[3]){radius, radius, radius}, radius);
    return with_shape((oct_tree){.pool = pool}, &ball.shape);
}

oct_tree cone_solid(oct_pool *pool, double width) {
    const double radius = width / 2;
    const oct_cone cone = oct_cone_shape((const double[3]){radius, radius, 0},
                                         (const double[3]){radius, radius, width}, radius, 0);
    return with_shape((oct_tree){.pool = pool}, &cone.shape);
}

static oct_tree with_branch(oct_tree tree, const double from[3], double heading, double length,
                            int depth) {
    const double lean = depth ? 0.7 : 0;
    const double to[3] = {from[0] + length * lean * cos(heading),
                          from[1] + length * lean * sin(heading), from[2] + length};
    const oct_line branch = oct_line_shape(from, to, length / 7);
    tree = with_shape(tree, &branch.shape);
    for (int fork = 0; depth < 3 && fork < 3; fork++)
        tree = with_branch(tree, to, heading + 0.5 + 2.1 * fork, 0.65 * length, depth + 1);
    return tree;
}

oct_tree coral_solid(oct_pool *pool, double width) {
    return with_branch((oct_tree){.pool = pool},
                       (const double[3]){width / 2, width / 2, width / 16}, 0, 0.38 * width, 0);
}
