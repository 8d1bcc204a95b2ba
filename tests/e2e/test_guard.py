"""Limits and refusals, as the command line meets them."""

import os

import pytest

from support.dialogs import close_dialog

ASIP = ("--protocol", "asip", "--baud", 57600)
HEAD = "[Profile]\nversion=1\n"


@pytest.mark.parametrize("name, baud, words, cause", [
    ("telemetrix", 115200, ["pwm.2=80", "pwm.18=50"], "shares its timer"),
    ("telemetrix-nano", 115200, ["pwm.9=80", "pin.13=1"], "Status LED"),
    ("yals", 115200, ["led.0=3", "position.0.min=400", "position.0.target=300"], "outside the board’s limits"),
    ("scini", 9600, ["pwm.6=80", "thruster.0.neutral=128", "thruster.0=300"], "0 to 255"),
    ("scini", 9600, ["pwm.6=80", "thruster.1=150"], "Locked"),
])
def test_refused_set_sends_nothing(cli, board, tmp_path, name, baud, words, cause):
    sim = board(name)
    first = words[0].split("=")[0]
    before = sim.get(first)
    done = cli("set", sim.target, *words, "--protocol", name.split("-")[0], "--baud", baud)
    assert done.returncode != 0 and cause in done.stderr
    assert "already taken" not in done.stderr and sim.get(first) == before
    assert not list(tmp_path.glob("config/pinpanel/profiles/*"))


def test_late_refusal_ends_in_a_stop(cli, board):
    robot = board("asip")
    done = cli("set", robot.target, "pwm.9=80", "lcd.columns=8", "lcd.0=far too long", *ASIP)
    assert done.returncode == 2 and "already taken pwm.9=80 lcd.columns=8" in done.stderr
    assert robot.get("pwm.9") == 0


def own_profile(cli, sim, home):
    assert cli("set", sim.target, "lcd.columns=20", *ASIP).returncode == 0
    [path] = home.glob("config/pinpanel/profiles/*.ini")
    return path


@pytest.mark.parametrize("text, cause", [
    ("[Channel pwm.9]\nmax=30\n[Channel analog.0]\ngian=2\n", "Line 6"),
    ("[Channel D9]\nmax=30\n", "did you mean “pwm.9”"),
    ("[Channel Motor 0]\nmax=30\n", "did you mean “motor.0”"),
])
def test_faulty_profile_locks_outputs(cli, board, tmp_path, text, cause):
    robot = board("asip")
    path = own_profile(cli, robot, tmp_path)
    path.write_text(HEAD + text)
    robot.forget()
    for done in (cli("set", robot.target, "pwm.9=100", *ASIP), cli("do", robot.target, "motors", 90, 90, *ASIP),
                 cli("run", robot.target, "-", *ASIP, input="set pin.9 1\n")):
        assert done.returncode == 2 and cause in done.stderr and "locked" in done.stderr + done.stdout
    assert b"I,P,9" not in robot.received() and b"M,M" not in robot.received()
    assert cli("watch", robot.target, "analog.0", "--count", 1, "--period", "20ms", *ASIP).returncode == 0

    assert cli("set", robot.target, "pwm.9=100", *ASIP, "--profile", "other.ini").returncode == 0
    assert path.read_text() == HEAD + text


def test_window_is_locked_until_mended_or_set_aside(cli, board, window, tmp_path):
    robot = board("asip")
    path = own_profile(cli, robot, tmp_path)
    path.write_text(HEAD + "[Channel motor.0]\nmxa=30\n")
    ui = window(robot.target, *ASIP, "--page", "motors")
    ui.wait_for_text("Outputs are locked until the profile is mended")
    ui.wait_for_state("Motor 0", "sensitive", False, role="slider")

    path.write_text(HEAD + "[Channel Motor 0]\nmax=30\n")
    ui.press("Read Again")
    ui.wait_for_text("set aside. The profile names “Motor 0”")
    path.write_text(HEAD + "[Channel motor.0]\nmax=30\n")
    ui.press("Read Again")
    ui.wait_for_state("Motor 0", "sensitive", role="slider")
    ui.set_value("Motor 0", 100)
    robot.wait_for("motor.0", 30)
    ui.close()

    path.write_text("[Chan")
    ui = window(robot.target, *ASIP, "--page", "motors")
    ui.press("Set Aside…")
    close_dialog(ui, "Unlock")
    ui.wait_for_state("Motor 0", "sensitive", role="slider")
    ui.set_value("Motor 0", 100)
    robot.wait_for("motor.0", 100)
    assert path.read_text() == "[Chan"


def test_another_board_at_the_same_address(board, window, tmp_path):
    (tmp_path / "rig.ini").write_text(HEAD + "[Channel pwm.9]\nstop=80\n")
    first = board("asip", port=0)
    ui = window(first.target, "--protocol", "asip", "--profile", "rig.ini", "--page", "console")
    ui.set_text("Message to send", "I,a,9,128")
    ui.press("Send")
    first.wait_for("pwm.9", 50)
    first.unplug()
    ui.wait_for_state("Send", "sensitive", False)

    second = board("asip-mega", port=int(first.target.rpartition(":")[2]))
    ui.wait_for_state("Send", "sensitive")
    assert not any(frame in second.received() for frame in (b"I,a,9", b"I,P,9", b"M,S"))


def test_stuck_profile_does_not_hold_up_another_board(cli, board, window, tmp_path):
    running, stuck = board("asip"), board("asip")
    path = own_profile(cli, stuck, tmp_path)
    path.unlink()
    os.mkfifo(path)
    stuck.forget()
    ui = window(stuck.target, running.target, *ASIP, "--page", "console")
    stuck.expect(b"I,p\n")
    ui.set_text("Message to send", "M,m,0,40")
    ui.press("Send")
    running.wait_for("motor.0", 40)
    ui.press("Stop")
    running.wait_for("motor.0", 0)
    path.write_text(HEAD)
