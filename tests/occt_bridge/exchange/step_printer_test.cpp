// OCCT's own parser reads what is printed.
#include "occt_bridge/exchange/writing/step_printer.h"

#include <gmock/gmock.h>

#include <IFSelect_WorkLibrary.hxx>
#include <Interface_Check.hxx>
#include <STEPControl_Reader.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <TCollection_HAsciiString.hxx>
#include <XSControl_WorkSession.hxx>

#include <cmath>
#include <random>
#include <sstream>

#include "core/geometry/vec.h"
#include "occt_bridge/exchange/exchange_scope.h"

namespace scallop::exchange {
namespace {

class StepPrinter : public testing::Test {
 protected:
  void add(const std::string& name, const Vec3& p) {
    const Handle(StepGeom_CartesianPoint) point = new StepGeom_CartesianPoint;
    point->Init3D(new TCollection_HAsciiString(name.c_str()), p.x, p.y, p.z);
    model_->AddEntity(point);
  }

  std::string text() const {
    std::ostringstream stream;
    printStep(model_, stream);
    return stream.str();
  }

  // In the order that they were added.
  std::vector<Handle(StepGeom_CartesianPoint)> readBack() const {
    std::istringstream stream(text());
    Handle(Interface_InterfaceModel) read = new StepData_StepModel;
    EXPECT_EQ(session_->WorkLibrary()->ReadStream("", stream, read, session_->Protocol()), 0);
    EXPECT_FALSE(read->GlobalCheck()->HasFailed());
    std::vector<Handle(StepGeom_CartesianPoint)> points(model_->NbEntities());
    for (int number = 1; number <= read->NbEntities(); ++number) {
      points.at(Handle(StepData_StepModel)::DownCast(read)->IdentLabel(read->Value(number)) - 1) =
          Handle(StepGeom_CartesianPoint)::DownCast(read->Value(number));
    }
    return points;
  }

 private:
  ExchangeScope scope_;
  Handle(XSControl_WorkSession) session_ = STEPControl_Reader().WS();
  Handle(StepData_StepModel) model_ = Handle(StepData_StepModel)::DownCast(session_->NewModel());
};

TEST_F(StepPrinter, PutsAPointInEveryReal) {
  add("", {0, 100, -2.5});
  add("", {1e-15, -1.25e-7, 3e20});
  EXPECT_THAT(text(), testing::HasSubstr("#1 = CARTESIAN_POINT('',(0.,100.,-2.5));\n"
                                         "#2 = CARTESIAN_POINT('',(1.E-15,-1.25E-07,3.E+20));\n"));
}

TEST_F(StepPrinter, KeepsThirteenDigitsAtAnySize) {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> share(-1, 1);
  std::vector<double> values;
  for (int i = 0; i < 600; ++i) {
    values.push_back(share(random) * std::pow(10, 12 * share(random)));
    add("", {1, values.back(), 2});
  }
  const std::vector<Handle(StepGeom_CartesianPoint)> points = readBack();
  for (size_t i = 0; i < values.size(); ++i) {
    ASSERT_TRUE(points[i]);
    EXPECT_NEAR(points[i]->CoordinatesValue(2), values[i], 5.01e-13 * std::abs(values[i]));
  }
}

TEST_F(StepPrinter, KeepsNamesWithQuotes) {
  std::vector<std::string> names{"3', 4'", "(6')", "'", "'',", "a' ,b", "it's", ",", "','"};
  // A long name is broken over lines, at any place.
  for (size_t length = 40; length < 160; ++length) names.push_back(std::string(length, 'a') + "', b");
  for (const std::string& name : names) add(name, {1, 2, 3});
  const std::vector<Handle(StepGeom_CartesianPoint)> points = readBack();
  for (size_t i = 0; i < names.size(); ++i) {
    ASSERT_TRUE(points[i]) << names[i];
    EXPECT_EQ(points[i]->Name()->ToCString(), names[i]);
  }
  EXPECT_THAT(text(), testing::HasSubstr("'it''s'"));
}

}  // namespace
}  // namespace scallop::exchange
