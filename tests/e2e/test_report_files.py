"""The files of a run: no old PASS stays, no input is overwritten, and none of them holds up Stop."""

import fcntl
import os
import signal
import subprocess
from xml.etree import ElementTree

import pytest

from support.dialogs import activate, choose_file

ASIP = ("--protocol", "asip", "--baud", 57600)
REPORTS = ("--junit", "out.xml", "--report=out.pdf")


def junit_passes(path):
    root = ElementTree.parse(path).getroot()
    return (root.get("failures"), root.get("errors")) == ("0", "0")


def pdf_passes(path):
    return "FAIL" not in subprocess.run(["pdftotext", path, "-"], capture_output=True, text=True, check=True).stdout


@pytest.fixture
def passed(cli, tmp_path):
    """Leaves the reports of a board that passed, and gives a function that puts them back."""
    (tmp_path / "a.bench").write_text("get pin.2\n")
    assert cli("run", "sim:asip", "a.bench", *REPORTS).returncode == 0
    assert junit_passes(tmp_path / "out.xml") and pdf_passes(tmp_path / "out.pdf")
    old = {path: path.read_bytes() for path in tmp_path.glob("out.*")}
    return lambda: [path.write_bytes(content) for path, content in old.items()]


def test_early_failure_leaves_no_pass(cli, passed, tmp_path):
    for words, env in [(("sim:asip", "a.bench", "--serail", 7, *REPORTS), {}),
                       (("sim:asip", "a.bench", *REPORTS, "--baud", "fast"), {}),
                       (("sim:asip", "a.bench", *REPORTS, "--serial"), {}),
                       (("sim:asip", *REPORTS), {}),
                       (("sim:asip", "a.bench", *REPORTS), {"PINPANEL_HISTORY_MIB": "lots"})]:
        passed()
        assert cli("run", *words, env=env).returncode == 2
        assert not junit_passes(tmp_path / "out.xml") and not pdf_passes(tmp_path / "out.pdf"), words

    for other in ("no/folder.pdf", "a.bench", "out.xml"):
        passed()
        assert cli("run", "sim:asip", "a.bench", "--junit", "out.xml", "--report", other).returncode == 2
        assert not (tmp_path / "out.xml").read_bytes().startswith(b"%PDF") and not junit_passes(tmp_path / "out.xml")


def test_killed_run_leaves_no_pass(start_cli, passed, tmp_path):
    run = start_cli("run", "sim:asip", "-", *REPORTS)
    assert run.stdout.readline() == "TAP version 13\n"
    run.kill()
    run.communicate()
    assert not junit_passes(tmp_path / "out.xml") and not pdf_passes(tmp_path / "out.pdf")


def test_no_input_is_overwritten(cli, tmp_path):
    inputs = {"a.bench": b"get pin.2\n", "b.bench": b"not yet a script", "lab.ini": b"# Ours\n[Profile]\nversion=1\n",
              "steps.txt": "wiat 1s\nget pin.2\n".encode("utf-16"), "night": b"\x89PINREC\n\x01\0\0\0", "answers": b"y\n"}
    for name, content in inputs.items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "link.pdf").symlink_to("steps.txt")

    for name in ("b.bench", "lab.ini", "steps.txt", "night", "link.pdf"):
        done = cli("run", "sim:asip", "a.bench", "--report", name)
        assert done.returncode == 2 and "a file of its own" in done.stderr
        assert cli("run", "sim:asip", "--junit", name).returncode == 2
    os.mkfifo(tmp_path / "pipe")
    assert "not a file" in cli("run", "sim:asip", "a.bench", "--junit", "pipe").stderr
    with open(tmp_path / "answers") as answers:
        assert cli("run", "sim:asip", "a.bench", "--junit", "answers", stdin=answers).returncode == 2
    assert {name: (tmp_path / name).read_bytes() for name in inputs} == inputs

    (tmp_path / "old.txt").write_text("last week's results\n")
    assert cli("run", "sim:asip", "a.bench", "--junit", "old.txt").returncode == 0
    assert junit_passes(tmp_path / "old.txt")


def test_blocked_output_holds_up_nothing(start_cli, board, tmp_path):
    robot = board("asip")
    reader, writer = os.pipe()
    os.write(writer, bytes(fcntl.fcntl(writer, fcntl.F_GETPIPE_SZ)))
    (tmp_path / "a.bench").write_text('set motor.0 60\nask "Turning?"\n')
    run = start_cli("run", robot.target, "a.bench", *ASIP, stdout=writer, stderr=writer)
    robot.wait_for("motor.0", 60)
    robot.forget()
    for _ in range(2):
        robot.expect(b"#,?")
    run.send_signal(signal.SIGINT)
    robot.wait_for("motor.0", 0)
    assert run.wait() == 1
    os.close(reader)
    os.close(writer)


def test_blocked_draft_holds_up_nothing(window, board, tmp_path):
    robot = board("asip")
    draft = tmp_path / "state/pinpanel/scripts/unsaved-1.bench"
    draft.parent.mkdir(parents=True)
    os.mkfifo(draft)
    ui = window(robot.target, *ASIP, "--page", "bench")
    ui.set_text("Script", "set motor.0 60\nwait 1min\n")
    ui.press("Run")
    robot.wait_for("motor.0", 60)
    ui.key("Escape")
    robot.wait_for("motor.0", 0)

    # The old draft comes too late for this window, and is left for another.
    draft.write_text("get pin.2\n")
    ui.wait(draft.with_name("unsaved-2.bench").exists, "a draft of its own")
    assert draft.is_fifo() and ui.text("Script").startswith("set motor.0")


def test_page_refuses_wrong_files(window, tmp_path):
    ui = window("sim:asip", "--page", "bench")
    (tmp_path / "a.bench").write_text("get pin.2\n")
    (tmp_path / "data.txt").write_text("\n" + "1," * 400_000)
    activate(ui.find("Bench", "panel"), "bench.open")
    choose_file(ui, tmp_path / "data.txt")
    ui.wait_for_text("Line 2: The line is longer than the limit")

    activate(ui.find("Bench", "panel"), "bench.open")
    choose_file(ui, tmp_path / "a.bench")
    ui.find("a.bench", "label")
    ui.press("Run")
    ui.find("PASS", "label")
    ui.press("Save Report…")
    choose_file(ui, tmp_path / "b.bench")
    ui.wait_for_text("give the report a file of its own")
    assert not (tmp_path / "b.bench").exists()
