"""Reading gzip, pipes and large files, and writing safely."""

import gzip
import os
import unittest

from harness import PAPER, SEEDS, CommandTest, random_graph

GRAPH = random_graph(50, 400)


class Reading(CommandTest):
    def test_gzip_and_standard_input_give_the_same_answer(self) -> None:
        expected = self.solve(self.save("plain", GRAPH), *PAPER)["selected"]
        packed = gzip.compress(GRAPH[:999].encode()) + gzip.compress(GRAPH[999:].encode())
        self.assertEqual(self.solve(self.save("packed", packed), *PAPER)["selected"], expected)
        self.assertEqual(self.solve("-", *PAPER, input=packed)["selected"], expected)
        self.assertIn("expected more gzip data", self.call("solve", self.save("cut", packed[:-4]), status=2))
        self.assertIn("damaged", self.call("solve", self.save("bad", packed[:-6] + b"\1" * 6), status=2))

    def test_gzip_data_may_be_padded_with_zeros_and_nothing_else(self) -> None:
        packed = gzip.compress(GRAPH.encode())
        self.assertEqual(self.solve(self.save("padded", packed + bytes(100_000)), *PAPER)["selected"], self.solve("-", *PAPER, input=packed)["selected"])
        self.assertIn("damaged", self.call("solve", self.save("more", packed + bytes(9) + b"e 1 2\n"), status=2))

    def test_a_gzip_bomb_and_huge_claims_are_refused(self) -> None:
        bomb = gzip.compress(b" \n" * 4_000_000) * 1000
        self.assertIn("--max-expansion", self.call("solve", self.save("bomb", bomb), "--format", "lp", status=2))
        barely = gzip.compress(b" " * 40_000_000, compresslevel=1)  # 229 times its size
        self.assertIn("--max-expansion", self.call("solve", self.save("barely", barely), status=2))
        self.assertIn("f:1: expected", self.call("solve", self.save("f", "p edge 1000000000000 0\n"), status=2))
        self.assertIn("--max-unlisted", self.call("solve", "-", *PAPER, input=b"p td 2000000000 9999999999\n1 2\n", status=2))
        file = self.save("f", "p edge 1 0\nn 1 1e1001\n")
        self.assertIn("--max-exponent", self.call("solve", file, "--exact", status=2))
        self.assertEqual(self.solve(file, "--max-exponent", "1001", *PAPER)["objective"], 0)

    def test_a_pipe_is_streamed_and_can_be_verified_by_a_second_one(self) -> None:
        self.assertIn("not verified", self.call("solve", "-", *PAPER, "--certificate", "c", input=GRAPH.encode()))
        self.assertIn("accepted", self.call("verify", "-", "c", input=GRAPH.encode()))
        self.assertFalse(self.solve("-", *PAPER, input=GRAPH.encode())["verified"])
        self.assertTrue(self.solve("-", *PAPER, input=b"p edge 2 1\ne 1 2\nn 1 5\n")["verified"])
        infeasible_and_cut = b"p mkpfg 1 2 5\nn 1 1 1\ne 1 1\n"
        self.assertIn("<stdin>:3: expected the 2 edges", self.call("solve", "-", *PAPER, input=infeasible_and_cut, status=2))

    def test_a_large_file_is_streamed_twice_unless_a_weight_comes_late(self) -> None:
        text = "p edge 4 1100001\n" + "e 1 2\n" * 1_100_000 + "e 3 4\n"
        for tail, selected in (("", [1, 3]), ("n 3 2\n", [1, 4])):
            answer = self.solve(self.save("f", text + tail), *PAPER, "--threads", "2")
            self.assertEqual((answer["selected"], answer["verified"]), (selected, True))
        self.assertIn("all weights before the edges", self.call("solve", "-", *PAPER, input=(text + tail).encode(), status=2))


class Writing(CommandTest):
    def test_every_target_keeps_the_optimum(self) -> None:
        file = self.save("f", random_graph(12, 20))
        optimum = self.solve(file)["objective"]
        for name in ("g.mkpfg", "g.scp", "g.dimacs", "g.mps.gz", "g.lp", "g.opb"):
            self.call("convert", file, name)
            self.assertEqual(self.solve(name)["objective"], optimum)
        self.assertEqual(self.call("convert", "g.lp", "-", "--to", "mkpfg"), self.text_of("g.mkpfg"))

    def test_an_extension_counts_in_any_letter_case(self) -> None:
        self.call("convert", self.save("f", GRAPH), "X.MPS.GZ")
        self.assertEqual(gzip.decompress((self.folder / "X.MPS.GZ").read_bytes()).decode(), self.call("convert", "f", "-", "--to", "mps"))

    def test_a_refusal_leaves_the_old_file_and_nothing_else(self) -> None:
        self.save("old.scp", "old")
        self.assertIn("cannot hold", self.call("convert", SEEDS / "mkpfg/plain", "old.scp", status=2))
        self.assertIn("expected the extension", self.call("convert", SEEDS / "mkpfg/plain", "new.txt", status=2))
        self.assertEqual((os.listdir(self.folder), self.text_of("old.scp")), (["old.scp"], "old"))

    @unittest.skipUnless(os.name == "posix", "needs links")
    def test_an_input_is_never_overwritten(self) -> None:
        file = self.save("f.dimacs", GRAPH)
        os.symlink(file, self.folder / "link.lp")
        for arguments in (["convert", file, "./f.dimacs"], ["convert", file, "link.lp"], ["solve", file, "--solution", file]):
            self.assertIn("it is an input", self.call(*arguments, status=2))
        self.assertIn("two outputs", self.call("solve", file, "--solution", "o", "--certificate", "o", status=2))
        self.assertEqual(self.text_of(file), GRAPH)

    @unittest.skipUnless(os.name == "posix", "needs resource limits")
    def test_a_failed_write_is_an_error(self) -> None:
        import resource

        def limit_file_size() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        file = self.save("f", GRAPH)
        self.save("old.lp", "old")
        self.assertIn("old.lp: cannot write", self.call("convert", file, "old.lp", status=2, preexec_fn=limit_file_size))
        self.assertEqual((sorted(os.listdir(self.folder)), self.text_of("old.lp")), (["f", "old.lp"], "old"))
        self.assertIn("cannot write", self.call("solve", file, "--certificate", "no/c", status=2))
        reading_end, writing_end = os.pipe()
        os.close(reading_end)
        self.assertIn("standard output: cannot write", self.call("solve", file, *PAPER, status=2, stdout=writing_end))
        os.close(writing_end)
