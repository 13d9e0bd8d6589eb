add_compile_options(${OCTRAY_WARNINGS})

# The same objects serve the program and the shared library. Hidden symbols cannot be interposed,
# so the compiler inlines and calls them as it would in a program.
set(OCTRAY_LIBRARY_CODE POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

add_library(liboctray STATIC)
set_target_properties(liboctray PROPERTIES OUTPUT_NAME octray ${OCTRAY_LIBRARY_CODE})
target_include_directories(liboctray PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(liboctray PUBLIC Threads::Threads m)

# A folder uses only the folders before it.
foreach(folder base os simd tree quad disk trace edit mesh scene measure render io script api gl app)
  add_subdirectory(${folder})
endforeach()
