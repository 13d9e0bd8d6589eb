# Reached through /lib, a link to /usr/lib, the targets would look for the header in /include.
get_filename_component(_octray_targets ${CMAKE_CURRENT_LIST_DIR}/octray-targets.cmake REALPATH)
include(${_octray_targets})
unset(_octray_targets)
