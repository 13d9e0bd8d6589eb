pkg_search_module(LUA REQUIRED IMPORTED_TARGET GLOBAL lua5.4 lua-5.4 lua54 lua>=5.4)
target_link_libraries(liboctray PRIVATE PkgConfig::LUA rt)
target_sources(
  liboctray
  PRIVATE arguments.c cameras.c colors.c heap.c history.c import.c layers.c lighting.c materials.c
          masks.c measures.c noise.c pairs.c regions.c sandbox.c script.c selection.c session.c
          shapes.c terrain.c transforms.c visibility.c vocabulary.c voxels.c watchdog.c)
