scallop_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
scallop_add_layer(occt ${sources})
target_link_libraries(scallop_occt PUBLIC Scallop::core ${SCALLOP_OCCT_MODELING} ${SCALLOP_OCCT_DOCUMENTS}
  PRIVATE ${SCALLOP_OCCT_EXCHANGE} ${SCALLOP_MINIZIP} ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_include_directories(scallop_occt SYSTEM PUBLIC $<BUILD_INTERFACE:${OpenCASCADE_INCLUDE_DIR}>)
target_compile_definitions(scallop_occt PUBLIC "$<BUILD_INTERFACE:${SCALLOP_OCCT_DEFINITIONS}>")
scallop_precompile(scallop_occt occt)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=.*undefined")
  # It looks at an enumeration from a damaged file, in order to refuse it.
  set_source_files_properties(exchange/reading/read_native.cpp PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=enum SKIP_PRECOMPILE_HEADERS ON)
endif()
