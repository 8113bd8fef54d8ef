"""Ends the program and removes its folder if this process dies without cleaning up, as SIGTERM and SIGKILL make it."""

from __future__ import annotations

import contextlib
import os
import subprocess
from collections.abc import Callable, Iterator
from typing import IO

# Each line names the process group that is at work, if any. The input ends only when this process has died.
_SCRIPT = """
while read -r line; do group=$line; done
if [ -n "$group" ]; then
  kill -s TERM -- "-$group"
  for second in 1 2 3 4 5; do kill -s 0 -- "-$group" && sleep 1; done
  kill -s KILL -- "-$group"
fi
rm -rf -- "$1"
"""

_pipes: set[IO[bytes]] = set()


@contextlib.contextmanager
def guarding(folder: str) -> Iterator[Callable[[int | None], None]]:
    """Gives a function to tell it the program's process group. A machine without a shell has no guard."""
    if not os.path.exists("/bin/sh"):
        yield lambda group: None
        return
    with subprocess.Popen(
        ["/bin/sh", "-c", _SCRIPT, "preford-guard", folder],
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={"PATH": os.pathsep.join([os.defpath, *os.get_exec_path()])},
        start_new_session=True,
    ) as guard:
        assert guard.stdin is not None
        pipe = guard.stdin

        def tell(group: int | None) -> None:
            with contextlib.suppress(BrokenPipeError):
                pipe.write(f"{group or ''}\n".encode())

        _pipes.add(pipe)
        try:
            yield tell
        finally:
            guard.kill()
            _pipes.discard(pipe)


def _let_go() -> None:
    """A forked worker that kept a pipe would hide its parent's death."""
    while _pipes:
        _pipes.pop().close()


os.register_at_fork(after_in_child=_let_go)
