"""Telemetrix boards from the command line."""

TELEMETRIX = ("--protocol", "telemetrix", "--baud", 115200)


def test_devices_are_remembered_by_the_boards_identity(cli, board, programs):
    first = board("telemetrix,startup=0,distance.0=42")
    assert cli("do", first.target, "attach.sonar", 2, 3, *TELEMETRIX).returncode == 0
    first.unplug()
    assert "attach.sonar 2 3" in (programs.home / "config/pinpanel/profiles/telemetrix-e6614104032b.ini").read_text()

    # The same chip on another port, and then another chip.
    moved = board("telemetrix,startup=0,distance.0=77")
    assert cli("get", moved.target, "distance.0", *TELEMETRIX).stdout == "77\n"
    other = cli("get", board("telemetrix-pico-upstream").target, "distance.0", *TELEMETRIX)
    assert other.returncode == 2 and "distance.0" in other.stderr


def test_only_a_script_starts_the_watchdog(cli, board):
    pico = board("telemetrix")
    assert cli("set", pico.target, "pin.13=1", *TELEMETRIX).returncode == 0
    assert (pico.get("pin.13"), pico.get("failsafe")) == (1, 0)
    assert cli("run", pico.target, "-", *TELEMETRIX, input="expect failsafe 1\nset pin.13 0\n").returncode == 0
    assert b"\x02\x20\x01" in pico.received()


def test_what_cannot_be_undone_needs_yes(cli, board):
    pico = board("telemetrix,startup=0")
    assert cli("do", pico.target, "attach.relay", 20, 1, 200, *TELEMETRIX).returncode == 0
    refused = cli("do", pico.target, "relay.shutdown", *TELEMETRIX)
    assert refused.returncode == 2 and "--yes" in refused.stderr
    assert b"\x03\x22\x00\x01" not in pico.received()
    assert cli("do", pico.target, "relay.shutdown", "--yes", *TELEMETRIX).returncode == 0
    pico.expect(b"\x03\x22\x00\x01")
