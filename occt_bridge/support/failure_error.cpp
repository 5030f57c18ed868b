#include "occt_bridge/support/failure_error.h"

#include <Standard_ErrorHandler.hxx>
#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>

#include "occt_bridge/support/occt_versions.h"

namespace scallop {
namespace {

Failure outOfMemory() { return {FailureCode::internalError, "there is not enough memory for this job", {}, {}}; }

}  // namespace

std::optional<Failure> failureOf(const std::function<void()>& work, FailureCode otherwise, const std::string& context) {
  try {
    OCC_CATCH_SIGNALS
    work();
  } catch (const FailureError& error) {
    return error.failure();
  } catch (const Standard_OutOfMemory&) {
    return outOfMemory();
  } catch (const std::bad_alloc&) {
    return outOfMemory();
  } catch (const Standard_Failure& error) {
    return Failure{otherwise, context + ": " + occt::describe(error), {}, {}};
  } catch (const std::exception& error) {
    return Failure{otherwise, context + ": " + error.what(), {}, {}};
  }
  return std::nullopt;
}

}  // namespace scallop
