cmake_minimum_required(VERSION 3.18)
project(octray VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Ray tracer and editor for octree (voxel) scenes")

# A project that builds octray within itself keeps its own build type, tests and installation.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)

option(OCTRAY_TESTS "Build the tests, where cmocka is installed" ${is_top_level})
option(OCTRAY_MPI "Build the module that renders under mpirun, where MPI is installed" ON)
option(OCTRAY_OPENGL "Build the window and the OpenGL back end, where their libraries are installed" ON)
option(OCTRAY_WERROR "Treat compiler warnings in the source as errors" OFF)
set(OCTRAY_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(is_top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Fused multiply-adds would make hits and pictures depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno)
if(OCTRAY_SANITIZE)
  add_compile_options(-fsanitize=${OCTRAY_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${OCTRAY_SANITIZE})
endif()

set(OCTRAY_WARNINGS -Wall -Wextra -Wconversion -Wshadow -Wvla
                    $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes>
                    $<$<COMPILE_LANGUAGE:C>:-Werror=implicit-function-declaration>)
if(OCTRAY_WERROR)
  list(APPEND OCTRAY_WARNINGS -Werror)
endif()

# Only the window and some benchmarks need C++.
include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
include(GNUInstallDirs)

add_subdirectory(src)
if(is_top_level)
  add_subdirectory(packaging)
endif()

if(OCTRAY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
