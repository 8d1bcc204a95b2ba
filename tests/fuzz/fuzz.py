"""Runs libFuzzer on each target in turn: fuzz.py BUILD [SECONDS [NAME...]].

New inputs gather in BUILD/corpus, and failing ones in BUILD/findings. Once its fault is mended, copy a failing input
into corpus/NAME here, where every test run replays it.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

CORPUS = Path(__file__).parent / "corpus"


def fuzz(build: Path, name: str, seconds: int) -> bool:
    grown, findings = build / "corpus" / name, build / "findings"
    grown.mkdir(parents=True, exist_ok=True)
    findings.mkdir(exist_ok=True)
    done = subprocess.run(
        [build / "tests/fuzz/fuzzer", f"-max_total_time={seconds}", "-timeout=25", "-max_len=8192", "-print_final_stats=1",
         "-entropic_scale_per_exec_time=1", f"-artifact_prefix={findings}/{name}-", grown, CORPUS / name],
        env=os.environ | {"PINPANEL_FUZZ": name, "G_SLICE": "always-malloc", "G_DEBUG": "fatal-warnings",
                          "ASAN_OPTIONS": "malloc_context_size=2",
                          "UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1"},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")

    runs = re.search(r"number_of_executed_units: (\d+)", done.stdout)
    if done.returncode != 0:
        print("\n".join(line for line in done.stdout.splitlines() if not line.startswith("#"))[-6000:])
    print(f"{name}: {runs[1] if runs else '?'} inputs, {'FAILED' if done.returncode else 'nothing found'}", flush=True)
    return done.returncode == 0


def main() -> int:
    known = sorted(folder.name for folder in CORPUS.iterdir())
    names = sys.argv[3:] or known
    if not set(names) <= set(known):
        sys.exit(f"The targets are {', '.join(known)}")
    seconds = int(sys.argv[2]) if len(sys.argv) > 2 else 600
    return 0 if all([fuzz(Path(sys.argv[1]), name, seconds) for name in names]) else 1


if __name__ == "__main__":
    sys.exit(main())
