"""The command line itself, and what the command may use of the library."""

import re
import unittest

from harness import ROOT, CommandTest


class Words(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.save("f", "p td 3 2\n1 2\n2 3\n")

    def test_an_option_may_stand_anywhere_and_hold_its_value(self) -> None:
        self.assertEqual(self.solve("--force-out=2", "f", "--json", "--exact=false", "--seed=1e2")["selected"], [1, 3])
        self.assertEqual(self.solve("--", self.save("--odd", self.text_of("f")))["selected"], [2])
        self.assertRegex(self.call("--version"), r"^dualcover \d+\.\d+\.\d+\n$")

    def test_bad_usage_is_named(self) -> None:
        for flags in (["--format", "csv"], ["--method", "best"], ["--time-limit", "nan"], ["--time-limit", "-1"], ["--time-limit", "1e999"],
                      ["--threads", "0"], ["--seed", "-1"], ["--instance", "1.5"], ["--quick"], ["--seed"], ["--seed", "1", "--seed", "2"],
                      ["--capacity", "1,5"], ["--demand", "-1"], ["--hitting-set", "--dominating-set"], ["--solution-for", "lp"],
                      ["--solution", ""], ["--no-assumptions"], ["surplus"]):
            self.assertIn(flags[0], self.call("solve", "f", *flags, status=2))
        for words, message in [
            ([], "expected solve, verify or convert"), (["sovle"], "expected solve, verify or convert"), (["solve"], "the problem's file"),
            (["verify", "f"], "a certificate or a solution"), (["convert", "f"], "the file to write"), (["solve", "g"], "g: cannot open"),
            (["solve", "f", "--time", "1"], "try --time-limit"), (["solve", "f", "--json=maybe"], "--json: expected"),
            (["verify", "-", "-"], "standard input"), (["solve", "f", "--\x1b[2J"], "--\\x1b[2J"),
        ]:
            self.assertIn(message, self.call(*words, status=2))

    def test_the_manual_has_every_option_of_the_help(self) -> None:
        manual = (ROOT / "docs/command.md").read_text(encoding="utf-8") + (ROOT / "docs/formats.md").read_text(encoding="utf-8")
        manual += (ROOT / "docs/certificate.md").read_text(encoding="utf-8")
        for verb in ("solve", "verify", "convert"):
            self.assertIn(f"dualcover {verb} ", self.call("-h"))
            options = re.findall(r"^  (--[a-z-]+)", self.call(verb, "--help"), re.MULTILINE)
            self.assertIn("--capacity", options)
            self.assertEqual([option for option in options if not re.search(f"`{option}[ `]", manual)], [])


class Sources(unittest.TestCase):
    def test_the_command_uses_public_names_only(self) -> None:
        private = re.compile(r"\bdetail\s*::|::\s*detail\b|namespace\s+detail\b|<dualcover/io/(text|formats|linear|writers)/")
        files = sorted((ROOT / "cli").rglob("*.[ch]pp"))
        self.assertIn(ROOT / "cli/main.cpp", files)
        self.assertEqual([file.name for file in files if private.search(file.read_text(encoding="utf-8"))], [])
