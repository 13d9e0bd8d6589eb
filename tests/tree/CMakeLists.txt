foreach(name census code cursor df direction neighbor neighbor_cost node node_cache out_of_memory
        snapshot tree validate)
  octray_test(${name})
endforeach()
