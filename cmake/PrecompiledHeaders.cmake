# Parsing these headers is about half the time that a source file takes. Each file still includes what it uses, and the
# lint, which runs without them, proves that.
set(precompiled_standard algorithm array cmath functional map memory numeric optional set string unordered_map vector)
set(precompiled_occt ${precompiled_standard} filesystem sstream fmt/format.h
  BRepAdaptor_Curve.hxx BRepAdaptor_Surface.hxx BRepTools_History.hxx BRep_Builder.hxx BRep_Tool.hxx Bnd_Box.hxx
  Message_ProgressScope.hxx TDocStd_Document.hxx TopExp.hxx TopExp_Explorer.hxx TopoDS.hxx XCAFDoc_ShapeTool.hxx)

# `group` is `standard` or `occt`. Any further headers are the target's own choice.
function(scallop_precompile target group)
  set(headers ${precompiled_${group}} ${ARGN})
  list(TRANSFORM headers REPLACE ".+" "<\\0>")
  target_precompile_headers(${target} PRIVATE ${headers})
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # ccache needs it to see that a precompiled header is in use.
    target_compile_options(${target} PRIVATE -fpch-preprocess)
  endif()
endfunction()
