# The library is what the front ends share: everything here but the front ends' own folders.
scallop_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
scallop_find_sources(front_end_sources cli draw)
list(REMOVE_ITEM sources "" ${front_end_sources})
scallop_add_layer(plugin ${sources})
target_link_libraries(scallop_plugin PUBLIC Scallop::occt)
