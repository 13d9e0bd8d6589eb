# In the order of the layers: see editor.h.
add_library(
  octray_editor STATIC
  draw_list.c floating.c shared_scene.c inspector.c pick.c swatches.c task.c viewport.c
  document.c command_queue.c render_export.c scene_colors.c
  commands/cameras.c commands/changes.c commands/clipboard.c commands/console.c
  commands/edit_target.c commands/layers.c commands/lighting.c commands/materials.c
  commands/selection.c
  tools/brush.c tools/color.c tools/extrude.c tools/gesture.c tools/move.c tools/rotate.c
  tools/select.c tools/shapes.c tools/stamp.c tools/tool.c
  overlay/leaf_outlines.c overlay/overlay.c
  editor.c)
target_link_libraries(octray_editor PUBLIC liboctray PRIVATE PkgConfig::LUA)
