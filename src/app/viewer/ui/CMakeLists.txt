# The bridge to Dear ImGui is the product's only C++.
add_library(octray_ui STATIC controls.c icons.c typefaces.c
                             draw.cpp fonts.cpp host.cpp layout.cpp paint.cpp widgets.cpp)
set_target_properties(octray_ui PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
target_link_libraries(octray_ui PUBLIC liboctray PkgConfig::VIEWER_LIBRARIES
                      PRIVATE ${CMAKE_DL_LIBS})
