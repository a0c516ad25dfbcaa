#include "exact_problem.hpp"
#include "support/catch.hpp"

namespace judge {
namespace {
bool is_feasible(const problem& given, const std::vector<bool>& x, const exact& epsilon) {
    for (const auto& [u, v] : given.edges) {
        if (x[static_cast<std::size_t>(u)] == given.packing && x[static_cast<std::size_t>(v)] == given.packing) {
            return false;
        }
    }
    for (std::size_t row = 0; row < given.rows.size(); ++row) {
        exact total = 0;
        for (std::size_t item = 0; item < x.size(); ++item) {
            if (x[item]) { total += given.rows[row][item]; }
        }
        const exact& limit = given.demand[row];
        if (given.packing ? total > exact(limit * (1 + epsilon)) : total < exact(limit * (1 - epsilon))) {
            return false;
        }
    }
    return true;
}

exact value_of(const problem& given, const std::vector<bool>& x) {
    exact total = 0;
    for (std::size_t item = 0; item < x.size(); ++item) {
        if (x[item]) { total += given.cost[item]; }
    }
    return total;
}

std::optional<exact> optimum_of(const problem& given, const exact& epsilon) {
    std::optional<exact> best;
    std::vector<bool> x(given.cost.size());
    for (std::size_t mask = 0; mask < std::size_t{1} << x.size(); ++mask) {
        for (std::size_t item = 0; item < x.size(); ++item) { x[item] = ((mask >> item) & 1U) != 0; }
        if (!is_feasible(given, x, epsilon)) { continue; }
        const exact value = value_of(given, x);
        if (!best || (given.packing ? value > *best : value < *best)) { best = value; }
    }
    return best;
}
}  // namespace

exact power_of_two(int exponent) {
    exact power = 1;
    exact square = 2;
    for (int left = std::abs(exponent); left > 0; left /= 2) {
        if (left % 2 == 1) { power *= square; }
        square = exact(square * square);
    }
    return exponent < 0 ? exact(1 / power) : power;
}

void check(const problem& given, const answer& found, bool must_be_optimal) {
    const std::optional<exact> best = optimum_of(given, found.epsilon);
    REQUIRE(best.has_value() == (found.status != dualcover::status::infeasible));
    if (!best) { return; }
    const exact& optimum = *best;
    REQUIRE(found.x.size() == given.cost.size());
    REQUIRE(is_feasible(given, found.x, found.epsilon));
    const exact value = value_of(given, found.x);
    REQUIRE(exact(abs(found.objective - value)) <= exact(value * found.tolerance));
    if (given.packing) {
        REQUIRE(found.bound >= optimum);
    } else {
        REQUIRE(found.bound <= optimum);
        REQUIRE(value <= exact(found.guarantee * optimum * (1 + found.tolerance) + power_of_two(-1000)));
    }
    if (found.status == dualcover::status::optimal) { REQUIRE(value == optimum); }
    if (must_be_optimal) { REQUIRE(exact(abs(value - optimum)) <= exact(optimum * found.tolerance)); }
}

std::string describe(const problem& given) {
    std::ostringstream text;
    const auto print = [&](const exact& value) {
        std::ostringstream digits;
        digits << value;
        if (digits.str().size() <= 40) {
            text << ' ' << digits.str();
        } else {
            text << " ~" << dualcover::detail::convert<long double>(value);
        }
    };
    text << (given.packing ? "profits" : "costs");
    for (const exact& cost : given.cost) { print(cost); }
    for (std::size_t row = 0; row < given.rows.size(); ++row) {
        text << "\nweights";
        for (const exact& weight : given.rows[row]) { print(weight); }
        text << (given.packing ? " <=" : " >=");
        print(given.demand[row]);
    }
    text << "\nedges";
    for (const auto& [u, v] : given.edges) { text << ' ' << u << '-' << v; }
    return text.str();
}
}  // namespace judge
