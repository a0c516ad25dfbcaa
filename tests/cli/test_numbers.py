"""Numbers of 17 digits and of any magnitudes, without --exact."""

import itertools
import json
import random
from fractions import Fraction

from harness import PAPER, CommandTest


class OrdinaryFloats(CommandTest):
    def test_they_are_solved_exactly_with_duals_in_doubles(self) -> None:
        draw = random.Random(4)
        for least, most in [(-5, 6), (-2, 21), (-200, 0)]:
            costs, weights = ([repr(10 ** draw.uniform(least, most)) for _ in range(8)] for _ in range(2))
            demand = repr(sum(map(float, weights[:5])))
            lines = [f"n {k + 1} {cost} {weight}\n" for k, (cost, weight) in enumerate(zip(costs, weights))]
            file = self.save("f", f"p mkpfg 8 1 {demand}\n" + "".join(lines) + "e 7 8\n")
            values = {
                chosen: sum(Fraction(costs[k - 1]) for k in chosen)
                for size in range(9) for chosen in itertools.combinations(range(1, 9), size)
                if {7, 8} & set(chosen) and sum(Fraction(weights[k - 1]) for k in chosen) >= Fraction(demand)}
            for flags in (PAPER, [], ["--exact"]):
                with self.subTest(least=least, flags=flags):
                    answer = self.solve(file, *flags, "--certificate", "c")
                    self.assertEqual(answer["objective"], values[tuple(answer["selected"])])
                    self.assertLessEqual(answer["bound"], min(values.values()))
                    saved = json.loads(self.text_of("c"))
                    expected = (1, "rational") if "--exact" in flags else (2, "binary64")
                    self.assertEqual((saved["version"], saved["arithmetic"]), expected)
                    self.assertIn("certificate accepted", self.call("verify", file, "c", "--no-assumptions"))

    def test_a_note_says_when_rationals_are_needed(self) -> None:
        for largest, noted in [("1e200", False), ("1e300", True)]:
            answer = self.solve(self.save("f", f"p edge 2 1\nn 1 1e-300\nn 2 {largest}\ne 1 2\n"))
            self.assertEqual(answer["objective"], Fraction("1e-300"))
            self.assertEqual(any("--exact" in note for note in answer["notes"]), noted)
