add_library(
  octray_editor STATIC
  changes.c clipboard.c commands.c console.c cut.c draw.c editor.c floating.c gesture.c guides.c
  held_scene.c outlines.c pick.c pointer.c probe.c sight.c skin.c stamp.c subject.c task.c tool.c
  work.c tools/brush.c tools/color.c tools/extrude.c tools/figures.c tools/move.c tools/rotate.c
  tools/select.c)
target_link_libraries(octray_editor PUBLIC liboctray PRIVATE PkgConfig::LUA)

# What the panels do.
target_sources(
  octray_editor PRIVATE camera_commands.c layer_commands.c light_commands.c line_history.c
                        list_edit.c material_commands.c scene_colors.c still.c swatches.c)
