"""pinpanel-cli run."""

import os
import re
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from support.programs import CLI, ROOT, finish

ASIP = ("--protocol", "asip", "--baud", 57600)
DRIVE = "set motor.0 60\nset pwm.9 40\n"


@pytest.fixture
def script(tmp_path):
    def write(text, name="test.bench"):
        (tmp_path / name).write_text(text)
        return name

    return write


def pdf_text(path):
    return subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, text=True, check=True).stdout


def read_until(process, start):
    while not (line := process.stdout.readline()).startswith(start):
        assert line, finish(process).stderr
    return line


def say(process, line):
    print(line, file=process.stdin, flush=True)


def test_examples_pass_and_find_faults(start_cli):
    boards = {
        "asip": ("sim:asip", "fault.loop", "expect pin.12"),
        "telemetrix": ("sim:telemetrix,startup=50", "fault.loop", "expect pin.2"),
        "yals": ("sim:yals", "voltage.0=7.4", "expect voltage.0"),
        "scini": ("sim:scini", "lamp.dead", "The lamp lights"),
    }
    assert {path.stem for path in (ROOT / "data/examples").glob("*.bench")} == set(boards)
    # A faulty board mostly waits, so all four can do so at once.
    faulty = {name: start_cli("run", f"{target},{fault}", ROOT / f"data/examples/{name}.bench")
              for name, (target, fault, _) in boards.items()}
    for name, (target, _, step) in boards.items():
        passed, failed = finish(start_cli("run", target, ROOT / f"data/examples/{name}.bench")), finish(faulty[name])
        assert (passed.returncode, passed.stderr) == (0, ""), passed.stdout
        assert failed.returncode == 1 and re.search(f"^not ok .*{step}", failed.stdout, re.M), failed.stdout


def test_prove_accepts_it(programs, script):
    prove = ("prove", "--exec", f"{CLI} run sim:asip")
    passed = programs.run(*prove, script("set pixels.0 #ff0000\nget pixels.0\nrepeat 2\nexpect pin.2 1\nend\n"))
    assert passed.returncode == 0 and "Tests=4" in passed.stdout and "Result: PASS" in passed.stdout

    failed = programs.run(*prove, script('get pin.2\nexpect pin.2 0 "# TODO"\nget pin.2\n'))
    assert failed.returncode == 1 and "Failed test:  2" in failed.stdout and "Parse errors" not in failed.stdout


def test_reports(cli, script, tmp_path):
    profile = script("[Profile]\nversion=1\n[Channel analog.1]\nlabel=Battery\nunit=V\ngain=0.02\n", "lab.ini")
    text = 'expect Battery 11..13 "<b>Full</b> & fit"\nrepeat 70\nget pin.2\nend\nexpect Battery > 14\nwait 1s\n'
    done = cli("run", "sim:asip,analog.1=600", script(text), "--profile", profile, "--junit", "out.xml",
               "--report", "out.pdf", "--serial", "Nº 7 <a>")
    assert done.returncode == 1
    assert done.stderr == "pinpanel-cli: test.bench: Line 5: Battery was 12 V; expected > 14 V\n"

    suite = ElementTree.parse(tmp_path / "out.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors", "skipped")] == ["73", "1", "0", "1"]
    assert suite.find("properties/property[@name='serial']").get("value") == "Nº 7 <a>"
    assert suite.find("testcase").get("name").endswith('"<b>Full</b> & fit"')

    pages = pdf_text(tmp_path / "out.pdf").split("\f")[:-1]
    for part in ("FAIL", "Nº 7 <a>", "DemoRobot", "ASIP 1.2", suite.get("timestamp")[:10], "Battery (analog.1) · V"):
        assert part in pages[0]
    assert re.search(r"<b>Full</b>.*11 to 13 V +12 V +PASS", pages[0])
    assert re.search(r"> 14 V +12 V +FAIL", pages[-1]) and "Not run" in pages[-1]
    assert len(pages) > 1 and "".join(pages).count("get pin.2") == 70
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page and "Reading" in page

    # Nothing else has the colours of the trace and of its limits.
    picture = subprocess.run(["pdftoppm", "-r", "100", "-l", "1", tmp_path / "out.pdf"], capture_output=True).stdout
    assert bytes.fromhex("1c71d8") in picture and bytes.fromhex("b5e3c6") in picture


def test_junit_keeps_any_text_well_formed(cli, script, tmp_path):
    text = "]]> <!-- &amp; \x01 \x1b[0m \uffff 😀"
    name = script(f'set lcd.0 "<a>]]>&"\nget lcd.0\nexpect pin.2 0 "{text}"\n', "<a&'b\">.v2.bench")
    assert cli("run", "sim:asip", name, "--junit", "out.xml", "--serial", "\udcff\n" + text).returncode == 1
    _, read, failed = ElementTree.parse(tmp_path / "out.xml").iter("testcase")
    assert read.get("classname") == "<a&'b\">_v2" and read.findtext("system-out") == "<a>]]>&"
    assert failed.get("name").endswith('"]]> <!-- &amp; \ufffd \ufffd[0m \ufffd 😀"')


def test_mistakes_move_nothing(cli, board, script, tmp_path):
    robot = board("asip")
    done = cli("run", robot.target, script(DRIVE + "get analgo.0\nset pwm.9 150\n"), *ASIP, "--junit", "out.xml")
    assert done.returncode == 2 and done.stdout.startswith("Bail out!")
    assert "test.bench: Line 3: Unknown channel “analgo.0”; did you mean “analog.0”?" in done.stderr
    assert "test.bench: Line 4: pwm.9: 150 is out of range" in done.stderr
    assert b"M,m,0," not in robot.received() and b"I,a,9" not in robot.received()
    assert ElementTree.parse(tmp_path / "out.xml").getroot().get("errors") == "1"

    robot.forget()
    for words, cause in [((script("wiat 1s\n", "slip.bench"),), "did you mean “wait”"),
                         ((script("version 2\n" + DRIVE, "new.bench"),), "from a newer Pinpanel"),
                         (("missing.bench",), "No such file"),
                         ((script(DRIVE), "--report", "no/such/folder.pdf"), "No such file"),
                         (("test.bench", "--junit", "./test.bench"), "named twice")]:
        done = cli("run", robot.target, *words, *ASIP)
        assert done.returncode == 2 and cause in done.stderr
    assert robot.received() == b"" and (tmp_path / "test.bench").read_text() == DRIVE
    assert cli("run", tmp_path / "no-port", "test.bench").returncode == 3


@pytest.mark.parametrize("ending, code, lamp", [("pass", 0, 40), ("fail", 1, 0), ("mistake", 2, 0), ("signal", 1, 0),
                                                ("reader gone", 1, 0)])
def test_endings_step_by_step(start_cli, board, ending, code, lamp):
    robot = board("asip")
    run = start_cli("run", robot.target, "-", *ASIP)
    assert run.stdout.readline() == "TAP version 13\n"
    say(run, "\ufeffSET motor.0 60\r\n\n# no answer to this")
    assert run.stdout.readline() == "ok 1 - SET motor.0 60\n"
    say(run, "repeat 2\nset pwm.9 40\nend\nask Ready?\ny\nget pin.2")
    assert read_until(run, "ok 5") == "ok 5 - get pin.2 = 1\n"
    assert robot.get("motor.0") == 60

    if ending == "signal":
        say(run, "wait 5min")
        run.send_signal(signal.SIGINT)
        run.wait()
    elif ending == "reader gone":
        run.stdout.close()
        run.wait()
    elif ending != "pass":
        say(run, "expect pin.2 0" if ending == "fail" else "set pwm.9 101")
        read_until(run, "not ok 6")
        assert robot.get("pwm.9") == 0
    assert finish(run).returncode == code
    assert (robot.get("motor.0"), round(robot.get("pwm.9"))) == (0, lamp)


def test_dead_board_passes_nothing(start_cli, board):
    """ASIP reports a pin only when it changes, so the last level says nothing unless the board is alive."""
    robot = board("asip")
    run = start_cli("run", robot.target, "-", *ASIP)
    say(run, "expect pin.2 1")
    read_until(run, "ok 1")
    say(run, "set pwm.9 40")
    read_until(run, "ok 2")
    robot.forget()
    robot.set("silent")
    done = finish(run, "expect pin.2 1\n")
    assert done.returncode != 0 and done.stdout.startswith("not ok 3")
    robot.expect(b"I,a,9,0\n")


def test_lost_link(start_cli, board, script):
    robot = board("asip")
    run = start_cli("run", robot.target, script(DRIVE + "wait 5min\n"), *ASIP)
    read_until(run, "ok 2")
    robot.unplug()
    done = finish(run)
    assert done.returncode == 3 and "outputs may still be on" in done.stderr


def test_ask(cli, start_cli, script):
    asking = script('ask "Lit?"\nask "Hot?"\n')
    assert cli("run", "sim:asip", asking, input="y\nYES\n").returncode == 0
    for unanswered in ("", "\n\n"):
        done = cli("run", "sim:asip", asking, input=unanswered)
        assert done.returncode == 1 and "not ok 1" in done.stdout and "Nobody answered" in done.stderr

    keyboard, terminal = os.openpty()
    run = start_cli("run", "sim:asip", asking, stdin=terminal)
    os.write(keyboard, b"\nwhat\nn\n")
    done = finish(run)
    os.close(keyboard)
    os.close(terminal)
    assert done.returncode == 1 and '\nok 1 - ask "Lit?"\nnot ok 2' in done.stdout
    assert done.stderr.startswith("Lit? [Y/n] Hot? [Y/n] Hot? [Y/n] ") and "answered no" in done.stderr


def test_standard_input_as_a_file(cli, tmp_path):
    for content, code, part in [("get pin.2\r\nget pin.2".encode("utf-16"), 0, "1..2"),
                                (b"repeat 2\nget pin.2\n", 2, "has no “end”"),
                                (b"x" * 100_000, 2, "longer than the limit")]:
        (tmp_path / "input").write_bytes(content)
        with open(tmp_path / "input") as file:
            done = cli("run", "sim:asip", "-", stdin=file)
        assert done.returncode == code and part in done.stdout


def test_python_of_the_manual(programs):
    code = re.search(r"```python\n(.*?)```", (ROOT / "docs/scripts.md").read_text(), re.S)[1]
    done = programs.run(sys.executable, "-c", code, "sim:asip", env={"PATH": str(CLI.parent)})
    assert (done.returncode, done.stderr) == (0, "")
    readings = dict(map(float, line.split()) for line in done.stdout.splitlines())
    assert readings == pytest.approx({25: 256, 50: 512, 75: 767}, abs=15)


def test_unconfirmed_stop_is_reported_once(start_cli, board, tmp_path):
    uno = board("asip")
    (tmp_path / "long.bench").write_text("set motor.0 50\nwait 1min\n")
    running = start_cli("run", uno.target, "long.bench", "--protocol", "asip", "--baud", 57600)
    uno.wait_for("motor.0", 50)
    uno.unplug()
    done = finish(running)
    assert done.returncode == 3 and done.stderr.count("did not confirm the stop") == 1
