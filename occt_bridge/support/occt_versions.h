// Every difference between the versions of Open CASCADE that Scallop builds with, 7.6 to 8.0. The differences in their
// toolkits are in cmake/OpenCascade.cmake. Types that few files need are template parameters, to keep this header
// light.
#pragma once

#include <Standard_Failure.hxx>
#include <Standard_Version.hxx>

#include <string>

#if OCC_VERSION_HEX >= 0x070800
#include <StepData_Factors.hxx>
#endif

namespace scallop::occt {

// Its kind and its message.
inline std::string describe(const Standard_Failure& failure) {
#if OCC_VERSION_HEX >= 0x080000
  return std::string(failure.ExceptionType()) + " " + failure.what();
#else
  return std::string(failure.DynamicType()->Name()) + " " + failure.GetMessageString();
#endif
}

// From 7.8, a STEP model carries its own copy of the translators' settings.
template <class StepModel>
void takeSettings([[maybe_unused]] StepModel& model) {
#if OCC_VERSION_HEX >= 0x070800
  model.InternalParameters.InitFromStatic();
#endif
}

template <class UnitContext, class Units>
void computeFactors(UnitContext& context, const Units& units) {
#if OCC_VERSION_HEX >= 0x070800
  context.ComputeFactors(units, StepData_Factors());
#else
  context.ComputeFactors(units);
#endif
}

}  // namespace scallop::occt
