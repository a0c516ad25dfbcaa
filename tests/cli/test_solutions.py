"""Solution files, ours and other solvers': what verify says of them, and that they follow a conversion."""

import itertools
import random
from fractions import Fraction
from pathlib import Path
from typing import Any

from harness import PAPER, SEEDS, CommandTest

# The solvers wrote these for model.lp, whose one optimum costs 10.
WRITTEN = Path(__file__).resolve().parent / "solutions"
MODEL = WRITTEN / "model.lp"
LONG = "a_rather_long_name_of_a_column"
PATH = "p ds 5 4\n1 2\n2 3\n3 4\n4 5\n"


class SolutionTest(CommandTest):
    def judge(self, problem: str | Path, text: str, *flags: str, status: int = 0) -> dict[str, Any]:
        return self.verify(problem, self.save("s", text), *flags, status=status)

    def refusal(self, problem: str | Path, text: str) -> str:
        return self.call("verify", problem, self.save("s", text), status=2)


class Formats(SolutionTest):
    def test_the_files_of_other_solvers_are_read(self) -> None:
        files = sorted(set(WRITTEN.iterdir()) - {MODEL})
        self.assertEqual(len(files), 9)
        for file in files:
            with self.subTest(file=file.name):
                report = self.verify(MODEL, file)
                self.assertEqual([report[key] for key in ("feasible", "objective", "selected", "notes")], [True, 10, ["a", "c", LONG], []])
                self.assertEqual(self.solve(MODEL, "--warm-start", file, "--work-limit", "0")["objective"], 10)

    def test_each_layout_is_told_from_the_others(self) -> None:
        for layout, text in [
            ("list", f"a\nc\n{LONG}\n"), ("list", f"# chosen\r\nc a\r\n\r\n{LONG}"), ("list", f"\ufeffc\na {LONG}\n"),
            ("values", f"# Solution for model m\n# Objective value = 1.0000000000000000e+01\nc 1\nb -0\na 0.9999999\n{LONG} 1\n"),
            ("values", f"c 1\na 1\n{LONG} 1.0\n"), ("values", f"=obj= 10\na 1\nc 1\n{LONG} 1\n"),
            ("highs", f"# Columns 3\na 1\nc 1\n{LONG} 1\n"), ("literals", "o 10\ns OPTIMUM FOUND\nv x1 -x2\nv x3 x4\n"),
        ]:
            with self.subTest(text=text):
                report = self.judge(MODEL, text)
                self.assertEqual([report[key] for key in ("solution_format", "objective", "notes")], [layout, 10, []])

    def test_a_maxsat_solver_may_state_literals_or_bits(self) -> None:
        self.save("f.wcnf", "h 1 2 0\nh 2 3 0\n2 -1 0\n7 -2 0\n3 -3 0\n")
        for values in ("1 -2 3 0", "101"):
            self.assertEqual(self.judge("f.wcnf", f"c done\no 5\ns OPTIMUM FOUND\nv {values}\n")["objective"], 5)

    def test_a_count_above_the_items_is_no_item(self) -> None:
        self.assertEqual(self.judge(self.save("g", PATH.replace("ds", "td")), "c best\ns vc 5 2\n2\n4\n")["selected"], [2, 4])
        self.assertIn("number of vertices of 5", self.refusal("g", "s vc 6 2\n2\n4\n"))
        self.save("f", PATH)
        self.assertEqual(self.judge("f", "2\n2\n4\n")["selected"], [2, 4])
        self.assertEqual(self.judge("f", "2\n1\n4\n")["selected"], [1, 4])
        self.assertEqual(self.judge("f", "2\n4\n")["selected"], [2, 4])
        self.assertRegex(self.refusal("f", "2\n3\n4\n"), "s:1: .*--solution-format list.*--solution-format pace")
        self.assertEqual(self.judge("f", "2\n3\n4\n", "--solution-format", "list")["objective"], 3)
        self.assertFalse(self.judge("f", "2\n3\n4\n", "--solution-format", "pace", status=1)["feasible"])
        self.assertFalse(self.verify("f", self.save("s.sol", "2\n3\n4\n"), status=1)["feasible"])
        self.assertIn("--solution-format pace", self.judge("g", "2\n3\n4\n")["notes"][0])

    def test_a_value_is_no_item(self) -> None:
        self.save("f", "p mkpfg 2 0 1\nn 1 3 1\nn 2 4 1\n")
        for text, selected in [("x2 1\n", [2]), ("x1 1\nx2 1\n", [1, 2]), ("2 1\n", [1, 2]), ("x2 x1\n", [1, 2])]:
            self.assertEqual(self.judge("f", text)["selected"], selected)
        self.save("g.edges", "a 1\na b\n")
        self.assertRegex(self.refusal("g.edges", "a 1\n"), "s:1: .*--solution-format list.*--solution-format values")
        self.assertEqual(self.judge("g.edges", "a 1\n", "--solution-format", "values")["objective"], 1)
        self.assertEqual(self.judge("g.edges", "a 1\n", "--solution-format", "list")["objective"], 2)

    def test_a_bad_file_is_refused_with_its_line(self) -> None:
        for text, message in [
            ("a\nd\n", "s:2: expected an item of the problem, found 'd'"), ("a 1\nd 1\n", "s:2: expected a variable"),
            ("a 1\nb one\n", "s:2: expected a value"), ("a 1\nb 0\na 0\n", "s:3: expected each item once"),
            ("a 1\nb 1e99999\n", "--max-exponent"), ("c\ntypo\n", "found 'typo'"), ("c typo\n", "found 'typo'"),
            ("solution status: infeasible\nno solution available\n", "s:2: expected a solution"),
            ("Infeasible - objective value 0\n 0 a 1 3\n", "s:1: expected a solution"), ("s UNSATISFIABLE\n", "expected a solution"),
            ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", "s:5: expected a solution"),
            ("s mip 3 5 o 10\n", "number of columns of 4"), ("s mip 3 4 n 0\n", "expected a solution"), ("s bas 3 4 f f 9\n", "'s mip'"),
        ]:
            self.assertIn(message, self.refusal(MODEL, text))
        self.assertIn("found 'c'", self.refusal(self.save("f", "ada bo\n"), "c a comment\nada 1\nc 1\n"))

    def test_a_cut_off_file_is_never_taken_for_a_cheaper_solution(self) -> None:
        for name, end in [("highs-raw.sol", "c 1\n"), ("highs-sparse.sol", "c 1 2\n"), ("glpk-raw.sol", "j 3 1\n")]:
            text = (WRITTEN / name).read_text()
            self.assertRegex(self.refusal(MODEL, text[: text.index(end)]), r"expected the \d columns of the header")

    def test_an_empty_file_is_a_solution_only_by_name(self) -> None:
        self.assertIn("--solution", self.refusal(self.save("f", "p td 2 0\n"), ""))
        self.assertEqual(self.verify("f", "--solution", "s")["objective"], 0)
        self.assertIn("a second solution", self.call("verify", MODEL, self.save("s", "a"), "s", status=2))


class Verdicts(SolutionTest):
    def test_a_failure_is_named_in_the_terms_of_the_file(self) -> None:
        packing = "max 2 a + 3 b + 4 c\nst\nmass: 1.5 a + 2 b + 2 c <= 4\nroom: 3 a + 3 b + c <= 5\nbin\na b c\nend\n"
        fixed = "min a + b + 4 c\nst\nr: a + b >= 1\nbounds\nc = 1\nbin\na b\nend\n"
        cases: list[tuple[str | Path, str, str]] = [
            (MODEL, f"a\n{LONG}\n", "row r is missed by 1"), (MODEL, "a\nb\n", "row s is not covered"),
            (MODEL, "a 1\nb 0.5\nc 1\n", "item b has the value 0.5, but must be 0 or 1"), (MODEL, "a 2\n", "item a has the value 2"),
            (self.save("packing", packing), "a b c", "row mass is exceeded by 1.5"),
            (self.save("fixed", fixed), "a", "item c has the value 0, but is fixed at 1"),
            (self.save("kpcg", "2 1 10\n6 4\n3 5\n1 2\n"), "1 2", "edge 1 (1 2) has both ends chosen"),
        ]
        for problem, text, message in cases:
            self.assertIn(f"solution NOT feasible: {message}", self.call("verify", problem, self.save("s", text), status=1))
        report = self.judge("packing", "a b c", status=1)
        self.assertEqual([report[key] for key in ("verified", "feasible", "status", "objective")], [False, False, None, 9])
        self.assertEqual(report["checks"], [{"name": "solution", "verdict": "fails", "where": "row mass", "reason": "is exceeded by 1.5"}])

    def test_every_choice_of_a_small_model_gets_its_own_verdict_and_value(self) -> None:
        draw = random.Random(5).randint
        for sense, sign, relation, widths in [("min", 1, ">=", (3, 3)), ("max", 1, "<=", (3, 3)), ("min", -1, "<=", (2, 3)), ("max", -1, ">=", (2, 3))]:
            cost = [sign * draw(1, 9) for _ in range(3)]
            rows = [([4, 4, 0], 4) if width == 2 else ([draw(2, 6) for _ in range(3)], 7) for width in widths]
            terms = [" ".join(f"{a:+}e-1 v{j}" for j, a in enumerate(row)) for row in (cost, *(row for row, _ in rows))]
            body = "".join(f"{left} {relation} {side}e-1\n" for left, (_, side) in zip(terms[1:], rows))
            self.save("f.lp", f"{sense} {terms[0]} + 2\nst\n{body}bin\nv0 v1 v2\nend\n")
            for x in itertools.product((0, 1), repeat=3):
                slacks = [sum(a * v for a, v in zip(row, x)) - side for row, side in rows]
                feasible = min(slacks) >= 0 if relation == ">=" else max(slacks) <= 0
                report = self.judge("f.lp", "".join(f"v{j} {v}\n" for j, v in enumerate(x)), status=0 if feasible else 1)
                self.assertEqual(report["objective"], 2 + Fraction(sum(c * v for c, v in zip(cost, x)), 10))

    def test_the_slack_of_a_range_is_written_and_is_no_choice(self) -> None:
        self.save("f.lp", "min 2 a + 3 b + 9 c\nst\nr: 4 a + 4 b + 7 c - s = 5\nbounds\n0 <= s <= 20\nbin\na b c\nend\n")
        self.call("solve", "f.lp", "--solution", "s.sol")
        self.assertIn("\ns 3\n", self.text_of("s.sol"))
        self.assertEqual(self.verify("f.lp", "s.sol")["selected"], ["a", "b"])
        self.assertEqual(self.judge("f.lp", "a 1\ns -1\n", status=1)["checks"][0]["where"], "row r")

    def test_only_a_certificate_gives_a_bound(self) -> None:
        report = self.verify(MODEL, WRITTEN / "highs-raw.sol")
        self.assertEqual([report[key] for key in ("status", "certified_bound", "gap")], ["feasible", None, None])
        self.call("solve", self.save("f", "p edge 3 2\nn 1 3\nn 2 4\nn 3 2\ne 1 2\ne 2 3\n"), "--certificate", "c")
        self.assertEqual(self.judge("f", "2", "c")["status"], "optimal")
        report = self.verify("f", "c", self.save("s", "1 3"))
        self.assertEqual([report[key] for key in ("status", "objective", "certified_bound", "gap")], ["feasible", 5, 4, Fraction("0.2")])
        self.assertIn("at most 25% above the optimum", self.call("verify", "f", "-", "s", input=self.text_of("c").encode()))
        self.save("c", self.text_of("c").replace('"bound": 4', '"bound": 5'))
        report = self.verify("f", "s", "c", status=1)
        self.assertEqual([report[key] for key in ("verified", "feasible", "certified_bound")], [False, True, None])

    def test_a_stated_objective_is_compared(self) -> None:
        report = self.judge(MODEL, f"objective value: 9\na 1\nc 1\n{LONG} 1\n")
        self.assertEqual((report["objective"], report["notes"]), (10, ["s: it states the objective 9, but has 10"]))


class RoundTrips(SolutionTest):
    def test_our_own_solutions_verify_in_every_format(self) -> None:
        for seed in ("kpcg/ampl", "lp/packing", "lp/plain", "mps/plain", "opb/plain", "edges/named", "scp/plain", "mkpfg/plain", "pace/hitting"):
            for name in ("s.txt", "s.SOL.gz"):
                with self.subTest(seed=seed, name=name):
                    answer = self.solve(SEEDS / seed, *PAPER, "--solution", name)
                    report = self.verify(SEEDS / seed, name, *(["--solution-format", "list"] if name == "s.txt" else []))
                    self.assertEqual([report[key] for key in ("objective", "selected")], [answer["objective"], answer["selected"]])

    def test_a_sol_file_follows_a_conversion_in_both_directions(self) -> None:
        self.save("brackets", "min 3 x[1] + 2 x[2] + 4 x1\nst\nx[1] + x[2] >= 1\nx[2] + x1 >= 1\nbin\nx[1] x[2] x1\nend\n")
        self.save("from_zero", "0 1\n1 2\n1 3\n")
        for source in ("brackets", "from_zero"):
            optimum = self.solve(source, "--solution", "original.sol")["objective"]
            for target in ("m.lp", "m.mps", "m.opb", "m.dimacs"):
                with self.subTest(source=source, target=target):
                    self.call("convert", source, target)
                    self.assertEqual(self.verify(target, "original.sol")["objective"], optimum)
                    self.call("solve", target, "--solution", "converted.sol")
                    self.assertEqual(self.verify(source, "converted.sol")["objective"], optimum)

    def test_a_sol_file_can_have_the_names_of_a_conversion(self) -> None:
        self.save("f.mps", "NAME\nROWS\n N c\n G r\nCOLUMNS\n x[1] c 2 r 1\n y c 1 r 1\nRHS\n b r 1\nBOUNDS\n BV b x[1]\n BV b y\nENDATA\n")
        for target in ("lp", "mps", "opb"):
            self.call("convert", "f.mps", f"m.{target}")
            self.call("solve", f"m.{target}", "--solution", "own.sol")
            self.assertEqual(self.call("solve", "f.mps", "--solution", "-", "--solution-for", target), self.text_of("own.sol"))
