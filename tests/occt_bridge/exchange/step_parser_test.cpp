// OCCT's own parser is the reference.
#include "occt_bridge/exchange/step_parser.h"

#include <IFSelect_WorkLibrary.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include <random>
#include <sstream>

#include "occt_bridge/exchange/exchange_scope.h"
#include "tests/occt_bridge/exchange/reading_fixture.h"

namespace scallop::test {
namespace {

const std::string kEveryForm = R"(ISO-10303-21;
HEADER; /* a comment; with 'marks' * in it */
FILE_DESCRIPTION(('one','two'),'2;1');
FILE_NAME('a','2020-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#1=CARTESIAN_POINT('it''s /* no
 comment',(-1.5E+02,+2.,3.25E-1));
#20 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );
#3 = UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07), #20 , '', $);
#4=B_SPLINE_SURFACE_WITH_KNOTS('',1,1,((#1,#1),(#1,/**/#1)),.UNSPECIFIED.,.F.,.F.,.U.,(2,2),(2,2),(0.,1.),(0.,1.),
  .UNSPECIFIED.);
#5=NO_SUCH_ENTITY(((1),(2,(3)),()),ANY(7),#99);
ENDSEC;
END-ISO-10303-21;
)";

class StepParser : public Reading {
 protected:
  static std::string spelt(const Handle(StepData_StepModel) & model) {
    StepData_StepWriter writer(model);
    writer.LabelMode() = 1;
    writer.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
    std::ostringstream text;
    writer.Print(text);
    return text.str();
  }

  // Whether the text was taken for regular.
  static bool agreesIfParsed(const std::string& text) {
    const exchange::ExchangeScope scope;
    const Handle(XSControl_WorkSession) session = STEPControl_Reader().WS();
    const auto own = exchange::parseRegularStep(text, Handle(StepData_Protocol)::DownCast(session->Protocol()));
    if (own.IsNull()) return false;
    Handle(Interface_InterfaceModel) reference;
    std::istringstream stream(text);
    EXPECT_EQ(session->WorkLibrary()->ReadStream("", stream, reference, session->Protocol()), 0) << text;
    EXPECT_EQ(spelt(own), spelt(Handle(StepData_StepModel)::DownCast(reference)));
    return true;
  }
};

TEST_F(StepParser, GivesOcctsModelForEveryRegularForm) {
  EXPECT_TRUE(agreesIfParsed(kEveryForm));
  EXPECT_TRUE(agreesIfParsed(textOf(cut(block(9, 9, 9), rod(2, 9)), "own.step")));
  EXPECT_TRUE(agreesIfParsed(contentOf(SCALLOP_OCCT_DATA_DIR "/step/screw.step")));
}

TEST_F(StepParser, LeavesOtherFormsToOcct) {
  const std::string deep = std::string(100000, '(') + std::string(100000, ')');
  for (const std::string& parameter :
       std::vector<std::string>{"1.e5", ".5", "1,,2", "#", "'open", "\"0F\"", "/*", deep})
    EXPECT_FALSE(agreesIfParsed(replaced(kEveryForm, "#99", parameter))) << parameter.substr(0, 9);
  for (size_t length = 0; length + 1 < kEveryForm.size(); length += 7)
    EXPECT_FALSE(agreesIfParsed(kEveryForm.substr(0, length))) << length;
  const std::string lowerCase = replaced(textOf(block(1, 2, 3), "a.step"), "ENDSEC;", "endsec;");
  EXPECT_NEAR(query::volume(read(lowerCase).shape), 6, 1e-9);
}

TEST_F(StepParser, AgreesOnChangedParameters) {
  const std::string letters = "(),#$*.-+E0129A ";
  std::mt19937 random(9);
  int parsed = 0;
  for (int round = 0; round < 400; ++round) {
    std::string parameters = "(1,2.5),A(#1),.T.";
    parameters[random() % parameters.size()] = letters[random() % letters.size()];
    parsed += agreesIfParsed(replaced(kEveryForm, "#99", parameters)) ? 1 : 0;
  }
  EXPECT_GT(parsed, 40);
  EXPECT_LT(parsed, 360);
}

// OCCT's scanner ends a string at any quote before a comma.
TEST_F(StepParser, ReadsAQuoteBeforeAComma) {
  const std::string text = replaced(textOf(block(1, 2, 3), "a.step"), "PLANE('',", "PLANE('3'', 4''',");
  const exchange::Part part = read(text);
  EXPECT_NEAR(query::volume(part.shape), 6, 1e-9);
  EXPECT_THAT(part.warnings, testing::IsEmpty());
}

}  // namespace
}  // namespace scallop::test
