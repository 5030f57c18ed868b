# The files that find_package(Scallop) reads.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/Scallop")
configure_package_config_file(cmake/ScallopConfig.cmake.in ScallopConfig.cmake INSTALL_DESTINATION "${package_dir}")
write_basic_package_version_file(ScallopConfigVersion.cmake COMPATIBILITY SameMajorVersion)

install(EXPORT ScallopTargets NAMESPACE Scallop:: DESTINATION "${package_dir}")
install(FILES "${PROJECT_BINARY_DIR}/ScallopConfig.cmake" "${PROJECT_BINARY_DIR}/ScallopConfigVersion.cmake"
        DESTINATION "${package_dir}")
install(FILES LICENSE TYPE DOC)
