add_compile_definitions(_GNU_SOURCE) # unlike most of src/, tests may use POSIX
add_compile_options(-Wall -Wextra -Wno-unused-parameter)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(bench)

pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND)
  message(STATUS "cmocka was not found: the tests are not built")
  return()
endif()

add_subdirectory(support)

# Only scripts/test-aarch64 links this. The target gives clang-tidy its compile command.
add_library(test_no_disk OBJECT EXCLUDE_FROM_ALL aarch64/no_disk.c)
target_link_libraries(test_no_disk PRIVATE test_support)

# Exhaustive tests that take several seconds each. scripts/test leaves them out unless given --all.
set(slow_tests
    api.out_of_memory cli.limits cli.octdb cli.ranks edit.shapes fuzz.truncation gl.light gl.march
    gl.real_scenes gl.window render.denoise_real render.denoise_render viewer.editing)

# Adds a test that runs a command, which exits with 77 to report that it was skipped.
function(octray_command_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
  if(name IN_LIST slow_tests)
    set_tests_properties(${name} PROPERTIES LABELS slow)
  endif()
endfunction()

# Builds test_NAME.c of the calling folder as the test FOLDER.NAME. Further arguments are sources.
function(octray_test name)
  get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  set(target test_${folder}_${name})
  add_executable(${target} test_${name}.c ${ARGN})
  target_link_libraries(${target} PRIVATE test_support)
  octray_command_test(${folder}.${name} ${target})
endfunction()

foreach(folder base os tree quad disk trace edit mesh scene measure render io script api editor project gl viewer cli release packaging fuzz)
  add_subdirectory(${folder})
endforeach()
