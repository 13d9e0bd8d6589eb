add_library(
  octray_panels STATIC
  browser_view.c camera_panel.c color_panel.c console_panel.c dialogs.c form.c history_panel.c
  inspector_panel.c layer_panel.c light_panel.c list_view.c material_panel.c panels.c render_panel.c)
target_link_libraries(octray_panels PUBLIC octray_ui octray_app octray_project)
