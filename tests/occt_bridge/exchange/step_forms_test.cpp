// Valid forms of STEP that OCCT alone misreads, and names on their way out.
#include <random>
#include <regex>

#include "occt_bridge/document/document.h"
#include "tests/occt_bridge/exchange/reading_fixture.h"

namespace scallop::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* kInch =
    "#9001=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));\n"
    "#9002=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n"
    "#9003=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#9001);\n"
    "#9004=(CONVERSION_BASED_UNIT('INCH',#9003)LENGTH_UNIT()NAMED_UNIT(#9002));\n";

class StepForms : public Reading {
 protected:
  // A block of 1 x 2 x 3 of a unit that is defined by `measure`.
  std::string inUnit(const std::string& measure) const {
    return replaced(
        plain, "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );",
        "(CONVERSION_BASED_UNIT('OURS',#9005)LENGTH_UNIT()NAMED_UNIT(#9002));\n#9005=" + measure + ";\n" + kInch);
  }

  void expectBlock(const std::string& text, double unit = 1) const {
    const exchange::Part part = read(text);
    EXPECT_NEAR(query::volume(part.shape) / std::pow(unit, 3), 6, 1e-9);
    EXPECT_THAT(part.warnings, IsEmpty());
  }

  std::string plain = textOf(block(1, 2, 3), "a.step");
};

TEST_F(StepForms, ConvertsAUnitThatIsDefinedByAnother) {
  expectBlock(inUnit("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(12.),#9004)"), 304.8);
  expectBlock(inUnit("MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(+3.6E1), #9004)"), 914.4);
  expectBlock(
      inUnit("(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#9001)"
             "REPRESENTATION_ITEM('a,(b'))"),
      25.4);
}

TEST_F(StepForms, RefusesAUnitThatLeadsNowhereUnlessItIsGivenOne) {
  const std::string circle = "(CONVERSION_BASED_UNIT('LOOP',#9005)LENGTH_UNIT()NAMED_UNIT(#9002))";
  for (const std::string& measure :
       std::vector<std::string>{"(12.),#77777)", "(0.),#9004)", "(2.),#9006);\n#9006=" + circle}) {
    const std::string text = inUnit("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE" + measure);
    EXPECT_TRUE(isRefused(text, "its unit of length"));
    exchange::ReadOptions inCentimetres;
    inCentimetres.unit = 10;
    EXPECT_NEAR(query::volume(read(text, inCentimetres).shape), 6000, 1e-6);
  }
  const std::string unitless = replaced(plain, "LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.)",
                                        "NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT()");
  EXPECT_THAT(read(unitless).warnings, ElementsAre(HasSubstr("states no unit")));
}

TEST_F(StepForms, ReadsNamedAndSeveralDataSections) {
  const std::string named = replaced(plain, "DATA;", "ANCHOR;\n<a>=#1;\nENDSEC;\nDATA('one',('AUTOMOTIVE_DESIGN'));");
  expectBlock(replaced(named, "\n#20 =", "\nENDSEC;\nDATA ('two;',('AUTOMOTIVE_DESIGN'));\n#20 ="));
}

TEST_F(StepForms, ReadsLinesThatBreakAnywhere) {
  std::string joined = plain;
  joined.erase(std::remove(joined.begin(), joined.end(), '\n'), joined.end());
  for (const size_t width : {13, 37, 80}) {
    std::string wrapped;
    for (size_t at = 0; at < joined.size(); at += width) wrapped += joined.substr(at, width) + "\r\n";
    expectBlock(wrapped);
  }
}

TEST_F(StepForms, ReadsIdsOfAnySize) {
  for (const char* longer : {"#300000$01", "#42949672960$01", "#98765432109876543210$01"})
    expectBlock(std::regex_replace(plain, std::regex("#([1-9][0-9])\\b"), std::string(longer) + "00"));
}

TEST_F(StepForms, WritesNamesInAsciiAndReadsThemBack) {
  const std::vector<std::string> letters{"a", "b", " ", "'", "\\", ",", ")", ";", "\u00e4", "\u6e1b", "\U0001f41a"};
  std::mt19937 random(2);
  for (int length = 1; length < 150; length += 7) {
    std::string name = "x";
    for (int i = 0; i < length; ++i) name += letters[random() % letters.size()];
    name += "x";
    const document::Document named = document::newDocument();
    document::addPart(named, block(1, 2, 3), name);
    exchange::writeDocument(named, folder / "named.step");
    const std::string text = contentOf(folder / "named.step");
    EXPECT_TRUE(std::all_of(text.begin(), text.end(), [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));
    EXPECT_EQ(document::nameOf(document::rootsOf(read(text).document).First()), name);
  }
}

TEST_F(StepForms, SpellsAnUmlautAsTheStandardDoesAndWarnsThatIgesCannot) {
  const document::Document named = document::newDocument();
  document::addPart(named, block(1, 2, 3), "Geh\u00e4use");
  exchange::writeDocument(named, folder / "named.step");
  EXPECT_THAT(contentOf(folder / "named.step"), HasSubstr(R"('Geh\X2\00E4\X0\use')"));
  EXPECT_THAT(exchange::lossesIn(named, "a.iges"), ElementsAre(HasSubstr("Geh\u00e4use")));
  EXPECT_THAT(exchange::lossesIn(named, "a.step"), IsEmpty());
  EXPECT_THAT(exchange::lossesIn(document::documentOf(block(1, 2, 3)), "a.iges"), IsEmpty());
}

}  // namespace
}  // namespace scallop::test
