# These two are built as a user's program is: with a header and the shared library alone.
foreach(header released current)
  set(target test_release_${header}_header)
  add_executable(${target} test_library.c)
  target_compile_definitions(${target} PRIVATE INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/inputs")
  target_link_libraries(${target} PRIVATE octray_shared PkgConfig::CMOCKA ${CMAKE_DL_LIBS})
  add_test(NAME release.${header}_header COMMAND ${target})
  set_tests_properties(release.${header}_header PROPERTIES TIMEOUT 600)
endforeach()
target_compile_definitions(test_release_released_header PRIVATE WITH_RELEASED_HEADER)

pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)
octray_test(names)
target_compile_definitions(test_release_names
                           PRIVATE SAMPLE="${CMAKE_CURRENT_SOURCE_DIR}/version1-names.octray")
target_link_libraries(test_release_names PRIVATE PkgConfig::ZSTD)

octray_test(settings)
target_link_libraries(test_release_settings PRIVATE octray_project)
if(TARGET octray_viewer)
  add_test(NAME release.setting_names
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_setting_names.sh $<TARGET_FILE:octray>
                   ${CMAKE_CURRENT_SOURCE_DIR}/version1-settings.ini)
endif()

find_program(PYTHON python3)
if(PYTHON)
  foreach(name commands scripts)
    add_test(NAME release.${name}
             COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/run_cases.py $<TARGET_FILE:octray>
                     ${CMAKE_CURRENT_SOURCE_DIR}/${name}.txt)
    set_tests_properties(release.${name} PROPERTIES TIMEOUT 600)
  endforeach()
endif()
