"""A user's own files: what is asked of them, how they were understood, and that names come back."""

from fractions import Fraction

from harness import PAPER, CommandTest

SETS = "north (2.5): Aby Bro\nsouth (1): Cal\nmiddle (4): Aby Bro Cal\n"
PAIRS = 'site;town;cost\n"Old Mill";Åby;2,5\n"Old Mill";Bro;2,5\nQuay, east;Cal;1\nHub;Åby;4\nHub;Bro;4\nHub;Cal;4\n'
TABLE = "name,weight,value\ntent,5,60\ncamp stove,3,50\nrope,4,70\nmap,2,30\n"
PATH = "ada bo\nbo cy\ncy di\ndi ed\ned flo\nflo gus\n"


class Questions(CommandTest):
    def test_each_flag_asks_its_own_question_of_every_verb(self) -> None:
        for text, flags, understood, optimum in [
            (SETS, [], ("sets", "set cover"), Fraction("3.5")), (SETS, ["--hitting-set"], ("sets", "hitting set"), 2),
            (PAIRS, ["--format", "pairs"], ("pairs", "set cover"), Fraction("3.5")),
            (TABLE, ["--capacity", "7.5"], ("table", "knapsack"), 120), (TABLE, ["--demand", "7"], ("table", "minimum knapsack"), 90),
            (PATH, [], ("edges", "vertex cover"), 3), (PATH, ["--independent-set"], ("edges", "independent set"), 4),
            (PATH + "bo flo\nflo di\n", ["--dominating-set"], ("edges", "dominating set"), 2),
        ]:
            with self.subTest(understood=understood):
                answer = self.solve(self.save("f", text), *flags, "--certificate", "c", "--solution", "s")
                for report in (answer, self.verify("f", "c", *flags), self.verify("f", "s", *flags)):
                    self.assertEqual(((report["format"], report["problem"]), report["objective"]), (understood, optimum))
                for printed in (self.call("solve", "f", *flags), self.call("verify", "f", "c", *flags)):
                    self.assertRegex(printed, rf"problem +{understood[1]}, .* \({understood[0]}\)")
                self.call("convert", "f", "m.lp", *flags)
                self.assertEqual(self.solve("m.lp")["objective"], optimum)

    def test_a_question_is_not_lost_on_a_streamed_graph(self) -> None:
        star = b"p td 4 3\n1 2\n1 3\n1 4\n"
        answer = self.solve("-", *PAPER, "--independent-set", input=star)
        self.assertEqual((answer["problem"], answer["objective"]), ("independent set", len(answer["selected"])))
        self.assertEqual(self.solve("-", *PAPER, "--dominating-set", input=star)["problem"], "dominating set")

    def test_a_flag_that_does_not_suit_the_file_is_refused(self) -> None:
        self.assertRegex(self.call("solve", self.save("f", TABLE), status=2), "--capacity.*--demand")
        for text, flags in [(TABLE, ["--capacity", "1", "--demand", "1"]), (PATH, ["--format", "edges", "--capacity", "3"]),
                            (SETS, ["--format", "sets", "--dominating-set"])]:
            self.assertIn(flags[2], self.call("solve", self.save("f", text), *flags, status=2))

    def test_names_go_in_and_come_out(self) -> None:
        pairs = (self.save("f", PAIRS), "--format", "pairs")
        self.assertEqual(self.solve(*pairs, "--solution", "s")["selected"], ["Old Mill", "Quay, east"])
        self.assertEqual(self.text_of("s"), "Old Mill\nQuay, east\n")
        self.assertIn("2 items: 'Old Mill' 'Quay, east'", self.call("solve", *pairs))
        self.assertEqual(self.solve(*pairs, "--force-out", "Quay, east")["selected"], ["Hub"])
        self.assertEqual(self.solve(*pairs, "--force-out", "Quay, east,Hub")["unmet"], "element Cal")
        self.assertIn("element Åby cannot be covered", self.call("solve", *pairs, "--force-out", "Hub,Old Mill"))
        self.assertIn("element Cal is not covered", self.call("verify", *pairs, self.save("s", "Old Mill"), status=1))
        self.assertEqual(self.solve(self.save("f", SETS), "--hitting-set", "--force-out", "Cal")["unmet"], "set south")
        self.assertEqual(self.solve(self.save("f", PATH), "--dominating-set", "--force-out", "gus,flo")["unmet"], "vertex gus")

    def test_a_note_of_the_reader_reaches_text_and_json(self) -> None:
        notes = self.solve(self.save("f", "test,line\nlogin,a.py:3\nlogin,a.py:9\napi,a.py:9\n"), "--certificate", "c")["notes"]
        self.assertIn("--format pairs", " ".join(notes))
        self.assertEqual(self.verify("f", "c")["notes"], notes)
        for printed in (self.call("solve", "f"), self.call("verify", "f", "c")):
            self.assertIn("".join(f"note         {note}\n" for note in notes), printed)

    def test_a_note_at_the_end_of_a_stream_is_not_lost(self) -> None:
        doubled = "p edge 2 6\nn 1 1\nn 2 1\n" + "e 1 2\n" * 3
        notes = self.solve(self.save("f", doubled), *PAPER, "--certificate", "c")["notes"]
        self.assertEqual(len(notes), 1)
        self.assertEqual(self.solve("-", *PAPER, input=doubled.encode())["notes"], notes)
        self.assertEqual(self.verify("-", "c", input=doubled.encode())["notes"], notes)

    def test_an_item_of_negative_cost_may_be_left_out_by_someone_else(self) -> None:
        file = self.save("f", "p edge 3 2\nn 1 -2\nn 2 5\nn 3 1\ne 1 2\ne 2 3\n")
        self.assertEqual(self.solve(file)["objective"], -1)
        self.assertEqual(self.verify(file, self.save("s", "2"))["objective"], 5)
        self.assertIn("edge 1 (1 2) is not covered", self.call("verify", file, self.save("s", "3"), status=1))
        knapsack = (self.save("f", "2 10\n-4 3\n6 5\n"), "--format", "knapsack")
        self.assertEqual(self.verify(*knapsack, self.save("s", "1 2"))["objective"], 2)
        self.assertEqual([self.solve(*knapsack, "--complement")[key] for key in ("objective", "selected")], [-4, [1]])
