target_sources(
  liboctray PRIVATE
  measure.c
  topology/component_edits.c topology/components.c topology/contacts.c
  topology/labeling.c topology/surface.c
  visibility/box_visibility.c visibility/clip_polygon.c visibility/line_of_sight.c
  visibility/occluders.c visibility/view_cone.c visibility/viewshed.c)
