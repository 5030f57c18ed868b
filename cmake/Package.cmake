# The files that find_package(Scallop) reads.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/Scallop")
set(plugin_dir "${CMAKE_INSTALL_LIBDIR}/scallop")
configure_package_config_file(cmake/ScallopConfig.cmake.in ScallopConfig.cmake INSTALL_DESTINATION "${package_dir}"
  PATH_VARS plugin_dir)
write_basic_package_version_file(ScallopConfigVersion.cmake COMPATIBILITY SameMajorVersion)

install(EXPORT ScallopTargets NAMESPACE Scallop:: DESTINATION "${package_dir}")
install(FILES "${PROJECT_BINARY_DIR}/ScallopConfig.cmake" "${PROJECT_BINARY_DIR}/ScallopConfigVersion.cmake"
        DESTINATION "${package_dir}")
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs samples TYPE DOC)

# The Debian package: `cpack --config build/CPackConfig.cmake`.
if(PROJECT_IS_TOP_LEVEL)
  install(FILES LICENSE TYPE DOC RENAME copyright)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME scallop)
  set(CPACK_PACKAGE_CONTACT "The Scallop maintainers")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Shelling, offsets and 3-axis tool paths for Open CASCADE")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Hollows and offsets B-Rep solids, and writes checked G-code for them, from\nthe command line, Draw, a viewer or C++.")
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS occt-draw)
  # Building against the headers takes the -dev packages that Scallop's own libraries link.
  file(STRINGS cmake/debian-packages.txt development REGEX "-dev$")
  list(FILTER development EXCLUDE REGEX "boost|cli11|dpkg|eigen|gmock|gtest|json|mimalloc|qt6")
  list(JOIN development ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
  include(CPack)
endif()
