#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <dualcover/io/text/numbers.hpp>
#include <iostream>
#include <type_traits>
#include "settings.hpp"

namespace dualcover::cli {
namespace {
using text_handler = std::function<void(const std::string&)>;

CLI::Option* add(CLI::App& command, const std::string& name, const char* type, const std::string& help,
                 const text_handler& handle) {
    return command.add_option_function<std::string>(name, handle, help)->type_name(type);
}

CLI::Option* add_path(CLI::App& command, const std::string& name, std::string& path, const char* type,
                      const char* help) {
    return add(command, name, type, help, [&path, name](const std::string& text) {
        if (text.empty()) { throw CLI::ValidationError(name, "expected a file name, found none"); }
        path = text;
    });
}

/// Numbers are read as in files, so "1e9" is a count and "010" is ten.
std::uint64_t to_count(const std::string& name, const std::string& text, std::uint64_t least, std::uint64_t most) {
    const detail::number_shape shape(text);
    std::string plain;
    if (detail::is_number(text) && !shape.has_too_large_exponent({})) { plain = shape.value().to_string(); }
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    if (error != std::errc() || end != plain.data() + plain.size() || value < least || value > most) {
        throw CLI::ValidationError(name, detail::join({"expected a whole number from ", std::to_string(least), " to ",
                                                       std::to_string(most), ", found ", detail::cited(text)}));
    }
    return value;
}

template <class Count>
CLI::Option* add_count(CLI::App& command, const std::string& name, Count& count, const std::string& help,
                       std::uint64_t least = 0, std::uint64_t most = ~std::uint64_t{0}) {
    return add(command, name, "N", help,
               [=, &count](const std::string& text) { count = static_cast<Count>(to_count(name, text, least, most)); });
}

CLI::Option* add_amount(CLI::App& command, const std::string& name, const char* type, std::optional<double>& amount,
                        const char* help) {
    return add(command, name, type, help, [name, &amount](const std::string& text) {
        amount = detail::is_number(text) ? std::strtod(text.c_str(), nullptr) : -1;
        if (*amount < 0 || !std::isfinite(*amount)) {
            throw CLI::ValidationError(name, "expected a number of at least 0, found " + detail::cited(text));
        }
    });
}

void add_format(CLI::App& command, const std::string& name, std::optional<io::format>& format,
                const std::string& choices, const char* help) {
    add(command, name, "F", detail::join({help, ": ", choices}), [=, &format](const std::string& text) {
        format = io::format_named(text);
        if (!format) {
            throw CLI::ValidationError(name,
                                       detail::join({"expected one of ", choices, ", found ", detail::cited(text)}));
        }
    });
}

void add_limits(CLI::App& command, settings& chosen) {
    const auto limit = [&](const char* name, auto& value, const char* what, std::uint64_t most) {
        add_count(command, name, value, detail::join({what, " [", std::to_string(value), "]"}), 0, most)
            ->group("Limits on input");
    };
    io::read_limits& limits = chosen.reading.limits;
    constexpr std::uint64_t large = 1'000'000'000'000'000;
    limit("--max-items", limits.items, "Items, and rows", io::read_limits{}.items);
    limit("--max-nonzeros", limits.nonzeros, "Nonzeros or edges", large);
    limit("--max-unlisted", limits.unlisted, "Items that only a header claims", large);
    limit("--max-token-length", limits.token_length, "Bytes of a name or number", 1'000'000'000);
    limit("--max-line-length", limits.line_length, "Bytes of a line", (std::numeric_limits<std::size_t>::max)());
    limit("--max-digits", limits.digits, "Digits of a number", 100'000'000);
    limit("--max-exponent", limits.exponent, "Magnitude of a number's exponent", 100'000'000);
    limit("--max-expansion", chosen.limits.expansion, "Ratio of unpacked to gzip bytes, past 32 MB", 1'000'000);
    if (command.get_name() == "verify") {
        limit("--max-certificate-digits", chosen.limits.certificate_digits, "Characters of a certificate's number",
              100'000'000);
    }
}

CLI::App& add_verb(CLI::App& app, settings& chosen, verb which, const char* name, const char* help) {
    CLI::App& command = *app.add_subcommand(name, help);
    command.callback([&chosen, which] { chosen.verb = which; });
    add_path(command, which == verb::convert ? "IN" : "FILE", chosen.input, "",
             "The problem, plain or gzipped; - for standard input")
        ->required();
    std::string formats;
    for (const std::string_view format : io::format_names) {
        formats.append(formats.empty() ? "" : " ").append(format);
    }
    add_format(command, "--format", chosen.reading.format, formats, "Instead of detection");
    add_count(command, "--instance", chosen.reading.instance, "Which instance of a file of several [1]", 1);
    command.add_flag("--complement", chosen.complement, "Read a knapsack, KPCG or packing as its covering twin");
    add_count(command, "--threads", chosen.reading.threads, "Threads to use [1]", 1, 1024);
    if (which != verb::convert) { command.add_flag("--json", chosen.json, "Print one JSON object"); }
    return command;
}

void add_search_options(CLI::App& solve, settings& chosen) {
    const auto add_items = [&](const char* name, std::vector<std::string>& items, const char* help) {
        return solve.add_option(
                        name, [&items](const CLI::results_t& given) { return items = given, true; }, help)
            ->type_name("ITEMS")
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    };
    for (CLI::Option* option :
         {add_amount(solve, "--time-limit", "SECONDS", chosen.time_limit, "Search this long at most"),
          add_amount(solve, "--gap-limit", "GAP", chosen.gap_limit, "Stop at this relative gap; 0.01 is 1%"),
          add_count(solve, "--work-limit", chosen.work_limit,
                    "Stop after this many steps (about 1 ns each), the same on every run"),
          add_count(solve, "--memory-limit", chosen.memory_limit_mb, "Megabytes for the exact search [1024]", 0,
                    ~std::size_t{0} >> 20U),
          add_count(solve, "--seed", chosen.seed, "Seed of the search [0]"),
          add_path(solve, "--warm-start", chosen.warm_start, "FILE", "Start from a solution as --solution writes it"),
          add_items("--force-in", chosen.forced_in, "Items to choose, by name, split by commas"),
          add_items("--force-out", chosen.forced_out, "Items to leave out")}) {
        option->group("Search");
    }
}

void add_solve(CLI::App& app, settings& chosen) {
    CLI::App& solve =
        add_verb(app, chosen, verb::solve, "solve", "Find a solution, and a bound with a verified certificate");
    add(solve, "--method", "M", "primal-dual: only the paper's algorithm, with no search",
        [&](const std::string& text) {
            chosen.paper_only = text == "primal-dual";
            if (!chosen.paper_only) {
                throw CLI::ValidationError("--method", "expected primal-dual, found " + detail::cited(text));
            }
        });
    solve.add_flag("--exact", chosen.exact, "Compute in rational numbers");
    add_path(solve, "--certificate", chosen.certificate, "OUT", "Save the certificate");
    add_path(solve, "--solution", chosen.solution, "OUT",
             "Save the chosen items, one a line; OUT.sol is a start for HiGHS");
    add_search_options(solve, chosen);
    add_limits(solve, chosen);
}
}  // namespace

std::variant<settings, int> parse_arguments(int count, char** arguments) {
    settings chosen;
    CLI::App app("Solves 0-1 covering problems, and proves how good the answer is.", "dualcover");
    app.set_version_flag("--version", std::string("dualcover ") + DUALCOVER_VERSION_TEXT);
    app.require_subcommand(1);
    app.footer("Exit status: 0 an answer or an accepted certificate, 1 a rejected certificate, 2 bad usage or input.");
    add_solve(app, chosen);

    CLI::App& verify = add_verb(app, chosen, verb::verify, "verify", "Check a certificate against its problem");
    add_path(verify, "CERTIFICATE", chosen.certificate, "", "As saved by solve --certificate")->required();
    add_limits(verify, chosen);

    CLI::App& convert = add_verb(app, chosen, verb::convert, "convert", "Write a problem in another format");
    add_path(convert, "OUT", chosen.output, "", "Its extension names the format; - for standard output")->required();
    add_format(convert, "--to", chosen.target, "mkpfg scp dimacs mps lp opb", "Instead of OUT's extension");
    add_limits(convert, chosen);

    try {
        app.parse(count, arguments);
        if (chosen.paper_only &&
            !(chosen.warm_start.empty() && chosen.forced_in.empty() && chosen.forced_out.empty())) {
            throw CLI::ValidationError("--method primal-dual takes no --warm-start, --force-in or --force-out");
        }
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0) { return app.exit(error); }
        const bool no_verb = app.get_subcommands().empty();
        std::cerr << "dualcover: " << (no_verb ? "expected solve, verify or convert" : detail::printable(error.what()))
                  << "\nRun with --help for the options.\n";
        return exit_bad_input;
    }
    chosen.reading.name = chosen.input == "-" ? "<stdin>" : chosen.input;
    return chosen;
}
}  // namespace dualcover::cli
