# OCCT is not on this layer's include path, which keeps it out.
scallop_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
# platform/ has a folder for each system, and only this one's is built.
string(TOLOWER "${CMAKE_SYSTEM_NAME}" system)
if(NOT IS_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/platform/${system}")
  message(FATAL_ERROR "Scallop has no port to ${CMAKE_SYSTEM_NAME}: that is core/platform/${system}")
endif()
list(FILTER sources EXCLUDE REGEX "/core/platform/")
scallop_find_sources(system_sources platform/${system})
scallop_add_layer(core ${sources} ${system_sources})
scallop_precompile(scallop_core standard)
target_link_libraries(scallop_core PRIVATE $<BUILD_INTERFACE:Boost::boost>)
target_link_libraries(scallop_core PRIVATE ${SCALLOP_CLIPPER})
target_link_libraries(scallop_core PRIVATE hwy::hwy ZLIB::ZLIB ${CMAKE_DL_LIBS})
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Otherwise position-independent code inlines no function that another file could call, nor a square root.
  target_compile_options(scallop_core PRIVATE -fno-semantic-interposition -fno-math-errno)
endif()
