foreach(name census cursor direction neighbor neighbor_cost node out_of_memory snapshot tree
        validate)
  octray_test(${name})
endforeach()
target_link_options(test_tree_out_of_memory PRIVATE LINKER:--wrap=calloc,--wrap=realloc)
