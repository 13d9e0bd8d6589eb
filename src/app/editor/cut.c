#include "app/editor/cut.h"

#include "app/editor/pick.h"
#include "app/editor/space.h"
#include "edit/morphology.h"

bool oct_cuts_equal(oct_cutting_plane a, oct_cutting_plane b) {
    if (!a.is_on || !b.is_on)
        return a.is_on == b.is_on;
    return a.axis == b.axis && a.position == b.position && a.hides_below == b.hides_below;
}

oct_box oct_cut_leaves(oct_cutting_plane cut) {
    oct_box box = OCT_EVERYWHERE;
    if (cut.is_on)
        (cut.hides_below ? &box.min : &box.max)->axis[cut.axis] = cut.position;
    return oct_box_clipped(box, OCT_EVERYWHERE);
}

oct_held_scene *oct_cut_scene(const oct_held_scene *scene, oct_cutting_plane cut,
                              const oct_tree *known, oct_error *error) {
    oct_held_scene *copy = oct_held_scene_copy(scene, error);
    if (!copy)
        return NULL;
    // The ground would otherwise rise to the plane.
    copy->scene.lighting.ground.height = oct_ground_height(&scene->scene);
    copy->scene.lighting.ground.has_height = true;
    oct_tree *voxels = &copy->scene.voxels;
    if (known) {
        oct_tree_clear(voxels);
        *voxels = oct_tree_copy(known);
    } else if (!oct_crop(voxels, oct_cut_leaves(cut), NULL, error)) {
        oct_held_scene_replace(&copy, NULL);
    }
    return copy;
}
