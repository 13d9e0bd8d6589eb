add_library(
  octray_editor STATIC
  changes.c command_queue.c cut.c editor.c held_scene.c pick.c picking_ray.c probe.c render_export.c
  scene_colors.c swatches.c task.c
  commands/cameras.c commands/clipboard.c commands/console.c commands/edit_target.c
  commands/floating.c commands/layers.c commands/lighting.c commands/line_history.c
  commands/list_edit.c commands/materials.c commands/selection.c
  overlay/draw.c overlay/outlines.c overlay/overlay.c overlay/selection_overlay.c
  tools/brush.c tools/color.c tools/extrude.c tools/figures.c tools/gesture.c tools/move.c
  tools/pointer.c tools/rotate.c tools/select.c tools/stamp.c tools/tool.c)
target_link_libraries(octray_editor PUBLIC liboctray PRIVATE PkgConfig::LUA)
