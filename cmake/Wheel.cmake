# The component `wheel`: the program, the toolkits of Open CASCADE that it loads, and the licences. `./run wheel` then
# has auditwheel add the system's libraries.
set_target_properties(scallop PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
set_target_properties(ScallopFormats PROPERTIES INSTALL_RPATH "$ORIGIN/..")
foreach(target scallop ScallopFormats)
  # The toolkits have no search path of their own, and inherit only this older kind.
  target_link_options(${target} PRIVATE LINKER:--disable-new-dtags)
endforeach()

install(TARGETS scallop ScallopFormats RUNTIME_DEPENDENCY_SET toolkits
  RUNTIME DESTINATION bin COMPONENT wheel
  LIBRARY DESTINATION lib/scallop COMPONENT wheel)
install(RUNTIME_DEPENDENCY_SET toolkits PRE_INCLUDE_REGEXES "^libTK" PRE_EXCLUDE_REGEXES ".*"
  DIRECTORIES "${SCALLOP_OCCT_LIBRARY_DIR}" LIBRARY DESTINATION lib COMPONENT wheel)

# plugin/python/NOTICE lists these. Debian's copyright files refer to the common licences for their full texts.
set(licences "${SKBUILD_METADATA_DIR}/licenses/bundled")
if(EXISTS /etc/debian_version)
  foreach(library boost cli11 eigen3 fmt hwy mimalloc minizip occt-foundation polyclipping tbb)
    file(REAL_PATH "/usr/share/doc/lib${library}-dev/copyright" copyright)
    string(REPLACE "-foundation" "" name ${library})
    install(FILES "${copyright}" DESTINATION "${licences}" RENAME ${name}.txt COMPONENT wheel OPTIONAL)
  endforeach()
  install(FILES /usr/share/doc/nlohmann-json3-dev/copyright DESTINATION "${licences}" RENAME json.txt
    COMPONENT wheel OPTIONAL)
  foreach(name Apache-2.0 LGPL-2.1 MPL-2.0)
    install(FILES /usr/share/common-licenses/${name} DESTINATION "${licences}" COMPONENT wheel)
  endforeach()
else()
  message(NOTICE "This is not Debian, so the wheel lacks the licences of what it bundles: do not pass it on")
endif()
