# The viewer's logic needs no window, so it is built and tested everywhere.
add_library(octray_session STATIC actions.c darkroom.c document.c frame.c load.c orbit.c pace.c
                                  render_thread.c session.c status.c)
target_link_libraries(octray_session PUBLIC liboctray PRIVATE octray_gl_backend)

pkg_check_modules(VIEWER_LIBRARIES IMPORTED_TARGET GLOBAL imgui sdl2 fontconfig)
if(NOT VIEWER_LIBRARIES_FOUND OR NOT TARGET octray_gpu OR NOT CMAKE_CXX_COMPILER)
  message(STATUS "SDL2, Dear ImGui, Fontconfig, glad 2 or a C++ compiler was not found: "
                 "octray is built without its window")
  return()
endif()

add_subdirectory(ui)
add_subdirectory(panels)

add_library(octray_viewer STATIC font.c input.c screen.c viewer.c window.c)
target_link_libraries(octray_viewer PUBLIC liboctray
                      PRIVATE octray_session octray_gpu PkgConfig::VIEWER_LIBRARIES)
octray_embed_shaders(octray_viewer rectangle.vert picture.frag label.frag)
