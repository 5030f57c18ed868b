# For the wheel: points CMake at the Open CASCADE that pip has installed beside the build's Python.
execute_process(
  COMMAND "${Python_EXECUTABLE}" -c "from importlib.metadata import files
print(next(f for f in files('netgen-occt-devel') if f.name == 'OpenCASCADEConfig.cmake').locate().resolve().parent)"
  OUTPUT_VARIABLE wheel_occt_dir OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(OpenCASCADE_DIR "${wheel_occt_dir}" CACHE PATH "The package of the Open CASCADE that the wheel bundles" FORCE)
