option(OCTRAY_FUZZ "Build octray-fuzz, which needs clang and its libFuzzer" OFF)

set(target_sources
    binvox.c bt.c chunks.c csv.c edits.c hdr.c journal.c mesh_text.c octdb.c octray.c scene_checks.c
    seeds.c settings.c slice.c targets.c tree_edits.c txt.c vox.c ../edit/regions.c
    ../io/native_scene.c ../io/reading.c ../io/vox_builder.c ../scene/model.c)
set(wrapping LINKER:--wrap=oct_scene_open,--wrap=oct_file_stamp_of,--wrap=time) # see journal.c

add_library(fuzz_targets STATIC ${target_sources})
target_link_libraries(fuzz_targets PUBLIC test_support octray_project PkgConfig::IO_LIBRARIES)
octray_test(overlay seeds.c ../io/reading.c)
octray_test(targets)
octray_test(truncation ../io/png_builder.c)
target_link_libraries(test_fuzz_targets PRIVATE fuzz_targets)
target_link_libraries(test_fuzz_truncation PRIVATE fuzz_targets)
target_link_options(test_fuzz_targets PRIVATE ${wrapping})

# Nothing links it without libFuzzer, but so the compiler and the lint see it.
add_library(fuzzer_unlinked OBJECT fuzzer.c)
target_link_libraries(fuzzer_unlinked PRIVATE test_support)

if(NOT OCTRAY_FUZZ)
  return()
endif()

# The fuzzer has its own copy of the folders that it reaches, which reports its coverage.
get_target_property(reached liboctray SOURCES)
get_target_property(libraries liboctray LINK_LIBRARIES)
list(FILTER reached EXCLUDE REGEX "/src/(measure|render|script|api)/|:wide_(render|post)_")
foreach(name ini journal/decode journal/encode journal/tree_diff paths settings)
  list(APPEND reached ${PROJECT_SOURCE_DIR}/src/app/project/${name}.c)
endforeach()
add_library(fuzzed STATIC ${reached})
target_include_directories(fuzzed PUBLIC ${PROJECT_SOURCE_DIR}/src)
set_source_files_properties(${PROJECT_SOURCE_DIR}/src/app/project/paths.c
                            PROPERTIES COMPILE_DEFINITIONS OCT_INSTALLED_SAMPLES="scenes")
target_link_libraries(fuzzed PUBLIC ${libraries})
target_compile_options(fuzzed PRIVATE -fsanitize=fuzzer-no-link)
# Watching comparisons finds a parser's keywords, and only slows the rest.
list(FILTER reached INCLUDE REGEX "/src/(tree|trace|edit|scene)/")
set_source_files_properties(${reached} PROPERTIES COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)

add_executable(octray-fuzz fuzzer.c ${target_sources} ../support/dense.c ../support/validate.c)
target_include_directories(octray-fuzz PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(octray-fuzz PRIVATE OCTRAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(octray-fuzz PRIVATE fuzzed PkgConfig::CMOCKA)
target_link_options(octray-fuzz PRIVATE -fsanitize=fuzzer ${wrapping} LINKER:--wrap=oct_df_write)
