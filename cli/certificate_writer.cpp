#include <dualcover/io/writers/text_writer.hpp>
#include "certificate_file.hpp"

namespace dualcover::cli {
void write_certificate(std::ostream& stream, const saved_certificate& saved) {
    detail::text_writer out(stream);
    const std::string_view quote = saved.rational ? "\"" : "";
    const auto number = [&](const std::string& text) -> detail::text_writer& { return out << quote << text << quote; };
    const auto integers = [&](const auto& list) -> detail::text_writer& {
        out << "[";
        for (std::size_t k = 0; k < list.size(); ++k) { (out << (k == 0 ? "" : ",")).wrap() << list[k]; }
        return out << "]";
    };
    const auto lines = [&](const auto& list, const auto& write_one) {
        out << "[";
        for (std::size_t k = 0; k < list.size(); ++k) {
            out << (k == 0 ? "\n" : ",\n");
            write_one(list[k]);
        }
        out << "]";
    };
    const auto key = [&](std::string_view name) -> detail::text_writer& {
        return out << ",\n" << "\"" << name << "\": ";
    };
    const certificate<std::string>& proof = saved.proof;

    out << "{\n\"format\": \"dualcover-certificate\"";
    key("version") << 1;
    key("problem") << "\"" << saved.problem << "\"";
    key("items") << saved.items;
    key("arithmetic") << (saved.rational ? "\"rational\"" : "\"binary64\"");
    key("cost_scale") << saved.scales.cost;
    key("row_scales");
    integers(saved.scales.rows);
    key("bound");
    number(proof.bound);
    for (const auto& [name, list] : {std::pair{"x", &saved.chosen},
                                     {"order", &proof.order},
                                     {"forced_in", &proof.forced_in},
                                     {"forced_out", &proof.forced_out}}) {
        key(name);
        integers(*list);
    }
    key("y");
    lines(proof.y, [&](const row_dual<std::string>& step) {
        out << "[" << step.row << "," << step.prefix << ",";
        number(step.value) << "]";
    });
    key("z");
    lines(proof.z, [&](const edge_dual<std::string>& dual) {
        out << "[" << dual.edge.position << "," << dual.edge.u << "," << dual.edge.v << ",";
        number(dual.value) << "]";
    });
    key("inequalities");
    lines(proof.inequalities, [&](const inequality<std::string>& cut) {
        out << "[\"" << inequality_names[static_cast<std::size_t>(cut.kind)] << "\"," << cut.row << ",";
        integers(cut.items) << ",";
        number(cut.multiplier) << "]";
    });
    key("unmet");
    if (proof.unmet) {
        out << "[\"" << part_names[static_cast<std::size_t>(proof.unmet->kind)] << "\"," << proof.unmet->index << "]";
    } else {
        out << "null";
    }
    out << "\n}\n";
    out.flush();
}
}  // namespace dualcover::cli
