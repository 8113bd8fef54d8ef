"""Runs the native program, which does the heavy work: its threads would not survive a fork of this process."""

from __future__ import annotations

import contextlib
import json
import os
import select
import signal
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from types import FrameType
from typing import Any, TypeAlias

from ._errors import InvalidInputError, PrefordError, PrefordWarning
from ._guard import guarding
from ._relay import Relay
from ._values import FilePath, Frame, is_frame, is_path, signal_value

PROGRAM = Path(__file__).parent / "_native" / "preford"

Flag: TypeAlias = FilePath | float | bool | Iterable[FilePath] | Mapping[Any, Any] | Frame | None
"""The value of one of a command's flags."""

_BAD_INPUT, _REGRESSION = 2, 3
_GRACE_SECONDS = 5
_CHECK_MILLISECONDS = 500
_WARNING = "warning: "


class Call:
    """One command line, and the folder of its files."""

    def __init__(self, folder: Path, command: str, guard: Callable[[int | None], None]) -> None:
        self.folder = folder
        self.words = [command]
        self.relay: Relay | None = None
        self.regression: str | None = None
        self._guard = guard
        self._named: set[str] = set()

    def add(self, *paths: FilePath) -> None:
        for path in paths:
            word = os.fspath(path)
            self.words.append(f"./{word}" if word.startswith("-") else word)

    def flags(self, **flags: Flag) -> None:
        """Adds `lower_is_better=["a", "b"]` as `--lower-is-better=a --lower-is-better=b`, and a dict as NAME=VALUE,…"""
        for name, value in flags.items():
            flag = "--" + name.rstrip("_").replace("_", "-")
            count = len(self.words)
            if getattr(value, "ndim", None) == 0:
                value = signal_value(value)
            if value is True:
                self.words.append(flag)
            elif is_path(value):
                self.words.append(f"{flag}={os.fspath(value)}")
            elif is_frame(value):
                raise InvalidInputError(f"{name} is a DataFrame. Give it as the flag {flag} takes it.")
            elif isinstance(value, Mapping):
                self.words.append(f"{flag}={','.join(f'{key}={number}' for key, number in value.items())}")
            elif isinstance(value, Iterable):
                values = [os.fspath(one) if is_path(one) else str(one) for one in value]
                self.words += [f"{flag}={one}" for one in ([",".join(values)] if name == "categories" and values else values)]
            elif value is not None and value is not False:
                self.words.append(f"{flag}={value}")
            if len(self.words) > count:
                if flag in self._named:
                    raise InvalidInputError(f"This call sets {name} itself. Leave it out, and use what the call returns.")
                self._named.add(flag)

    def run(self) -> str:
        """Returns what the command printed. Its warnings become Python's, and its failure an exception."""
        messages: list[str] = []
        # In a session of its own, it gets no Ctrl+C from the terminal, so stopping it is the same there and in a notebook.
        with (
            tempfile.TemporaryFile(dir=self.folder) as output,
            subprocess.Popen(
                [PROGRAM, *self.words], stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, start_new_session=True
            ) as process,
        ):
            try:
                self._guard(process.pid)
                self._follow(process, messages.append)
            except BaseException:
                _stop(process, self.relay)
                raise
            finally:
                self._guard(None)
            output.seek(0)
            printed = output.read().decode()

        for message in messages:
            if message.startswith(_WARNING):
                warnings.warn(message.removeprefix(_WARNING), PrefordWarning, stacklevel=_callers_level())
        reason = "\n".join(message for message in messages if not message.startswith(_WARNING))
        if process.returncode == _REGRESSION:
            self.regression = reason
        elif process.returncode != 0:
            error = InvalidInputError if process.returncode == _BAD_INPUT else PrefordError
            raise error(reason or f"preford ended with the status {process.returncode}. It may have run out of memory.")
        return printed

    def json(self) -> dict[str, Any]:
        self.flags(json=True)
        result: dict[str, Any] = json.loads(self.run())
        return result

    def _follow(self, process: subprocess.Popen[bytes], note: Callable[[str], None]) -> None:
        """Reads its messages, and answers its questions, until it ends."""
        assert process.stderr is not None
        errors, rest = process.stderr.fileno(), b""
        while True:
            waiting = select.poll()
            waiting.register(errors, select.POLLIN)
            milliseconds = self.relay.watch(waiting) if self.relay else None
            has_ended = process.poll() is not None
            ready = [descriptor for descriptor, _ in waiting.poll(milliseconds or _CHECK_MILLISECONDS)]
            # Another process may have inherited the pipe, and keep it open.
            if has_ended and errors not in ready:
                return
            if self.relay:
                self.relay.serve(ready)
            if errors in ready:
                if not (chunk := os.read(errors, 1 << 16)):
                    process.wait()
                    return
                *lines, rest = (rest + chunk).split(b"\n")
                for line in lines:
                    message = line.decode(errors="replace").replace(f"{self.folder}{os.sep}", "")
                    note(message)
                    # A person needs the page's address while the command runs.
                    if "--person" in self.words and not message.startswith(_WARNING):
                        print(message, file=sys.stderr, flush=True)


@contextlib.contextmanager
def calling(command: str) -> Iterator[Call]:
    with tempfile.TemporaryDirectory(prefix="preford-") as folder, guarding(folder) as guard:
        call = Call(Path(folder), command, guard)
        try:
            yield call
        finally:
            if call.relay:
                call.relay.close()


def _stop(process: subprocess.Popen[bytes], relay: Relay | None) -> None:
    """Lets the program remove its half-written files, and then ends whatever is left of it."""
    try:
        process.terminate()
        if relay:
            relay.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE_SECONDS)
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _callers_level() -> int:
    """The stack level of the first frame outside this package, for a warning that this function's caller gives."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
