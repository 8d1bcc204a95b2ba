"""Limits and refusals, as the command line meets them."""

import pytest

ASIP = ("--protocol", "asip", "--baud", 57600)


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
