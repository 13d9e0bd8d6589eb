# A folder uses only the folders before it.
foreach(folder editor project viewer cli)
  add_subdirectory(${folder})
endforeach()
