"""Lets a Python function be the judge of `--command`, through two named pipes."""

from __future__ import annotations

import json
import os
import select
import shlex
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

_CHECK_MILLISECONDS = 5


class Relay:
    """Answers the program's questions in order. With one worker, the function runs on the caller's own thread."""

    def __init__(self, folder: Path, answer: Callable[[dict[str, Any]], dict[str, Any]], workers: int) -> None:
        questions, answers = folder / "questions", folder / "answers"
        os.mkfifo(questions)
        os.mkfifo(answers)
        # The first cat cannot wait for its pipe to close: a worker that the judge forks holds that open.
        self.command = f"cat {shlex.quote(str(answers))} & cat >{shlex.quote(str(questions))}; kill $! 2>/dev/null"

        # Opened in these ways, neither pipe waits for its other end.
        self._questions = os.open(questions, os.O_RDONLY | os.O_NONBLOCK)
        self._answers = os.open(answers, os.O_RDWR)
        self._is_open = True
        self._answer = answer
        self._pool = ThreadPoolExecutor(workers) if workers > 1 else None
        self._pending: deque[Future[dict[str, Any]]] = deque()
        self._rest = b""

    def watch(self, waiting: select.poll) -> int | None:
        """Adds its pipe to those that are waited for, and returns the longest wait, if it needs one."""
        if self._is_open:
            waiting.register(self._questions, select.POLLIN)
        return _CHECK_MILLISECONDS if self._pending else None

    def serve(self, ready: list[int]) -> None:
        if self._is_open and self._questions in ready:
            if not (chunk := os.read(self._questions, 1 << 16)):
                self.close()
            *lines, self._rest = (self._rest + chunk).split(b"\n")
            for question in map(json.loads, lines):
                if self._pool:
                    self._pending.append(self._pool.submit(self._answer, question))
                else:
                    self._send(self._answer(question))
        while self._pending and self._pending[0].done():
            self._send(self._pending.popleft().result())

    def close(self) -> None:
        if self._is_open:
            self._is_open = False
            self._pending.clear()
            os.close(self._questions)
            os.close(self._answers)
            if self._pool:
                self._pool.shutdown(wait=False, cancel_futures=True)

    def _send(self, answer: dict[str, Any]) -> None:
        os.write(self._answers, f"{json.dumps(answer)}\n".encode())
