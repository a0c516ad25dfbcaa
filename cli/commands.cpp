#include "commands.hpp"
#include <atomic>
#include <cstdio>
#include <dualcover/io/formats/detect.hpp>
#include <dualcover/io/write.hpp>
#include "input_file.hpp"
#include "output_file.hpp"
#include "printing.hpp"
#include "problem_source.hpp"
#include "solution_file.hpp"
#include "terminal.hpp"

namespace dualcover::cli {
namespace {
task task_of(problem_source& source, const settings& chosen) {
    task job{.file = source.file(), .threads = chosen.reading.threads};
    if (source.is_streamed()) {
        job.stream = [&source](const edge_visitor& visit) { source.for_each_block(visit); };
    }
    return job;
}

struct stop_flag {
    [[nodiscard]] bool stop_requested() const { return *raised; }
    const std::atomic<bool>* raised;
};

solve_options plan_of(const settings& chosen, const io::instance& file) {
    solve_options plan{.gap_limit = chosen.gap_limit.value_or(0),
                       .work_limit = chosen.work_limit,
                       .seed = chosen.seed,
                       .threads = chosen.reading.threads};
    if (chosen.time_limit) { plan.time_limit = std::chrono::duration<double>(*chosen.time_limit); }
    if (chosen.memory_limit_mb) { plan.memory_limit = *chosen.memory_limit_mb << 20U; }
    add_named_items(plan, chosen, file);
    return plan;
}

answer search(const task& job, const settings& chosen) {
    solve_options plan = plan_of(chosen, job.file);
    std::atomic<bool> stopped{false};
    plan.stop = stop_flag{&stopped};
    // With a constant in the objective, the file's gap is not the one that the library sees.
    const double own_gap = job.file.constant.sign() != 0 ? std::exchange(plan.gap_limit, 0) : 0;
    std::mutex guard;
    std::array<char, 100> line{"starting"};
    plan.on_improvement = [&](const progress& now) {
        if (now.gap < own_gap) { stopped = true; }
        const std::lock_guard<std::mutex> lock(guard);
        std::snprintf(line.data(), line.size(), "objective %.12g  bound %.12g  gap %.2f%%", now.objective, now.bound,
                      100 * now.gap);
    };
    const auto describe = [&] {
        const std::lock_guard<std::mutex> lock(guard);
        return std::string(line.data());
    };
    const search_monitor monitor([&] { stopped = true; }, describe);
    return find_answer(job, &plan, chosen.exact);
}

/// The answer is printed even where a file cannot be saved, so that a long search is not lost.
void save_and_print(const settings& chosen, const solve_outcome& outcome) {
    std::exception_ptr failure;
    const auto save = [&](const std::string& path, const std::function<void(std::ostream&)>& write) {
        try {
            if (!path.empty()) { write_output(path, write); }
        } catch (const std::runtime_error&) { failure = failure ? failure : std::current_exception(); }
    };
    save(chosen.certificate, [&](std::ostream& out) { write_certificate(out, outcome.found.save()); });
    save(chosen.solution,
         [&](std::ostream& out) { write_solution(out, chosen.solution, outcome.file, outcome.found); });
    if (chosen.certificate != "-" && chosen.solution != "-") {
        save("-", [&](std::ostream& out) { (chosen.json ? print_answer_as_json : print_answer)(out, outcome); });
    }
    if (failure) { std::rethrow_exception(failure); }
}

int run_solve(const settings& chosen) {
    if (int{chosen.json} + int{chosen.certificate == "-"} + int{chosen.solution == "-"} > 1) {
        throw invalid_input("standard output can take only one of --json, --certificate and --solution");
    }
    if (chosen.input == "-" && chosen.warm_start == "-") {
        throw invalid_input("standard input cannot hold both files");
    }
    check_outputs({chosen.certificate, chosen.solution}, {chosen.input, chosen.warm_start});
    const stopwatch watch;
    return with_problem(chosen, chosen.paper_only, [&](problem_source& source) {
        const double read = watch.seconds();
        const task job = task_of(source, chosen);
        const answer found = chosen.paper_only ? find_answer(job, nullptr, chosen.exact) : search(job, chosen);
        source.finish();
        solve_outcome outcome{.file = source.file(),
                              .found = found,
                              .edges = source.edge_count(),
                              .exact = chosen.exact,
                              .interrupted = was_interrupted(),
                              .read_seconds = read,
                              .solve_seconds = watch.seconds() - read};
        if (source.has_another_pass()) { outcome.checked = found.verify(); }
        outcome.verify_seconds = watch.seconds() - read - outcome.solve_seconds;
        save_and_print(chosen, outcome);
        if (!outcome.checked && chosen.json) {
            std::fputs("dualcover: not verified, as a pipe cannot be read twice\n", stderr);
        }
        return !outcome.checked || outcome.checked->report ? exit_answer : exit_rejected;
    });
}

int run_verify(const settings& chosen) {
    if (chosen.input == "-" && chosen.certificate == "-") {
        throw invalid_input("standard input cannot hold both files");
    }
    const io::read_options options{.name = chosen.certificate == "-" ? "<stdin>" : chosen.certificate,
                                   .limits = chosen.reading.limits};
    const saved_certificate saved =
        read_certificate(input_file(chosen.certificate, chosen.limits).stream(), options, chosen.limits);
    return with_problem(chosen, true, [&](problem_source& source) {
        const verification checked = check_certificate(task_of(source, chosen), saved);
        source.finish();
        write_output("-", [&](std::ostream& out) {
            (chosen.json ? print_verification_as_json : print_verification)(out, source.file(), checked,
                                                                            saved.proof.unmet);
        });
        return checked.report ? exit_answer : exit_rejected;
    });
}

int run_convert(settings chosen) {
    const std::optional<io::format> target = chosen.target ? chosen.target : detail::format_of_extension(chosen.output);
    if (!target) {
        throw invalid_input(detail::printable(chosen.output) +
                            ": expected the extension .mkpfg, .scp, .dimacs, .mps, .lp or .opb, or --to");
    }
    check_outputs({chosen.output}, {chosen.input});
    chosen.reading.keep_rows = true;
    problem_source source(chosen, false);
    write_output(chosen.output, [&](std::ostream& out) { io::write(out, source.release(), *target); });
    return exit_answer;
}
}  // namespace

int run(const settings& chosen) {
    return chosen.verb == verb::solve    ? run_solve(chosen)
           : chosen.verb == verb::verify ? run_verify(chosen)
                                         : run_convert(chosen);
}
}  // namespace dualcover::cli
