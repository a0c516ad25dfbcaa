"""Ctrl-C and its kin, at each stage."""

import contextlib
import os
import select
import signal
import subprocess
import time
import unittest
from collections.abc import Callable, Iterator
from typing import Any

from harness import COMMAND, CommandTest, random_graph

HARD = random_graph(600, 6000)


@unittest.skipUnless(os.name == "posix", "needs a terminal, pipes with names and signals")
class Signals(CommandTest):
    @contextlib.contextmanager
    def running(self, *arguments: str, sigint: signal.Handlers = signal.SIG_DFL, **options: Any) -> Iterator["subprocess.Popen[str]"]:
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        with subprocess.Popen([COMMAND, *arguments], cwd=self.folder, text=True, preexec_fn=lambda: signal.signal(signal.SIGINT, sigint), **options) as process:
            try:
                yield process
            finally:
                process.kill()

    def read_log_until(self, process: "subprocess.Popen[str]", word: str) -> None:
        assert process.stderr is not None
        self.assertTrue(any(word in line for line in process.stderr), f"no line has '{word}'")

    def wait_until(self, condition: Callable[[], bool]) -> None:
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.001)

    def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best(self) -> None:
        screen, terminal = os.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        with self.running("solve", self.save("f", HARD), "--time-limit", "100", "--certificate", "c", stderr=terminal) as process:
            shown = b""
            while b"gap" not in shown and select.select([screen], [], [], 60)[0]:
                shown += os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
            printed = process.communicate(timeout=60)[0]
        self.assertRegex(shown, rb"objective \d+  bound \d+  gap")
        self.assertEqual(process.returncode, 0)
        self.assertIn("(interrupted)", printed)
        self.assertIn("certificate accepted", self.call("verify", "f", "c"))

    def test_a_signal_sent_twice_at_once_keeps_the_answer_also_in_rationals(self) -> None:
        for flags in ([], ["--exact"]):
            with self.running("solve", self.save("f", HARD), "--time-limit", "100", "--verbose", *flags) as process:
                self.read_log_until(process, "objective")
                os.kill(process.pid, signal.SIGTERM)
                os.kill(process.pid, signal.SIGTERM)
                self.assertIn("(interrupted)", process.communicate(timeout=60)[0])

    def test_an_ignored_ctrl_c_stays_ignored(self) -> None:
        with self.running("solve", self.save("f", HARD), "--time-limit", "100", "--verbose", sigint=signal.SIG_IGN) as process:
            self.read_log_until(process, "objective")
            process.send_signal(signal.SIGINT)
            self.assertRaises(subprocess.TimeoutExpired, process.wait, 0.5)
            process.terminate()
            self.assertIn("(interrupted)", process.communicate(timeout=60)[0])

    def test_after_the_search_one_ctrl_c_ends_a_blocked_write(self) -> None:
        os.mkfifo(self.folder / "pipe")
        with self.running("solve", self.save("f", HARD), "--work-limit", "0", "--verbose", "--certificate", "pipe") as process:
            self.read_log_until(process, "stopped by")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), -signal.SIGINT)

    def test_an_interrupted_convert_leaves_the_old_file_and_nothing_else(self) -> None:
        self.save("f", random_graph(30_000, 60_000))

        def is_writing() -> bool:
            with contextlib.suppress(FileNotFoundError):
                return any(file.stat().st_size > 0 for file in self.folder.glob(".dualcover-*"))
            return False

        for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with self.running("convert", "f", self.save("old.mps.gz", "old")) as process:
                self.wait_until(lambda: is_writing() or process.poll() is not None)
                process.send_signal(ending)
                status = process.wait(60)
            self.assertEqual(sorted(os.listdir(self.folder)), ["f", "old.mps.gz"])
            # On a busy machine the conversion may have finished first.
            if (self.folder / "old.mps.gz").read_bytes() == b"old":
                self.assertEqual(status, -ending)
            else:
                self.assertEqual(self.call("convert", "old.mps.gz", "-", "--to", "dimacs")[:12], "p edge 30000")
