"""Under German and Spanish the window speaks them, with decimal commas. The wire and the files stay as they are."""

import subprocess

import pytest

from support.programs import wait_for

ASIP = ("--protocol", "asip", "--baud", 57600)
PROFILE = "[Profile]\nversion=1\n[Channel analog.1]\nlabel=Battery\nunit=V\ngain=0.01\npinned=true\n"


@pytest.mark.parametrize("locale, pins, record", [("de_DE", "Pins", "Aufnehmen"), ("es_ES", "Pines", "Grabar")])
def test_decimal_commas(programs, cli, board, window, locale, pins, record):
    subprocess.run(["localedef", "-i", locale, "-f", "UTF-8", programs.home / f"{locale}.UTF-8"], check=True)
    env = {"LOCPATH": str(programs.home), "LC_ALL": f"{locale}.UTF-8"}
    profile = programs.home / "mine.ini"
    profile.write_text(PROFILE)
    robot = board("asip,analog.1=725")
    options = (*ASIP, "--profile", profile)

    assert cli("get", robot.target, "Battery", *options, env=env).stdout == "7.25\n"
    assert cli("watch", robot.target, "analog.1", "--count", 1, *options, env=env).stdout.endswith(",7.25\n")
    assert cli("set", robot.target, "pwm.9=0.4", *options, env=env).returncode == 0
    robot.expect(b"I,a,9,1\n")
    refusal = cli("get", "sim:asip", "anlog.0", env=env).stderr
    assert "analog.0" in refusal and "did you mean" not in refusal

    ui = window(robot.target, *options, env=env)
    ui.wait_for_text("7,25 V")
    ui.press(record)
    recording = wait_for(lambda: list(programs.home.glob("pinpanel-*.pinrec")))[0]

    ui.click(pins, role="list item")
    ui.enter("PWM 9", "12,5")
    robot.expect(b"I,a,9,32\n")
    ui.close()

    rows = cli("export", recording, env=env).stdout
    assert rows == cli("export", recording).stdout and ",7.25," in rows
    assert profile.read_text() == PROFILE
