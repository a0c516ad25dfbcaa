#!/usr/bin/env bash
# Compares the time to compile one call of each verb with that of a file that uses <vector>, <algorithm> and <ranges>.
# Usage: bench/compile_time.sh [COMPILER FLAG...]     CXX names the compiler; RUNS how many to take the least of.
set -euo pipefail
include=$(cd "$(dirname "$0")/../include" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cat >"$scratch/baseline.cpp" <<'END'
#include <algorithm>
#include <ranges>
#include <vector>
int main() {
    std::vector<int> cost{3, 2, 4, 1};
    std::ranges::sort(cost);
    int total = 0;
    for (const int c : cost | std::views::filter([](int c) { return c > 1; })) { total += c; }
    return total;
}
END
printf '#include <dualcover/dualcover.hpp>\nint main() {}\n' >"$scratch/include_only.cpp"
write_call() {
  cat >"$scratch/$1.cpp" <<END
$2
int main() {
    const std::vector<int> cost{3, 2, 4, 1}, weight{2, 1, 5, 1};
    const std::vector<std::pair<int, int>> edges{{0, 1}, {1, 2}};
    const dualcover::mkpfg problem{cost, weight, 6, edges};
    return static_cast<bool>($3);
}
END
}
write_call primal_dual '#include <dualcover/paper.hpp>' 'dualcover::primal_dual(problem).objective'
write_call and_verify '#include <dualcover/paper.hpp>' 'verify(problem, dualcover::primal_dual(problem).certificate)'
write_call solve '#include <dualcover/dualcover.hpp>' 'dualcover::solve(problem).objective'
write_call compiled $'#define DUALCOVER_COMPILED\n#include <dualcover/dualcover.hpp>' 'dualcover::solve(problem).objective'

TIMEFORMAT='%U %S'
for name in baseline include_only primal_dual and_verify solve compiled; do
  for _ in $(seq "${RUNS:-3}"); do
    printf '%s ' $name
    { time "${CXX:-c++}" -std=c++20 -w "-I$include" "$@" -c "$scratch/$name.cpp" -o "$scratch/object" 2>&3; } 3>&2 2>&1
  done
done | awk '
  !($1 in least) { order[++count] = $1 }
  !($1 in least) || $2 + $3 < least[$1] { least[$1] = $2 + $3 }
  END { for (k = 1; k <= count; k++) printf "%-13s %6.2f s of CPU %6.1fx\n", order[k], least[order[k]], least[order[k]] / least["baseline"] }'
