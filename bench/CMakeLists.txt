# Each folder with a main.cpp is the program bench_<folder>. They are built only on request, by `./run bench`.
scallop_find_sources(support_sources support)
add_library(bench_support STATIC EXCLUDE_FROM_ALL ${support_sources})
scallop_compile_settings(bench_support)
target_link_libraries(bench_support PUBLIC Scallop::occt TBB::tbb fmt::fmt Eigen3::Eigen)

file(GLOB mains RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS */main.cpp)
foreach(main IN LISTS mains)
  get_filename_component(folder ${main} DIRECTORY)
  scallop_find_sources(sources ${folder})
  add_executable(bench_${folder} EXCLUDE_FROM_ALL ${sources})
  scallop_compile_settings(bench_${folder})
  set_target_properties(bench_${folder} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  target_link_libraries(bench_${folder} PRIVATE bench_support TKOffset ${SCALLOP_OCCT_EXCHANGE} ${SCALLOP_CLIPPER})
endforeach()
# It is timed against the whole of the `scallop` program.
scallop_quick_allocator(bench_shell)
