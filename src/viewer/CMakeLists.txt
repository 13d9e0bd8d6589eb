# What the window shows and does needs no window, so it is built and tested everywhere.
add_library(octray_studio STATIC action_table.c actions.c darkroom.c frame.c grid.c
                                 guide_mesh.c orbit.c pace.c render_thread.c request.c splice.c
                                 status.c steering.c studio.c view_tracer.c)
target_link_libraries(octray_studio PUBLIC octray_project PRIVATE octray_gl_backend)

pkg_check_modules(VIEWER_LIBRARIES IMPORTED_TARGET GLOBAL imgui sdl2 fontconfig)
if(NOT VIEWER_LIBRARIES_FOUND OR NOT TARGET octray_gpu OR NOT CMAKE_CXX_COMPILER)
  message(STATUS "SDL2, Dear ImGui, Fontconfig, glad 2 or a C++ compiler was not found: "
                 "octray is built without its window")
  return()
endif()

add_subdirectory(ui)
add_subdirectory(panels)

add_library(octray_viewer STATIC input.c picture.c screen.c viewer.c window.c
                                 chrome/chrome.c chrome/gizmo.c chrome/help.c chrome/menus.c
                                 chrome/sides.c chrome/status_bar.c chrome/tool_bars.c)
target_link_libraries(octray_viewer PUBLIC liboctray
                      PRIVATE octray_panels octray_studio octray_ui octray_gpu)
octray_embed_shaders(octray_viewer picture.vert picture.frag grid.vert grid.frag guide.vert guide.frag)
