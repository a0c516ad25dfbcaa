#pragma once
#include <dualcover/io/instance.hpp>
#include <dualcover/io/writers/text_writer.hpp>

// The formats without names: mkpfg, dimacs and scp.
namespace dualcover::detail {
inline void write_edges(text_writer& out, const io::instance& file) {
    for (const auto& [u, v] : file.edges) { out << "e " << u + 1 << " " << v + 1 << "\n"; }
}

/// For an `mkpfg`, a `min_knapsack` or a `vertex_cover`.
inline void write_mkpfg(text_writer& out, const io::instance& file) {
    const bool has_row = file.kind != io::problem_kind::vertex_cover;
    out << "p mkpfg " << file.items() << " " << file.edges.size() << " " << (has_row ? file.demand[0] : io::decimal())
        << "\n";
    for (std::size_t item = 0; item < file.items(); ++item) {
        out << "n " << item + 1 << " " << file.cost[item] << " " << (has_row ? file.weight[item] : io::decimal())
            << "\n";
    }
    write_edges(out, file);
}

/// For a `vertex_cover`.
inline void write_dimacs(text_writer& out, const io::instance& file) {
    out << "p edge " << file.items() << " " << file.edges.size() << "\n";
    const bool weighted = !(file.cost == io::decimals(file.items(), 1));
    for (std::size_t item = 0; weighted && item < file.items(); ++item) {
        out << "n " << item + 1 << " " << file.cost[item] << "\n";
    }
    write_edges(out, file);
}

/// For a `cip` in which each row is met by nothing, or by any one of its items with a weight.
inline void write_scp(text_writer& out, const io::instance& file) {
    std::size_t rows = 0;
    for (std::size_t row = 0; row < file.demand.size(); ++row) { rows += file.demand[row].sign() > 0 ? 1U : 0U; }
    out << " " << rows << " " << file.items() << "\n";
    for (std::size_t item = 0; item < file.items(); ++item) { out.wrap(72) << " " << file.cost[item]; }
    out << "\n";
    for (std::size_t row = 0; row < file.demand.size(); ++row) {
        if (file.demand[row].sign() <= 0) { continue; }
        const auto [begin, end] = weights_of_row(file, row);
        std::size_t size = 0;
        for (std::size_t k = begin; k < end; ++k) { size += file.weight[k].sign() > 0 ? 1U : 0U; }
        out << " " << size << "\n";
        for (std::size_t k = begin; k < end; ++k) {
            if (file.weight[k].sign() > 0) { out.wrap(72) << " " << file.indices[k] + 1; }
        }
        out << "\n";
    }
}
}  // namespace dualcover::detail
