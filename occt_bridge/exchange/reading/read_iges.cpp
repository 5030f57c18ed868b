#include <fmt/core.h>

#include <IGESBasic_ExternalRefFile.hxx>
#include <IGESBasic_ExternalRefFileName.hxx>
#include <IGESBasic_Group.hxx>
#include <IGESBasic_Name.hxx>
#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESSolid_Face.hxx>
#include <IGESSolid_Shell.hxx>
#include <Interface_Check.hxx>
#include <Interface_Graph.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>

#include "core/platform/files.h"
#include "occt_bridge/document/reshape.h"
#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/exchange/reading/memory_cap.h"
#include "occt_bridge/exchange/reading/nesting.h"
#include "occt_bridge/exchange/reading/readers.h"

namespace scallop::exchange {
namespace {

constexpr std::size_t kFirstHighByte = 0x80;
constexpr int kLeastGeometryType = 100, kGreatestGeometryType = 198, kVertexListType = 502, kShellType = 514;

bool isSectionLetter(char letter) { return std::string_view("SGDPT").find(letter) != std::string_view::npos; }

// IGES counts columns and the lengths of names in bytes. Saving it as Unicode breaks both, so each character that is
// not ASCII then gets one byte to stand for it until the file is parsed.
class Records {
 public:
  explicit Records(std::string_view text) {
    std::vector<std::string_view> lines;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
      end = std::min(text.find('\n', start), text.size());
      const std::string_view line = text.substr(start, end - start);
      if (const std::size_t length = line.find_last_not_of(" \t") + 1; length > 0) {
        lines.push_back(line.substr(0, length));
      }
    }
    const auto isWidened = [](std::string_view line) {
      return line.size() > kIgesColumns &&
             line.size() - std::count_if(line.begin(), line.end(), [](char byte) { return (byte & 0xc0) == 0x80; }) ==
                 kIgesColumns;
    };
    const bool narrows = std::any_of(lines.begin(), lines.end(), isWidened) && isUtf8(text);
    text_.reserve(text.size());
    for (const std::string_view line : lines) narrows ? add(narrowed(line)) : add(line);
  }

  const std::string& text() const { return text_; }

  // The first record whose number does not follow the one before it. Entities point at each other by these.
  const std::string& firstOutOfTurn() const { return firstOutOfTurn_; }

  std::string nameOf(std::string bytes, CodePage& codePage) const {
    if (characters_.empty()) return codePage.decoded(std::move(bytes));
    std::string name;
    for (const char byte : bytes) {
      const std::size_t index = static_cast<unsigned char>(byte) - kFirstHighByte;
      name += index < characters_.size() ? characters_[index] : std::string(1, byte);
    }
    return name;
  }

 private:
  std::string narrowed(std::string_view line) {
    std::string bytes;
    for (std::size_t at = 0; at < line.size(); at += lengthOfCharacter(line[at])) {
      const std::string_view character = line.substr(at, lengthOfCharacter(line[at]));
      if (character.size() == 1) {
        bytes += character;
        continue;
      }
      const std::size_t index = std::find(characters_.begin(), characters_.end(), character) - characters_.begin();
      if (index == characters_.size() && index < kFirstHighByte) characters_.emplace_back(character);
      bytes += index < kFirstHighByte ? static_cast<char>(kFirstHighByte + index) : '?';
    }
    return bytes;
  }

  // A file may have no line ends at all.
  void add(std::string_view line) {
    for (std::size_t at = 0; at < line.size(); at += kIgesColumns) {
      const std::string_view record = line.substr(at, kIgesColumns);
      text_.append(record).push_back('\n');
      if (record.size() < kIgesColumns || !isSectionLetter(record[kIgesSectionColumn])) continue;
      const char section = record[kIgesSectionColumn];
      const long number = std::strtol(text_.c_str() + text_.size() - (kIgesColumns - kIgesSectionColumn), nullptr, 10);
      const long due = section == section_ ? number_ + 1 : 1;
      if (number != due && (section == 'D' || section == 'P') && firstOutOfTurn_.empty()) {
        firstOutOfTurn_ = fmt::format("{}{}", section, due);
      }
      section_ = section;
      number_ = number;
    }
  }

  std::string text_;
  std::vector<std::string> characters_;
  char section_ = 0;
  long number_ = 0;
  std::string firstOutOfTurn_;
};

platform::MemoryFile fileOf(const std::string& text) {
  try {
    return platform::MemoryFile(text);
  } catch (const std::system_error& error) {
    refuseInput("it cannot be held in memory: " + error.code().message());
  }
}

void parse(const std::string& text, IGESCAFControl_Reader& reader, const ReadOptions& options) {
  const platform::MemoryFile file = fileOf(text);
  const std::string name = file.path().string();
  parseWithinMemory(text.size(), options, [&] {
    if (reader.ReadFile(name.c_str()) != IFSelect_RetDone) refuseDamaged(FileFormat::iges);
  });
}

bool isGeometry(const Handle(Standard_Transient) & entity) {
  const auto own = Handle(IGESData_IGESEntity)::DownCast(entity);
  const int type = own.IsNull() ? 0 : own->TypeNumber();
  return (type >= kLeastGeometryType && type <= kGreatestGeometryType) ||
         (type >= kVertexListType && type <= kShellType);
}

bool isAssembly(const Handle(Standard_Transient) & entity) {
  return entity->IsKind(STANDARD_TYPE(IGESBasic_Group)) || entity->IsKind(STANDARD_TYPE(IGESBasic_SubfigureDef)) ||
         entity->IsKind(STANDARD_TYPE(IGESBasic_SingularSubfigure));
}

// OCCT passes over these without a word.
void requireSelfContained(const Handle(IGESData_IGESEntity) & entity) {
  Handle(TCollection_HAsciiString) file;
  if (const auto whole = Handle(IGESBasic_ExternalRefFile)::DownCast(entity)) file = whole->FileId();
  if (const auto piece = Handle(IGESBasic_ExternalRefFileName)::DownCast(entity)) file = piece->FileId();
  if (file.IsNull()) return;
  refuseInput(fmt::format("it refers to {}, and references in IGES are not followed; export the assembly as one file",
                          file->ToCString()));
}

void decodeNames(const Handle(IGESData_IGESEntity) & entity, const Records& records, CodePage& codePage) {
  const auto decode = [&](const Handle(TCollection_HAsciiString) & name) {
    if (name.IsNull()) return;
    const std::string decoded = records.nameOf(name->ToCString(), codePage);
    if (decoded == name->ToCString()) return;
    name->Clear();
    name->AssignCat(decoded.c_str());
  };
  decode(entity->ShortLabel());
  if (const auto name = Handle(IGESBasic_Name)::DownCast(entity)) decode(name->Value());
  if (const auto figure = Handle(IGESBasic_SubfigureDef)::DownCast(entity)) decode(figure->Name());
}

void noteSenses(const IGESCAFControl_Reader& reader, StatedSenses& senses) {
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  const Handle(IGESData_IGESModel) model = reader.IGESModel();
  for (int number = 1; number <= model->NbEntities() && !process.IsNull(); ++number) {
    const auto shell = Handle(IGESSolid_Shell)::DownCast(model->Entity(number));
    for (int face = 1; !shell.IsNull() && face <= shell->NbFaces(); ++face)
      senses.add(TransferBRep::ShapeResult(process, shell->Face(face)), shell->Orientation(face));
  }
}

}  // namespace

void readIges(Content content, const Reading& reading, const Message_ProgressRange& progress) {
  const Records records(std::exchange(content.bytes, {}));
  if (!records.firstOutOfTurn().empty()) {
    refuseDamaged(FileFormat::iges, "record " + records.firstOutOfTurn() + " is missing or misplaced");
  }
  IGESCAFControl_Reader reader;
  parse(records.text(), reader, reading.options);
  const Handle(IGESData_IGESModel) model = reader.IGESModel();
  if (model->GlobalCheck()->HasFailed()) warnOfDamage(model->GlobalCheck()->CFail(1), reading.part);
  for (int number = 1; number <= model->NbEntities(); ++number) {
    const Handle(IGESData_IGESEntity) entity = model->Entity(number);
    requireSelfContained(entity);
    decodeNames(entity, records, reading.codePage);
    if (model->IsErrorEntity(number) && isGeometry(entity)) {
      warnOfDamage(fmt::format("entity D{} cannot be parsed", model->DNum(entity)), reading.part);
    }
  }
  requireNoCircle(linksAmong(reader.WS()->Graph(), isGeometry));
  requireModestAssembly(linksAmong(reader.WS()->Graph(), isAssembly), /*linksPerLevel=*/2);

  reading.part.document = document::newDocument();
  if (reader.Transfer(reading.part.document, progress)) {
    document::updateAssemblies(reading.part.document);
    document::setFileUnit(reading.part.document, model->GlobalSection().UnitValue());
    noteSenses(reader, reading.senses);
  }
  // The document may hold the same faces in another order.
  reading.part.shape = reader.OneShape();
  requireModestShape(reading.part.shape);
}

}  // namespace scallop::exchange
