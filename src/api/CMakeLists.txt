target_sources(liboctray PRIVATE open.c)

add_library(octray_public OBJECT octray.c render.c)
set_target_properties(octray_public PROPERTIES ${OCTRAY_LIBRARY_CODE})
target_include_directories(octray_public PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(octray_public PRIVATE OCT_VERSION="${PROJECT_VERSION}")
target_sources(liboctray PRIVATE $<TARGET_OBJECTS:octray_public>)

# The library that users get: octray.h's functions, and what they need from the archive.
add_library(octray_shared SHARED $<TARGET_OBJECTS:octray_public>)
add_library(octray::octray ALIAS octray_shared)
target_link_libraries(octray_shared PRIVATE liboctray)
target_include_directories(octray_shared INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/octray.map)
# It is never unloaded, since the handler of the scripts' timer stays.
target_link_options(octray_shared PRIVATE LINKER:--version-script=${exports},-z,nodelete)
set_target_properties(
  octray_shared
  PROPERTIES OUTPUT_NAME octray
             EXPORT_NAME octray
             VERSION ${PROJECT_VERSION}
             SOVERSION 0 # changes only if a promise of octray.h is broken
             LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
             LINK_DEPENDS ${exports})
