"""What must never end in a PASS, or in exit code 0."""

import signal
import time

import pytest

from support.programs import finish

ASIP = ("--protocol", "asip", "--baud", 57600)
YALS = ("--protocol", "yals", "--baud", 115200)
JAMMED = "The carriage jammed"


@pytest.mark.parametrize("fault, words, cause", [
    ("obstacle=650", ("set", "position.0.target=800"), JAMMED),
    ("jam", ("set", "position.0.target=800", "--hold", "1min"), JAMMED),
    ("motor.open", ("set", "position.0.target=800"), "stopped short of its target"),
    ("jam", ("do", "position.limits", 700, 800), "jammed outside its limits"),
])
def test_jam_fails_a_command(cli, fault, words, cause):
    done = cli(words[0], f"sim:yals,{fault}", *words[1:])
    assert done.returncode == 1 and done.stderr.count(cause) == 1


def test_move_is_seen_to_its_end(cli, board):
    servo = board("yals")
    assert cli("set", servo.target, "position.0.target=800", *YALS).returncode == 0
    assert servo.get("position.0") == pytest.approx(800, abs=6)


@pytest.mark.parametrize("rest", ["", "wait 1min\n", "expect voltage.0 11..13 for 1min\n"])
def test_jam_fails_a_script(cli, board, rest):
    servo = board("yals,obstacle=650")
    done = cli("run", servo.target, "-", *YALS, input="set position.0.target 800\n" + rest)
    assert done.returncode == 1 and "\nnot ok 2" in done.stdout and done.stderr.count(JAMMED) == 1
    servo.wait_for("drive", 0)


@pytest.mark.parametrize("pause", ["mute", "suspended"])
@pytest.mark.parametrize("spec, options, test, request_bytes", [("asip", ASIP, "pin.2 1", b"#,?"),
                                                                ("yals", YALS, "voltage.0 11..13", b"#")])
def test_hold_must_be_watched(start_cli, board, pause, spec, options, test, request_bytes):
    served = board(spec)
    run = start_cli("run", served.target, "-", *options)
    assert run.stdout.readline() == "TAP version 13\n"
    served.forget()
    print(f"expect {test} for 20s", file=run.stdin, flush=True)
    for _ in range(4):
        served.expect(request_bytes)

    if pause == "mute":
        served.set("silent")
        time.sleep(0.9)
        served.set("silent", 0)
    else:
        run.send_signal(signal.SIGSTOP)
        time.sleep(0.9)
        run.send_signal(signal.SIGCONT)
    done = finish(run)
    assert done.returncode != 0 and done.stdout.startswith("not ok 1")


@pytest.mark.parametrize("text", ["", "version 1\n# nothing\n"])
def test_no_steps_earn_no_report_of_a_pass(cli, tmp_path, text):
    assert cli("run", "sim:asip", "-", input=text).stdout.endswith("1..0\n")
    done = cli("run", "sim:asip", "-", "--junit", "out.xml", input=text)
    assert done.returncode == 2 and "no steps" in done.stderr and "no steps" in (tmp_path / "out.xml").read_text()


def test_swapped_board_has_no_verdict(window, board, tmp_path):
    first = board("asip", "port")
    ui = window(first.target, *ASIP, "--page", "bench")
    ui.set_text("Script", "get pin.2\n")
    ui.set_text("Serial number", "SN-1")
    ui.press("Run")
    ui.find("PASS", "label")

    ui.set_text("Serial number", "SN-2")
    ui.find("The serial number has changed since the last run.", "label")
    ui.wait_for_state("Save Report…", "sensitive", on=False)
    ui.set_text("Serial number", "SN-1")
    ui.find("PASS", "label")

    first.unplug()
    board("asip", "port")
    ui.find("Bench Test", "label")
    ui.wait_for_state("Save Report…", "sensitive", on=False)
    assert ui.text("Serial number") == ""
