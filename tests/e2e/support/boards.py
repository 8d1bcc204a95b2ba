"""A simulated board in a process of its own, with instruments attached."""

from collections.abc import Callable
from pathlib import Path

from .programs import CLI, Programs, finish, wait_for


class SimBoard:
    def __init__(self, programs: Programs, spec: str, link: Path, port: int | None = None) -> None:
        self.trace = link.with_suffix(".trace")
        self.seen = len(self.trace.read_bytes()) if self.trace.exists() else 0
        place = ["--link", str(link)] if port is None else ["--listen", str(port)]
        self.process = programs.start(CLI, "simulate", spec, *place, "--control", "--trace", self.trace)
        self.target = self._read_line()

    def _read_line(self) -> str:
        assert self.process.stdout
        line = self.process.stdout.readline()
        assert line, finish(self.process).stderr
        return line.rstrip("\n")

    def _ask(self, line: str) -> str:
        assert self.process.stdin
        print(line, file=self.process.stdin, flush=True)
        answer = self._read_line()
        assert not answer.startswith("error"), answer
        return answer

    def set(self, key: str, value: float = 1) -> None:
        """Applies a stimulus or a fault."""
        self._ask(f"set {key} {value}")

    def get(self, key: str) -> float:
        """What an instrument would see at the chip."""
        return float(self._ask(f"get {key}"))

    def wait_for(self, key: str, wanted: float | Callable[[float], bool]) -> None:
        wait_for(lambda: wanted(self.get(key)) if callable(wanted) else self.get(key) == wanted,
                 lambda: f"{key} to be {wanted}; it is {self.get(key)}")

    def received(self) -> bytes:
        """What the board has received since forget(), or since the last match of expect()."""
        return self.trace.read_bytes()[self.seen:]

    def forget(self) -> None:
        self.seen += len(self.received())

    def expect(self, wanted: bytes) -> bytes:
        """Waits for these bytes, and returns those that came before them."""
        wait_for(lambda: wanted in self.received(), lambda: f"{wanted!r} in {self.received()[-600:]!r}")
        before = self.received().partition(wanted)[0]
        self.seen += len(before) + len(wanted)
        return before

    def unplug(self) -> None:
        """Ends the board, and fails if the host did anything that would have harmed real firmware."""
        if self.process.returncode is None:
            done = finish(self.process)
            assert (done.returncode, done.stderr) == (0, "")
