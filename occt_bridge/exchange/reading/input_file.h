// From a path to the bytes that it stands for.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace scallop::exchange {

// Throws a FailureError with the code `unreadableInput`. `whileReading` adds the file's name.
[[noreturn]] void refuseInput(const std::string& cause);

// How the message starts for whatever OCCT throws while it reads.
constexpr const char* kFailureInOcct = "its data is damaged, or more than Open CASCADE can take";

// Runs `work`. Whatever goes wrong in it is thrown as a FailureError that names the file.
void whileReading(const std::filesystem::path& path, const std::function<void()>& work);

// Tells the wanted member of a zip archive from the others, by its content.
using MemberTest = std::function<bool(std::string_view)>;

// Unpacked, if the file is gzip or zip.
std::string bytesOf(const std::filesystem::path& path, const MemberTest& isWanted);

// The `plainText` of a file, such as a program. A refusal names the file.
std::string readText(const std::filesystem::path& path);

}  // namespace scallop::exchange
