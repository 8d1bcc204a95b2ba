"""Runs the linters: lint.py BUILD [FILE...]. With no file, on the whole tree."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SHELL_SCRIPTS = ["run", ".ci/run"]


def list_tree() -> list[str]:
    folders = ("src", "tests", "tools", "data")
    return SHELL_SCRIPTS + [str(path) for folder in folders for path in sorted(Path(folder).rglob("*")) if path.is_file()]


def plan(build: Path, files: list[str]) -> list[list[str]]:
    def ending(*suffixes: str) -> list[str]:
        return [file for file in files if file.endswith(suffixes)]

    compiled = {(build / entry["file"]).resolve() for entry in json.loads((build / "compile_commands.json").read_text())}
    typed = [file for file in ending(".py") if not Path(file).name.startswith(("test_", "conftest"))]
    batches = [
        (["clang-format", "--dry-run", "--Werror"], ending(".c", ".h")),
        ([sys.executable, "-m", "flake8", "-j1"], ending(".py")),
        ([sys.executable, "-m", "mypy", "--no-error-summary"], typed),
        (["shellcheck"], [file for file in files if file in SHELL_SCRIPTS or file.endswith((".sh", ".bash"))]),
    ]
    commands = [command + chosen for command, chosen in batches if chosen]
    for file in ending(".c"):
        if Path(file).resolve() not in compiled:
            sys.exit(f"{file} is not part of the build in {build}")
        commands.append(["clang-tidy", "--quiet", "-p", str(build), file])
    return commands


def check(command: list[str]) -> bool:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        print(done.stdout, flush=True)
    return done.returncode == 0


def main() -> int:
    files = sys.argv[2:] or list_tree()
    commands = plan(Path(sys.argv[1]), files)
    commands.append([sys.executable, "tools/layers.py"])
    if len(sys.argv) == 2:
        commands.append([sys.executable, "tools/translations.py", "--check"])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(check, commands)).count(False)
    print(f"Linters: {failures} complained" if failures else "Linters: clean")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
