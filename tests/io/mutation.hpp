#pragma once
#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace io_test {
/// The sample files of one fuzz target, in the order of their names.
inline std::vector<std::string> seeds_of(std::string_view target) {
    std::vector<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::directory_iterator(std::filesystem::path(DUALCOVER_SEEDS) / target)) {
        paths.push_back(entry.path());
    }
    std::sort(paths.begin(), paths.end());
    std::vector<std::string> texts;
    for (const std::filesystem::path& path : paths) {
        std::ostringstream text;
        text << std::ifstream(path, std::ios::binary).rdbuf();
        texts.push_back(text.str());
    }
    return texts;
}

/// The text after one to three small edits, most of which change a digit and so keep it readable.
inline std::string mutated(std::string text, std::mt19937& random) {
    constexpr std::array<std::string_view, 16> pieces{"-", "0", ".5", "e30", "e-25", "\n", " ",  "99999999999999999999",
                                                      ";", ",", "\"", "=",   "<",    "~",  "\r", "\xFF"};
    for (auto edits = 1 + random() % 3; edits > 0 && !text.empty(); --edits) {
        const std::size_t at = random() % text.size();
        const std::size_t digit = (std::min)(text.find_first_of("0123456789", at), text.size() - 1);
        switch (random() % 8) {
            case 0:
                text.erase(at, 1 + random() % 12);
                break;
            case 1:
                text.insert(at, text.substr(random() % text.size(), 1 + random() % 12));
                break;
            case 2:
                text.insert(at, pieces[random() % pieces.size()]);
                break;
            case 3:
                text.insert(digit + 1, pieces[random() % 8]);
                break;
            default:
                text[digit] = static_cast<char>('0' + random() % 10);
        }
    }
    return text;
}
}  // namespace io_test
