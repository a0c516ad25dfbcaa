// Prints a weighted random graph of any size: random_dimacs VERTICES EDGES
#include <array>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>

int main(int count, char** arguments) {
    const std::uint64_t vertices = count == 3 ? std::strtoull(arguments[1], nullptr, 10) : 0;
    if (vertices == 0) {
        std::fputs("usage: random_dimacs VERTICES EDGES\n", stderr);
        return 2;
    }
    const std::uint64_t edges = std::strtoull(arguments[2], nullptr, 10);
    std::printf("p edge %s %s\n", arguments[1], arguments[2]);

    std::array<char, 1U << 16U> buffer{};
    char* end = buffer.data();
    const auto flush = [&] {
        std::fwrite(buffer.data(), 1, static_cast<std::size_t>(end - buffer.data()), stdout);
        end = buffer.data();
    };
    const auto line = [&](char tag, std::uint64_t first, std::uint64_t second) {
        *end++ = tag;
        for (const std::uint64_t number : {first, second}) {
            *end++ = ' ';
            end = std::to_chars(end, end + 20, static_cast<std::uint32_t>(number)).ptr;
        }
        *end++ = '\n';
        if (end + 64 > buffer.data() + buffer.size()) { flush(); }
    };
    std::mt19937_64 random(1);
    for (std::uint64_t vertex = 1; vertex <= vertices; ++vertex) { line('n', vertex, 1 + random() % 1000); }
    for (std::uint64_t edge = 0; edge < edges; ++edge) {
        const std::uint64_t bits = random();
        line('e', 1 + ((bits >> 32U) * vertices >> 32U), 1 + ((bits & 0xFFFFFFFFU) * vertices >> 32U));
    }
    flush();
    return std::ferror(stdout) == 0 ? 0 : 1;
}
