#include <dualcover/io/write.hpp>
#include "commands.hpp"
#include "output_file.hpp"
#include "wording.hpp"

namespace dualcover::cli {
int convert_command(settings chosen) {
    const std::optional<io::format> target = chosen.target ? chosen.target : io::format_of_extension(chosen.output);
    if (!target) {
        throw invalid_input(concat({io::printable(chosen.output),
                                    ": expected the extension .mkpfg, .scp, .dimacs, .mps, .lp or .opb, or --to"}));
    }
    check_outputs({chosen.output}, {chosen.input});
    chosen.reading.keep_rows = true;
    problem_source source(chosen, false);
    print_notes(chosen, source.take_notes());
    write_output(chosen.output, [&](std::ostream& out) { io::write(out, source.release(), *target); });
    return exit_answer;
}
}  // namespace dualcover::cli
