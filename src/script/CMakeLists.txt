pkg_search_module(LUA REQUIRED IMPORTED_TARGET GLOBAL lua5.4 lua-5.4 lua54 lua>=5.4)
target_link_libraries(liboctray PRIVATE PkgConfig::LUA)
target_sources(
  liboctray PRIVATE
  arguments.c heap.c sandbox.c session.c watchdog.c
  bindings/bindings.c bindings/cameras.c bindings/colors.c bindings/history.c bindings/import.c
  bindings/layers.c bindings/lighting.c bindings/masks.c bindings/materials.c bindings/measures.c
  bindings/noise.c bindings/properties.c bindings/regions.c bindings/selection.c bindings/shapes.c
  bindings/terrain.c bindings/transforms.c bindings/visibility.c bindings/voxels.c)
