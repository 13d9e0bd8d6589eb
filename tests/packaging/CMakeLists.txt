# scripts/test-install tests the installation itself.
add_test(NAME packaging.exports
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_exports.sh $<TARGET_FILE:octray_shared>
                 ${PROJECT_SOURCE_DIR}/src/octray.h)
add_test(NAME packaging.generated
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_generated.sh $<TARGET_FILE:octray>)
add_test(NAME packaging.shells
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_shells.sh $<TARGET_FILE:octray>)
add_test(NAME packaging.desktop
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_desktop.sh $<TARGET_FILE:octray>
                 ${PROJECT_SOURCE_DIR}/assets/desktop)
set_tests_properties(packaging.generated packaging.shells packaging.desktop
                     PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
