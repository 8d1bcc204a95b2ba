"""A pseudo-terminal on which the test itself plays the board."""

import os
import select
import tty
from collections.abc import Callable
from pathlib import Path

from .programs import wait_for


class Terminal:
    def __init__(self, link: Path) -> None:
        self.master, self.slave = os.openpty()
        tty.setraw(self.slave)
        self.link = link
        self.heard = b""
        link.symlink_to(os.ttyname(self.slave))

    def say(self, data: bytes) -> None:
        while data:
            data = data[os.write(self.master, data):]

    def answer(self, replies: dict[bytes, bytes], until: Callable[[], bool]) -> None:
        """Answers each line that is among `replies`."""
        def serve() -> bool:
            while select.select([self.master], [], [], 0.05)[0]:
                *lines, self.heard = (self.heard + os.read(self.master, 4096)).split(b"\n")
                self.say(b"".join(replies[line] + b"\n" for line in lines if line in replies))
            return until()

        wait_for(serve, "the host to finish")

    def __enter__(self) -> "Terminal":
        return self

    def __exit__(self, *details: object) -> None:
        self.link.unlink()
        os.close(self.slave)
        os.close(self.master)
