// The readers beside a loop of operator>> that builds the same arrays, on the same text in memory.
#include <benchmark/benchmark.h>
#include <dualcover/io/read.hpp>
#include <dualcover/io/write.hpp>
#include <random>
#include <sstream>

namespace {
namespace io = dualcover::io;

io::instance random_graph(std::uint32_t edges) {
    std::mt19937 random(1);
    const std::uint32_t vertices = edges / 10;
    io::instance file{.kind = io::problem_kind::vertex_cover};
    while (file.items() < vertices) { file.cost.push_back(static_cast<std::int64_t>(1 + random() % 1000)); }
    const auto end = [&] { return static_cast<std::uint32_t>(random() % vertices); };
    while (file.edges.size() < edges) { file.edges.push_back({end(), end()}); }
    return file;
}

/// Rows of 100 columns, and ten nonzeros a column.
io::instance random_set_cover(std::uint32_t nonzeros) {
    std::mt19937 random(2);
    const std::uint32_t columns = nonzeros / 10;
    io::instance file{.kind = io::problem_kind::set_cover};
    while (file.items() < columns) { file.cost.push_back(static_cast<std::int64_t>(1 + random() % 100)); }
    while (file.indices.size() < nonzeros) {
        for (int k = 0; k < 100; ++k) { file.indices.push_back(static_cast<std::uint32_t>(random() % columns)); }
        file.offsets.push_back(file.indices.size());
    }
    return file;
}

template <class Read>
void measure(benchmark::State& state, io::format format, Read read) {
    const auto size = static_cast<std::uint32_t>(state.range(0));
    std::stringstream text;
    io::write(text, format == io::format::dimacs ? random_graph(size) : random_set_cover(size), format);
    for ([[maybe_unused]] const auto iteration : state) {
        text.clear();
        text.seekg(0);
        if (read(text) < size / 2) { state.SkipWithError("the text was not read"); }
    }
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.view().size()));
    state.SetComplexityN(size);
}

void reader(benchmark::State& state, io::format format, bool detect) {
    measure(state, format, [&](std::istream& text) {
        const io::instance file = io::read(text, {.format = detect ? std::nullopt : std::optional(format)});
        return file.edges.size() + file.indices.size();
    });
}

void dimacs_by_extraction(benchmark::State& state) {
    measure(state, io::format::dimacs, [](std::istream& text) {
        std::string word;
        std::size_t vertices = 0;
        std::size_t count = 0;
        text >> word >> word >> vertices >> count;
        std::vector<std::int64_t> cost(vertices, 1);
        std::vector<io::edge> edges;
        edges.reserve(count);
        char tag = 0;
        for (std::uint32_t u = 0, v = 0; text >> tag >> u >> v;) {
            if (tag == 'n') { cost[u - 1] = v; }
            if (tag == 'e') { edges.push_back({u - 1, v - 1}); }
        }
        benchmark::DoNotOptimize(cost.data());
        return edges.size();
    });
}

void scp_by_extraction(benchmark::State& state) {
    measure(state, io::format::scp, [](std::istream& text) {
        std::size_t rows = 0;
        std::size_t columns = 0;
        text >> rows >> columns;
        std::vector<std::int64_t> cost(columns);
        for (std::int64_t& price : cost) { text >> price; }
        std::vector<std::uint64_t> offsets{0};
        std::vector<std::uint32_t> indices;
        for (std::size_t size = 0; text >> size; offsets.push_back(indices.size())) {
            for (std::uint32_t column = 0; size > 0 && text >> column; --size) { indices.push_back(column - 1); }
        }
        benchmark::DoNotOptimize(offsets.data());
        return indices.size();
    });
}

void sizes(benchmark::internal::Benchmark* bench) {
    bench->RangeMultiplier(10)->Range(100'000, 10'000'000)->Unit(benchmark::kMillisecond)->Complexity(benchmark::oN);
}

BENCHMARK_CAPTURE(reader, dimacs, io::format::dimacs, true)->Apply(sizes);
BENCHMARK(dimacs_by_extraction)->Apply(sizes);
BENCHMARK_CAPTURE(reader, scp, io::format::scp, false)->Apply(sizes);
BENCHMARK_CAPTURE(reader, scp_detected, io::format::scp, true)->Apply(sizes);
BENCHMARK(scp_by_extraction)->Apply(sizes);
BENCHMARK_CAPTURE(reader, mps, io::format::mps, true)->Apply(sizes);
}  // namespace
