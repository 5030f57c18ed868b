# OCCT is not on this layer's include path, which keeps it out.
scallop_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
scallop_add_layer(core ${sources})
target_link_libraries(scallop_core PRIVATE $<BUILD_INTERFACE:Boost::boost>)
target_link_libraries(scallop_core PRIVATE ${SCALLOP_CLIPPER})
target_link_libraries(scallop_core PRIVATE hwy::hwy ZLIB::ZLIB)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Otherwise position-independent code inlines no function that another file could call, nor a square root.
  target_compile_options(scallop_core PRIVATE -fno-semantic-interposition -fno-math-errno)
endif()
