scallop_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
scallop_add_layer(occt ${sources})
target_link_libraries(scallop_occt PUBLIC Scallop::core ${SCALLOP_OCCT_MODELING} ${SCALLOP_OCCT_DOCUMENTS}
  PRIVATE ${SCALLOP_OCCT_EXCHANGE} ${SCALLOP_MINIZIP} ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_include_directories(scallop_occt SYSTEM PUBLIC $<BUILD_INTERFACE:${OpenCASCADE_INCLUDE_DIR}>)
# Without it OCC_CATCH_SIGNALS does nothing, and OCCT's package defines it only for RelWithDebInfo.
target_compile_definitions(scallop_occt PUBLIC $<BUILD_INTERFACE:OCC_CONVERT_SIGNALS>)
