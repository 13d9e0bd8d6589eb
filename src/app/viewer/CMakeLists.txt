# The app's state and logic need no window, so they are built and tested everywhere.
add_library(
  octray_app STATIC
  action_table.c actions.c app.c status.c
  viewport/dynamic_resolution.c viewport/frame.c viewport/frame_reuse.c viewport/grid.c
  viewport/input.c viewport/orbit.c viewport/overlay_mesh.c viewport/render_thread.c
  viewport/view_tracer.c)
target_link_libraries(octray_app PUBLIC octray_project PRIVATE octray_gl_backend)

pkg_check_modules(VIEWER_LIBRARIES IMPORTED_TARGET GLOBAL imgui sdl2 fontconfig)
if(NOT VIEWER_LIBRARIES_FOUND OR NOT TARGET octray_gl OR NOT CMAKE_CXX_COMPILER)
  message(STATUS "SDL2, Dear ImGui, Fontconfig, glad 2 or a C++ compiler was not found: "
                 "octray is built without its window")
  return()
endif()

add_subdirectory(ui)
add_subdirectory(panels)

add_library(octray_viewer STATIC events.c viewport/painter.c viewer.c window.c
                                 chrome/chrome.c chrome/gizmo.c chrome/help.c chrome/menus.c
                                 chrome/sides.c chrome/status_bar.c chrome/tool_bars.c)
target_link_libraries(octray_viewer PUBLIC liboctray
                      PRIVATE octray_panels octray_app octray_ui octray_gl)
octray_embed_shaders(octray_viewer picture.vert picture.frag grid.vert grid.frag overlay.vert
                     overlay.frag)
