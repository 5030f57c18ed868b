// A file as editors, archivers and other systems leave it reads as the clean one does.
#include <TopoDS.hxx>

#include <clocale>
#include <locale>

#include "occt_bridge/document/document.h"
#include "occt_bridge/query/mesh_faces.h"
#include "tests/occt_bridge/exchange/reading_fixture.h"
#include "tests/support/process.h"

namespace scallop::exchange {
namespace {

using test::block;
using test::replaced;
using testing::ElementsAre;
using testing::HasSubstr;

// The corner of a block of 10.5 x 20 x 30, which holds a sixth of it.
constexpr const char* kTextStl = R"(solid corner
facet normal 0 0 -1
 outer loop
  vertex 0 0 0
  vertex 0 20 0
  vertex 10.5 0 0
 endloop
endfacet
facet normal 0 -1 0
 outer loop
  vertex 0 0 0
  vertex 10.5 0 0
  vertex 0 0 30
 endloop
endfacet
facet normal -1 0 0
 outer loop
  vertex 0 0 0
  vertex 0 0 30
  vertex 0 20 0
 endloop
endfacet
facet normal 0 0 0
 outer loop
  vertex +1.05E+001 0 0
  vertex 0 20 0
  vertex 0 0 30
 endloop
endfacet
endsolid corner
)";
constexpr double kVolume = 10.5 * 20 * 30 / 6;

double volumeOf(const Part& part) {
  if (part.format != FileFormat::stl) return query::volume(part.shape);
  std::vector<Triangle> triangles;
  query::addTriangles(TopoDS::Face(part.shape), 1, triangles);
  double volume = 0;
  for (const Triangle& triangle : triangles) volume += dot(triangle.a, cross(triangle.b, triangle.c)) / 6;
  return volume;
}

class Forms : public test::Reading {
 protected:
  std::string clean(const std::string& extension) const {
    return extension == "text stl" ? kTextStl : textOf(block(10.5, 10, 10), "a." + extension);
  }

  // What a shell command makes of the file "in".
  std::string filtered(const std::string& content, const std::string& command) const {
    folder.write("in", content);
    const test::Finished finished = test::runProgram({"sh", "-c", command}, folder.path());
    EXPECT_EQ(finished.status, 0) << command << finished.err;
    return finished.out;
  }

  void expectSame(const std::string& content) const {
    const Part part = read(content, kWithMeshes);
    EXPECT_NEAR(volumeOf(part), kVolume, 1e-9);
    EXPECT_THAT(part.warnings, ElementsAre());
  }

  std::string nameIn(const std::string& content, const std::string& encoding = {}, std::size_t warnings = 0) const {
    const Part part = read(content, {Healing::quick, Meshes::refused, encoding});
    EXPECT_EQ(part.warnings.size(), warnings) << testing::PrintToString(part.warnings);
    return document::nameOf(document::occurrencesOf(part.document).front().part);
  }
};

TEST_F(Forms, OfText) {
  for (const char* format : {"step", "iges", "brep", "text stl"}) {
    const std::string text = clean(format);
    const std::string windows = replaced(text, "\n", "\r\n");
    const std::map<std::string, std::string> forms = {
        {"clean", text},
        {"byte-order mark", "\xef\xbb\xbf" + text},
        {"CRLF", windows},
        {"CR", replaced(text, "\n", "\r")},
        {"CRCRLF", replaced(text, "\n", "\r\r\n")},
        {"blank lines first", "\n \r\n\t\n" + text},
        {"a title first", "Bracket, revision B\n" + text},
        {"blanks after lines", replaced(text, "\n", "  \n")},
        {"no last line end", text.substr(0, text.find_last_not_of('\n') + 1)},
        {"Ctrl-Z", windows + "\x1a"},
        {"zeros last", text + std::string(100, '\0')},
        {"UTF-16 from Notepad", "\xff\xfe" + filtered(windows, "iconv -t UTF-16LE in")},
        {"UTF-16BE", "\xfe\xff" + filtered(text, "iconv -t UTF-16BE in")},
        {"UTF-16 without a mark", filtered(text, "iconv -t UTF-16LE in")},
        {"UTF-32", filtered(text, "iconv -t UTF-32 in")}};
    for (const auto& [name, content] : forms) {
      SCOPED_TRACE(std::string(format) + ", " + name);
      EXPECT_NO_THROW(expectSame(content));
    }
  }
  expectSame(replaced(clean("iges"), "\n", ""));
}

TEST_F(Forms, OfPacking) {
  for (const char* format : {"step", "iges", "brep", "xbf", "stl"}) {
    for (const char* command : {"gzip <in", "head -c 99 in | gzip; tail -c +100 in | gzip", "zip -q - in | cat",
                                "rm -f z.zip; zip -q -0 z.zip in; cat z.zip", "gzip <in >in.gz; zip -q - in.gz | cat",
                                "mkdir -p d; cp in d/p; echo Hello >d/readme; zip -qr - d | cat"}) {
      SCOPED_TRACE(std::string(format) + ", " + command);
      EXPECT_NO_THROW(expectSame(filtered(clean(format), command)));
    }
  }
}

TEST_F(Forms, OfPackingThatCannotBeUsed) {
  const std::string step = clean("step");
  EXPECT_TRUE(isRefused(filtered(step, "cp in other; zip -q - in other | cat"), "holds both in and other"));
  EXPECT_TRUE(isRefused(filtered("Hello", "cp in other; zip -q - in other | cat"), "holds no file that Scallop reads"));
  EXPECT_TRUE(isRefused(filtered(step, "zip -q -P word - in | cat"), "password"));
  EXPECT_TRUE(isRefused(filtered(step, "gzip <in | gzip | gzip | gzip | gzip"), "too many times"));
  for (const char* command : {"gzip <in", "zip -q - in | cat"}) {
    std::string packed = filtered(step, command);
    EXPECT_TRUE(isRefused(packed.substr(0, packed.size() / 2), "cut off or damaged")) << command;
    packed[packed.size() / 2] ^= 1;
    EXPECT_TRUE(isRefused(packed, "cut off or damaged")) << command;
  }
}

TEST_F(Forms, OfNamesInStep) {
  const auto named = [&, step = clean("step")](const std::string& name) {
    return replaced(step, "'Part'", "'" + name + "'");
  };
  EXPECT_EQ(nameIn(named("Gehäuse")), "Gehäuse");
  EXPECT_EQ(nameIn(named(R"(Geh\X\E4use)")), "Gehäuse");
  EXPECT_EQ(nameIn(named(R"(Geh\S\duse)")), "Gehäuse");
  EXPECT_EQ(nameIn(named(R"(\X2\90E854C1\X0\ 1)")), "部品 1");
  EXPECT_EQ(nameIn(filtered(named("部品"), "iconv -f UTF-8 -t UTF-16 in")), "部品");
  EXPECT_EQ(nameIn(named("Geh\xe4use \x80"), "", /*warnings=*/1), "Gehäuse €");
  EXPECT_EQ(nameIn(named("\xc2\xe0\xeb"), "CP1251"), "Вал");
  // The second byte of this character is a backslash, and the code page has a yen for a true one.
  EXPECT_EQ(nameIn(named("\x95\x5c"
                         R"(\X2\54C1\X0\)"),
                   "SHIFT_JIS"),
            "表品");
  EXPECT_TRUE(test::refuses([&] { nameIn(named("a"), "Klingon"); }, FailureCode::invalidArgument, "no encoding"));
}

TEST_F(Forms, OfNamesInIges) {
  const std::string iges = clean("iges");
  EXPECT_EQ(nameIn(replaced(iges, "Part", "B\xe4r1"), "", /*warnings=*/1), "Bär1");
  EXPECT_EQ(nameIn(replaced(iges, "Part", "\xc2\xe0\xeb\x31"), "CP1251"), "Вал1");
  EXPECT_EQ(nameIn(replaced(iges, "Part", "Bär")), "Bär");
  // As an editor saves it: the columns are now characters, and no longer bytes.
  EXPECT_EQ(nameIn(filtered(replaced(iges, "Part", "Вал1"), "iconv -f UTF-8 -t UTF-16 in")), "Вал1");
}

TEST_F(Forms, InALocaleWithADecimalComma) {
  filtered("", "localedef -i de_DE -f ISO-8859-1 ./de_DE");
  setenv("LOCPATH", folder.path().c_str(), 1);
  const std::locale before = std::locale::global(std::locale("de_DE"));
  EXPECT_STREQ(std::localeconv()->decimal_point, ",");
  std::vector<std::string> written;
  for (const char* format : {"step", "iges", "brep", "xbf", "stl", "text stl"}) {
    SCOPED_TRACE(format);
    EXPECT_NO_THROW(expectSame(written.emplace_back(clean(format))));
  }
  std::locale::global(before);
  unsetenv("LOCPATH");
  for (const std::string& content : written) expectSame(content);
}

TEST_F(Forms, OfStl) {
  const std::string binary = clean("stl");
  expectSame(std::string(binary).replace(0, 6, "solid "));
  expectSame(binary + "\r\n");
  expectSame(filtered(kTextStl, "tr a-z A-Z <in"));
  expectSame(replaced(kTextStl, ".", ","));
  expectSame(replaced(kTextStl, "facet normal -1", "endsolid a\nsolid b\nfacet normal -1"));
  EXPECT_TRUE(isUnreadable(folder.write("a.stl", binary.substr(0, 300)), "cut off"));
  EXPECT_TRUE(isRefused(std::string(kTextStl).substr(0, 300), "cut off"));
  EXPECT_TRUE(isRefused(replaced(kTextStl, "+1.05E+001", "1.#QNAN"), "'1.#QNAN' is out of place on line 25"));
  EXPECT_TRUE(test::refuses([&] { read(binary); }, FailureCode::unreadableInput, "a mesh, which only raster"));
}

TEST_F(Forms, OfStlThatIsFaulty) {
  const Part oneTurned =
      read(replaced(kTextStl, "vertex 0 20 0\n  vertex 0 0 30", "vertex 0 0 30\n  vertex 0 20 0"), kWithMeshes);
  EXPECT_NEAR(volumeOf(oneTurned), kVolume, 1e-9);
  EXPECT_THAT(oneTurned.warnings, ElementsAre(HasSubstr("the wrong way: 1")));
  const Part mirrored = read(replaced(kTextStl, " 30", " -30"), kWithMeshes);
  EXPECT_NEAR(volumeOf(mirrored), kVolume, 1e-9);
  EXPECT_THAT(mirrored.warnings, ElementsAre(HasSubstr("inside out")));
  const Part open = read(filtered(kTextStl, "sed 2,8d in"), kWithMeshes);
  EXPECT_THAT(open.warnings, ElementsAre(HasSubstr("open along 3 edges")));
}

TEST_F(Forms, OfStlInInches) {
  const std::string small = textOf(block(1, 2, 3), "a.stl");
  EXPECT_THAT(read(small, kWithMeshes).warnings, ElementsAre(HasSubstr("3 mm long")));
  EXPECT_NEAR(volumeOf(read(small, {Healing::quick, Meshes::accepted, "", 25.4})), 6 * std::pow(25.4, 3), 1e-6);
}

}  // namespace
}  // namespace scallop::exchange
