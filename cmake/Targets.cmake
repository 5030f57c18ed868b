# What every target that compiles Scallop's source needs.
function(scallop_compile_settings target)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${SCALLOP_WERROR}>:-Werror>)
  endif()
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # Each toolkit that a program loads but does not call would slow its start.
    target_link_options(${target} PRIVATE LINKER:--as-needed)
  endif()
endfunction()

# Sets `variable` to every source file under the given folders, so that a new file needs no CMake edit.
function(scallop_find_sources variable)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# Adds the library Scallop::<name> from the given sources. The headers in ./include are installed.
function(scallop_add_layer name)
  set(target scallop_${name})
  add_library(${target} STATIC ${ARGN})
  add_library(Scallop::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  scallop_compile_settings(${target})
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_link_libraries(${target} PRIVATE TBB::tbb fmt::fmt $<BUILD_INTERFACE:Eigen3::Eigen>)
  install(TARGETS ${target} EXPORT ScallopTargets)
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/include")
    target_include_directories(${target} PUBLIC
      $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    install(DIRECTORY include/ TYPE INCLUDE)
  endif()
endfunction()

# Gives a program mimalloc, where that is installed. A sanitizer brings its own malloc.
function(scallop_quick_allocator target)
  if(SCALLOP_MIMALLOC AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    target_link_libraries(${target} PRIVATE -Wl,--push-state,--no-as-needed "${SCALLOP_MIMALLOC}" -Wl,--pop-state)
  endif()
endfunction()
