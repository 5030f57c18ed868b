# OCCT is not on this layer's include path, which keeps it out.
scallop_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
scallop_add_layer(core ${sources})
target_link_libraries(scallop_core PRIVATE $<BUILD_INTERFACE:Boost::boost>)
target_link_libraries(scallop_core PRIVATE Qhull::qhull_r ${SCALLOP_CLIPPER})
target_link_libraries(scallop_core PRIVATE hwy::hwy ZLIB::ZLIB)
