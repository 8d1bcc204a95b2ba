#!/usr/bin/python3
"""Measures Pinpanel beside its baselines, and prints the table of docs/performance.md."""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import NamedTuple

from instruments import CHANNELS, Screen, Wire, cpu_seconds, make_lines, resident_mib

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "e2e"))
from support.desktop import Desktop  # noqa: E402
from support.programs import PATIENCE, Programs, wait_for  # noqa: E402
from support.window import xdotool  # noqa: E402

APP = "src/app/pinpanel"
CLI = "src/cli/pinpanel-cli"
EMPTY, DECODE, WINDOW = (f"tests/benchmarks/bench-{name}" for name in ("empty", "decode", "window"))
SCOPE = ("--protocol", "lines", "--baud", "115200", "--page", "scope")
CAIRO = {"GSK_RENDERER": "cairo", "GDK_DEBUG": "gl-disable"}
SPAN_SECONDS = 10
Process = subprocess.Popen[str]


class Row(NamedTuple):
    what: str
    figure: str
    baseline: str
    target: str
    met: bool


class Count(NamedTuple):
    ready: int
    samples: int
    size: int
    damaged: int


def ask(process: Process, order: str) -> str:
    assert process.stdin and process.stdout
    print(order, file=process.stdin, flush=True)
    return process.stdout.readline()


def count(process: Process) -> Count:
    return Count(*map(int, ask(process, "count").split()))


def settled_count(process: Process) -> Count:
    """Once it has read all that was written."""
    before = count(process)
    while True:
        time.sleep(0.1)
        if (now := count(process)) == before:
            return now
        before = now


def find_window(process: Process) -> str:
    return wait_for(lambda: xdotool("search", "--onlyvisible", "--pid", process.pid).split(), "the window")[0]


class Bench:
    def __init__(self, build: Path, home: Path) -> None:
        self.build = build
        self.desktop = Desktop("1280x800")
        self.screen = Screen(self.desktop.env["DISPLAY"])
        self.programs = Programs(home)
        for name in ("G_SLICE", "G_DEBUG"):
            del self.programs.env[name]
        self.programs.env |= self.desktop.env

    def close(self) -> None:
        self.programs.close()
        self.screen.close()
        self.desktop.close()

    @contextmanager
    def run(self, program: str, *arguments: object, env: dict[str, str] | None = None) -> Iterator[Process]:
        process = self.programs.start(self.build / program, *arguments, env=env, stderr=None)
        try:
            yield process
        finally:
            process.kill()
            process.wait()

    @contextmanager
    def window(self, program: str, *arguments: object) -> Iterator[Process]:
        with self.run(program, *arguments) as process:
            window = find_window(process)
            xdotool("windowmove", window, 0, 0, "windowsize", window, 1280, 800, "windowfocus", window, "mousemove", 640, 0)
            yield process

    @contextmanager
    def simulated(self, spec: str) -> Iterator[Wire]:
        link = self.programs.home / f"board-{len(self.programs.children)}"
        with self.run(CLI, "simulate", spec, "--link", link):
            wait_for(link.exists, "the simulated board")
            with Wire(str(link)) as wire:
                yield wire

    def board(self, protocol: str) -> AbstractContextManager[Wire]:
        """A sketch that prints needs no simulator to answer for it."""
        if protocol == "lines":
            return Wire()
        return self.simulated(protocol)

    @contextmanager
    def cat(self, wire: Wire) -> Iterator[Process]:
        process = self.programs.start("cat", wire.path, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            yield process
        finally:
            process.kill()
            process.wait()

    def watch(self, process: Process, seconds: float, least_pixels: int) -> tuple[float, float]:
        """Percent of a core, and frames a second."""
        self.screen.count_frames()
        start, cpu = time.monotonic(), cpu_seconds(process)
        time.sleep(seconds)
        cpu, took = cpu_seconds(process) - cpu, time.monotonic() - start
        return 100 * cpu / took, self.screen.count_frames(least_pixels) / took

    def cat_speed(self, block: bytes) -> float:
        """Bytes a second."""
        with Wire() as wire, self.cat(wire):
            start = time.monotonic()
            return wire.flood(block, 1) * len(block) / (time.monotonic() - start)

    def greet(self, wire: Wire, process: Process) -> None:
        """Prints lines until the program has taken the sketch up."""
        while not count(process).ready:
            wire.say(make_lines(1, 1)[0])
            time.sleep(0.02)


def live(bench: Bench) -> Iterator[Row]:
    for rate, limit in (1000, 15), (10_000, 25):
        with Wire() as wire, bench.window(APP, wire.path, *SCOPE) as process:
            wire.feed(rate)
            time.sleep(SPAN_SECONDS - 2)
            with Wire() as other, bench.cat(other) as cat:
                other.feed(rate)
                baseline = bench.watch(cat, 2.5, 1)[0]
            load, frames = bench.watch(process, 8, 100_000)
            yield Row(f"{rate:,} lines/s, 10 s in view",
                      f"{load:.1f} % of a core, {frames:.0f} frames/s ({10 * load / max(frames, 1):.1f} ms each)",
                      f"`cat`: {baseline:.1f} %", f"{limit} %, 60 frames/s", load <= limit and frames >= 57)


def flat_out(bench: Bench) -> Iterator[Row]:
    lines = make_lines(10_000, 4)
    block = b"".join(lines)
    baseline = bench.cat_speed(block) * len(lines) / len(block)
    with Wire() as wire, bench.window(WINDOW, wire.path, "lines", 115200, "scope") as process:
        bench.greet(wire, process)
        time.sleep(1)
        before, memory = settled_count(process), resident_mib(process)
        bench.screen.count_frames()
        start = time.monotonic()
        sent = wire.flood(block, SPAN_SECONDS) * len(lines)
        took = time.monotonic() - start
        frames = bench.screen.count_frames() / took
        lost = sent * CHANNELS - (settled_count(process).samples - before.samples)
        yield Row("Flat out, plot live", f"{sent / took:,.0f} lines/s, {frames:.0f} frames/s, {lost} samples lost",
                  f"`cat`: {baseline:,.0f} lines/s", "500,000 lines/s, 30 frames/s, none lost",
                  sent / took >= 500_000 and frames >= 30 and lost == 0)
        grown = resident_mib(process) - memory
        yield Row("Memory that this adds, with history full", f"{grown:.0f} MiB", f"before: {memory:.0f} MiB",
                  "the cap of 256 MiB, within 5 %", grown <= 256 * 1.05)


def decode(bench: Bench) -> Iterator[Row]:
    lines = make_lines(1000, 4)
    rows = [[int(word) for word in line.split(b",")] for line in lines]
    blocks = {
        "lines": (b"".join(lines), CHANNELS),
        "asip": (b"".join(b"@I,a,6,{%s}\n" % b",".join(b"%d:%d" % pair for pair in enumerate(row)) for row in rows),
                 CHANNELS),
        "telemetrix": (b"".join(bytes([4, 3, 26 + index, value >> 8, value & 255])
                                for row in rows for index, value in enumerate(row[:3])), 3),
    }
    for protocol, (block, width) in blocks.items():
        speeds, baselines, lost = [], [], 0
        for _ in range(3):
            baselines.append(bench.cat_speed(block))
            with bench.board(protocol) as wire, bench.run(DECODE, wire.path, protocol) as process:
                if protocol == "lines":
                    bench.greet(wire, process)
                wait_for(lambda: count(process).ready and count(process).samples > 2 * CHANNELS or protocol == "lines")
                time.sleep(0.3)
                wire.muted = True
                before = settled_count(process)
                start = time.monotonic()
                sent = wire.flood(block, 1)
                speeds.append(sent * len(block) / (time.monotonic() - start))
                lost += sent * len(rows) * width - (settled_count(process).samples - before.samples)
        speed, baseline = statistics.median(speeds), statistics.median(baselines)
        yield Row(f"Decoding `{protocol}` into history, no window",
                  f"{speed / 1e6:.1f} MB/s, {speed / baseline:.2f} of `cat`" + (f", {lost} samples lost" if lost else ""),
                  f"`cat`: {baseline / 1e6:.1f} MB/s", "0.25 of `cat`", speed >= baseline / 4 and lost == 0)


def frame(bench: Bench) -> Iterator[Row]:
    costs = []
    for samples in 10_000, 10_000_000:
        with Wire() as wire, bench.window(WINDOW, wire.path, "lines", 115200, "scope") as process:
            bench.greet(wire, process)
            time.sleep(1)
            ask(process, f"fill {samples}")
            ask(process, "draw 30")
            cpu = cpu_seconds(process)
            ask(process, "draw 240")
            costs.append((cpu_seconds(process) - cpu) / 240 * 1000)
    yield Row("A frame over 10 million samples", f"{costs[1]:.2f} ms, {costs[1] / costs[0]:.2f} times",
              f"10,000 samples: {costs[0]:.2f} ms", "1.5 times", costs[1] <= 1.5 * costs[0])


def start_up(bench: Bench) -> Iterator[Row]:
    def launch(program: str, env: dict[str, str], last: bool) -> tuple[float, float]:
        time.sleep(0.1)
        bench.screen.count_frames()
        start = time.monotonic()
        with bench.run(program, env=env) as process:
            bench.screen.wait_for_frame(PATIENCE)
            took = 1000 * (time.monotonic() - start)
            time.sleep(1 if last else 0)
            return took, resident_mib(process)

    kinds: list[tuple[str, dict[str, str]]] = [(APP, {}), (EMPTY, {}), (EMPTY, CAIRO)]
    rounds = [[launch(*kind, turn == 7) for kind in kinds] for turn in range(8)][1:]
    times = [statistics.median(results[kind][0] for results in rounds) for kind in range(3)]
    memories = [result[1] for result in rounds[-1]]
    with bench.window(APP, "sim:lines", "--page", "scope") as process:
        time.sleep(3)
        plotting = resident_mib(process)
    yield Row("Start-up, to the first frame", f"{times[0]:.0f} ms, {times[0] / times[1]:.2f} times",
              f"empty window: {times[1]:.0f} ms ({times[2]:.0f} without GL)", "1.5 times", times[0] <= 1.5 * times[1])
    yield Row("Memory at rest", f"{memories[0]:.0f} MiB ({plotting:.0f} while plotting)",
              f"empty window: {memories[1]:.0f} MiB ({memories[2]:.0f} without GL)", "20 MiB above",
              memories[0] <= memories[1] + 20)


def idle(bench: Bench) -> Iterator[Row]:
    with Wire() as wire, bench.run(DECODE, wire.path, "lines") as process:
        wire.feed(1000)
        time.sleep(0.5)
        baseline = bench.watch(process, 2, 1)[0]
    with Wire() as wire, bench.window(APP, wire.path, *SCOPE) as process:
        wire.feed(1000)
        time.sleep(2)
        xdotool("mousemove", 700, 400, "click", 1, "key", "space")
        time.sleep(4.5)  # the focus ring comes and goes
        load, frames = bench.watch(process, 3, 1)
        yield Row("Paused, 1,000 lines/s coming in", f"{frames:.0f} frames/s, {load:.1f} % of a core",
                  f"no window: {baseline:.1f} %", "no frames", frames == 0)
        xdotool("key", "space")
        xdotool("sleep", 0.5, "windowunmap", find_window(process))
        time.sleep(1)
        load = bench.watch(process, 3, 1)[0]
        yield Row("Hidden, 1,000 lines/s coming in", f"{load:.1f} % of a core", f"no window: {baseline:.1f} %",
                  "no drawing: within 1 % of that", load <= baseline + 1)


def delay_ms(wire: Wire, process: Process, angle: int) -> float:
    """Turns the first servo, and waits for that command."""
    first = len(wire.heard)
    moved = int(ask(process, f"move {angle}"))
    wanted = b"S,W,0,%d\n" % angle
    return (wait_for(lambda: next((when for when, data in wire.heard[first:] if wanted in data), 0)) - moved) / 1e6


def latency(bench: Bench) -> Iterator[Row]:
    def percentile(delays: list[float]) -> float:
        return statistics.quantiles(delays, n=100, method="inclusive")[98]

    with bench.simulated("asip") as wire:
        baselines = []
        for _ in range(200):
            first, start = len(wire.heard), time.monotonic_ns()
            os.write(wire.slave, b"\n")
            wait_for(lambda: len(wire.heard) > first)
            baselines.append((wire.heard[first][0] - start) / 1e6)
        with bench.window(WINDOW, wire.path, "asip", 57600, "servos") as process:
            wait_for(lambda: count(process).ready)
            time.sleep(2)
            delays = []
            for turn in range(300):
                delays.append(delay_ms(wire, process, 10 + turn % 160))
                time.sleep(0.035 + turn % 7 * 0.002)  # until the board has confirmed it, and the link is idle
            yield Row("From a control to its bytes, 99th percentile",
                      f"{percentile(delays):.2f} ms (median {statistics.median(delays):.2f})",
                      f"a bare write: {percentile(baselines):.2f} ms", "2 ms", percentile(delays) <= 2)

            end, moves = time.monotonic() + 5, 0
            while time.monotonic() < end:
                ask(process, f"move {10 + moves % 160}")
                moves += 1
                time.sleep(0.0005)
            last = delay_ms(wire, process, 175)
            yield Row(f"The last value of a 5 s drag ({moves:,} moves) at 57600 baud", f"{last:.1f} ms", "", "50 ms",
                      last <= 50)


MEASUREMENTS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "live": live, "flat-out": flat_out, "decode": decode, "frame": frame, "start-up": start_up, "idle": idle,
    "latency": latency,
}


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.partition(":")[2].strip() for line in lines if line.startswith("model name")), os.uname().machine)
    return f"{model}, {len(os.sched_getaffinity(0))} cores; load {os.getloadavg()[0]:.1f} at the start"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="an optimised build folder")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(MEASUREMENTS)}; all by default")
    options = parser.parse_args()
    names = [name for word in options.names for name in word.split(",")] or list(MEASUREMENTS)
    if unknown := set(names) - set(MEASUREMENTS):
        parser.error(f"there is no measurement “{min(unknown)}”; there are {', '.join(MEASUREMENTS)}")
    subprocess.run(["ninja", "-C", options.build, APP, CLI, EMPTY, DECODE, WINDOW], check=True, stdout=sys.stderr)

    print(describe_machine(), end="\n\n")
    print("| What | Pinpanel | Baseline | Target | Met |\n|---|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as home:
        bench = Bench(options.build.resolve(), Path(home))
        try:
            for name in names:
                for row in MEASUREMENTS[name](bench):
                    print("|", " | ".join(row[:4]), "|", "yes" if row.met else "**no**", "|", flush=True)
        finally:
            bench.close()


if __name__ == "__main__":
    main()
