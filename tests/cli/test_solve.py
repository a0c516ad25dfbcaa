"""What solve prints, and its options."""

import re
from fractions import Fraction

from harness import PAPER, SEEDS, CommandTest, random_graph

TRIPLES = "min 3 a + 4 b + 5 c + 2 d\nst\nr: a + b + c >= 1\ns: b + c + d >= 1\nbin\na b c d\nend\n"


class Answers(CommandTest):
    def test_json_has_the_documented_keys_and_exact_values(self) -> None:
        file = self.save("f", "p mkpfg 3 0 4\nn 1 2 3\nn 2 5 3\nn 3 9 3\n")
        answer = self.solve(file, "--exact", *PAPER)
        self.assertEqual(set(answer.pop("seconds")), {"read", "solve"})
        self.assertEqual(answer, {
            "status": "feasible", "objective": 7, "bound": 6, "certified_bound": 6, "gap": Fraction(str(1 / 7)),
            "guarantee": 2, "dual_objective": Fraction("5.66666666666666666666"), "selected": [1, 2],
            "exact": {"objective": "7", "dual_objective": "17/3"}, "verified": True, "unconditional": True,
            "format": "mkpfg", "problem": "minimum knapsack", "notes": []})
        self.assertIn("at most 16.67% above the optimum", self.call("solve", file, *PAPER))

    def test_awkward_numbers_end_at_the_optimum(self) -> None:
        big = 3 * 10**18
        for text, optimum in [
            ("p edge 4 4\n" + "".join(f"n {v} {big + v}\ne {v} {v}\n" for v in range(1, 5)), 4 * big + 10),
            ("p mkpfg 4 0 0.4\nn 1 0.1 0.1\nn 2 0.2 0.1\nn 3 0.3 0.2\nn 4 7 1\n", Fraction("0.6")),
            ("p mkpfg 3 1 2\nn 1 0 0\nn 2 4 0\nn 3 5 2\ne 2 3\n", 5),
            ("p edge 3 2\nn 1 1e-300\nn 2 1e300\nn 3 2e-300\ne 1 2\ne 2 3\n", Fraction("3e-300")),
            ("min 2 a + 3 b + 0.5\nst\n1e-9 a + 2e-9 b >= 1.5e-9\nbin\na b\nend\n", Fraction("3.5")),
            ("max - 2 a - 3 b\nst\na + b >= 1\nbin\na b\nend\n", -2),
        ]:
            for flags in ([], ["--exact"]):
                with self.subTest(text=text, flags=flags):
                    answer = self.solve(self.save("f", text), *flags)
                    self.assertEqual((answer["objective"], answer["verified"]), (optimum, True))
                    self.assertEqual(answer["status"], "optimal")

    def test_infeasibility_is_an_answer_that_names_its_row(self) -> None:
        file = self.save("f", "min a + b\nst\nroom: 3000000000 a + 2000000000 b >= 5000000001\nbin\na b\nend\n")
        answer = self.solve(file, "--certificate", "c")
        self.assertEqual([answer[key] for key in ("status", "objective", "bound", "gap")], ["infeasible", None, None, None])
        self.assertIn("row room cannot be met", self.call("verify", file, "c"))

    def test_a_packing_speaks_of_profit_and_its_twin_of_cost(self) -> None:
        for seed, profit, packed, twin_cost in [("kpcg/ampl", 20, [1, 2], 13), ("lp/packing", 8, ["a", "c"], 6)]:
            answer = self.solve(SEEDS / seed)
            self.assertEqual((answer["objective"], answer["guarantee"]), (profit, None))
            self.assertEqual(answer["selected"], packed)
            self.assertGreaterEqual(self.solve(SEEDS / seed, *PAPER)["bound"], profit)
            twin = self.solve(SEEDS / seed, "--complement")
            self.assertEqual(twin["objective"], twin_cost)
            self.assertGreaterEqual(twin["guarantee"], 2)
        self.assertIn("--complement needs", self.call("solve", SEEDS / "scp/plain", "--complement", status=2))

    def test_the_kind_of_proof_is_stated(self) -> None:
        self.assertIn("optimal, by certificate", self.call("solve", self.save("f", "p td 2 1\n1 1\n")))
        affine_plane = "p hs 9 12\n1 2 3\n4 5 6\n7 8 9\n1 4 7\n2 5 8\n3 6 9\n1 5 9\n2 6 7\n3 4 8\n1 6 8\n2 4 9\n3 5 7\n"
        printed = self.call("solve", self.save("f", affine_plane), "--certificate", "c")
        self.assertIn("5 by search, 4 by certificate", printed)
        self.assertIn("optimal, by search", printed)
        self.assertIn("lower bound  4\nresult       at most 25% above", self.call("verify", "f", "c"))

    def test_names_stay_data(self) -> None:
        file = self.save("f", b'"a""\\",x\n\x1b[2J\xff,y\n')
        self.assertEqual(self.solve(file, *PAPER)["selected"], ['a"\\', "\x1b[2J\xff"])
        self.assertIn("\\x1b[2J\\xff", self.call("solve", file, *PAPER, "--solution", "s"))
        self.assertEqual(self.solve(file, "--warm-start", "s")["objective"], 2)


class Options(CommandTest):
    def test_forced_items_hold_and_are_shown(self) -> None:
        file = self.save("f", TRIPLES)
        self.assertEqual(self.solve(file)["selected"], ["b"])
        self.assertEqual(self.solve(file, "--force-out", "b,c")["selected"], ["a", "d"])
        self.assertEqual(self.solve(file, "--force-in", "a", "--force-in", "c", "--certificate", "c")["objective"], 8)
        self.assertIn("in: a c", self.call("verify", file, "c"))
        self.assertEqual(self.solve(file, "--force-out", "a,b,c")["status"], "infeasible")
        self.assertEqual(self.solve(SEEDS / "lp/packing", "--force-in", "d", "--force-out", "c")["selected"], ["b", "d"])
        self.assertIn("no item 'e'", self.call("solve", file, "--force-in", "a,e", status=2))

    def test_verbose_logs_each_stage_on_standard_error_and_ends_with_the_statistics(self) -> None:
        with (self.folder / "log").open("w") as log:
            answer = self.solve(self.save("f", random_graph(200, 900)), "--work-limit", "3e6", "--verbose", stderr=log)
        objectives = [int(found) for found in re.findall(r"s  objective (\d+)  bound", self.text_of("log"))]
        self.assertGreater(objectives[0], objectives[-1])
        self.assertEqual(objectives[-1], answer["objective"])
        self.assertIn(f"stopped by   {answer['stopped_by']}\npresolved    {answer['statistics']['items']} item", self.text_of("log"))

    def test_a_saved_solution_is_a_warm_start(self) -> None:
        file = self.save("f", random_graph(200, 900))
        for name in ("s.txt", "s.sol"):
            best = self.solve(file, "--work-limit", "3e6", "--solution", name)["objective"]
            self.assertLess(best, self.solve(file, "--work-limit", "0")["objective"])
            self.assertLessEqual(self.solve(file, "--work-limit", "0", "--warm-start", name)["objective"], best)
        self.assertIn(f"Objective {best}\n# Columns 200\nx1 ", self.text_of("s.sol"))

    def test_a_search_says_why_it_stopped_and_what_to_change(self) -> None:
        file = self.save("f", random_graph(600, 6000))
        for flags, reason in [(["--work-limit", "1e5"], "work"), (["--time-limit", "0.01"], "time"), (["--gap-limit", "0.6"], "gap")]:
            self.assertEqual(self.solve(file, *flags)["stopped_by"], reason)
            self.assertRegex(self.call("solve", file, *flags), f"stopped      at the {reason} limit; .* {flags[0]}")
        answer = self.solve(self.save("f", TRIPLES))
        self.assertEqual(answer["stopped_by"], "proof")
        self.assertEqual(set(answer["statistics"]), {"items", "rows", "nonzeros", "components", "nodes", "work", "found_by", "found_after_seconds"})

    def test_limits_stop_the_search(self) -> None:
        file = self.save("f", random_graph(600, 6000))
        runs = [self.solve(file, "--work-limit", "1e6", "--seed", "7")["selected"] for _ in range(2)]
        self.assertEqual(runs[0], runs[1])
        self.assertLessEqual(self.solve(file, "--time-limit", "1000", "--gap-limit", "0.5")["gap"], 0.5)
        self.assertEqual(self.solve(file, "--time-limit", "0.05", "--threads", "2", "--memory-limit", "8")["status"], "feasible")
