"""What a Telemetrix board keeps from one command to the next."""

import csv

import pytest

TELEMETRIX = ("--protocol", "telemetrix", "--baud", 115200)
PICO_REBOOT = b"\x01\x12"


@pytest.mark.parametrize("spec", ["telemetrix-pico-upstream", "telemetrix-arduino,autoreset=0"])
def test_a_steady_level_is_read_by_every_command(cli, board, spec):
    served = board(spec)
    for level in (1, 1, 0, 0, 1):
        served.set("pin.7", level)
        assert cli("get", served.target, "pin.7", *TELEMETRIX).stdout == f"{level}\n"


def test_a_level_is_unknown_after_a_killed_command(cli, start_cli, board):
    pico = board("telemetrix-pico-upstream,pin.7=1")
    assert cli("get", pico.target, "pin.8", *TELEMETRIX).stdout == "0\n"
    watch = start_cli("watch", pico.target, "pin.7", *TELEMETRIX)
    assert "pin.7" in watch.stdout.readline() and watch.stdout.readline().endswith(",1\n")
    watch.kill()
    watch.communicate()

    refused = cli("get", pico.target, "pin.7", *TELEMETRIX)
    assert (refused.returncode, refused.stdout) == (1, "") and "has not changed" in refused.stderr


def test_a_steady_reading_is_watched_or_explained(cli, start_cli, board, programs):
    pico = board("telemetrix,analog.0=1234")
    for _ in range(2):
        assert cli("watch", pico.target, "analog.0", "--count", 1, *TELEMETRIX).stdout.endswith(",1234\n")

    (programs.home / "cache/pinpanel/ports.ini").unlink()
    watch = start_cli("watch", pico.target, "analog.0", "--count", 1, *TELEMETRIX)
    assert "analog.0: This firmware reports only changes" in watch.stderr.readline()
    pico.set("analog.0", 99)
    assert watch.communicate()[0].endswith(",99\n")


def test_the_reboot_for_a_device_is_not_timed(cli, board, programs):
    pico = board("telemetrix,startup=0,distance.0=42")
    assert cli("do", pico.target, "attach.sonar", 2, 3, *TELEMETRIX).returncode == 0
    pico.set("startup", 2100)

    assert ",42\n" in cli("watch", pico.target, "distance.0", "--duration", "2s", *TELEMETRIX).stdout
    recording = programs.home / "sonar.pinrec"
    assert cli("record", pico.target, recording, "--duration", "2s", *TELEMETRIX).returncode == 0
    assert "42" in [row["distance.0"] for row in csv.DictReader(cli("export", recording).stdout.splitlines())]
    assert cli("run", pico.target, "-", *TELEMETRIX, input="expect distance.0 42 within 2s\n").returncode == 0


def test_a_killed_scripts_watchdog_does_not_undo_a_set(cli, start_cli, board):
    pico = board("telemetrix,startup=0")
    script = start_cli("run", pico.target, "-", *TELEMETRIX)
    script.stdin.write("expect failsafe 1\n")
    script.stdin.flush()
    assert any(line.startswith("ok") for line in script.stdout)
    script.kill()
    script.communicate()

    assert cli("set", pico.target, "pin.13=1", *TELEMETRIX).returncode == 0
    assert (pico.get("pin.13"), pico.get("failsafe")) == (1, 0)
    pico.forget()
    assert cli("set", pico.target, "pin.12=1", *TELEMETRIX).returncode == 0
    assert PICO_REBOOT not in pico.received()


@pytest.mark.parametrize("sibling", [1, 2])
def test_detection_leaves_a_sibling_server_alone(cli, board, sibling):
    server = board(f"telemetrix-arduino,autoreset=0,sibling={sibling}")
    refused = cli("info", server.target, "--baud", 115200)
    assert refused.returncode == 3 and ".1.0 is not supported" in refused.stderr
    assert server.get("harms") == 0
