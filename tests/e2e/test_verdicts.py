"""What must never end in a PASS, or in exit code 0."""

import pytest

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
