add_compile_options(${OCTRAY_WARNINGS})

add_library(liboctray STATIC)
set_target_properties(liboctray PROPERTIES OUTPUT_NAME octray)
target_include_directories(liboctray PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(liboctray PUBLIC Threads::Threads m)

# A folder uses only the folders before it.
foreach(folder base simd tree quad linear disk trace edit mesh scene measure render io script api editor project gpu viewer cli)
  add_subdirectory(${folder})
endforeach()
