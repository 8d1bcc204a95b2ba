import csv
import json
import os
import shutil
import signal
import socket

import pytest

from support.programs import CLI, finish
from support.terminal import Terminal

ASIP = ("--protocol", "asip", "--baud", 57600)


def test_info(cli):
    info = json.loads(cli("info", "sim:asip", "--json").stdout)
    channels = {channel["name"]: channel for channel in info["channels"]}

    assert info["protocol"] == "asip" and info["firmware"].startswith("ASIP")
    assert (channels["pwm.9"]["max"], channels["pwm.9"]["unit"], channels["pwm.9"]["direction"]) == (100, "%", "out")
    assert {"tone", "drive", "rotate", "encoders.reset"} <= {action["name"] for action in info["actions"]}
    assert "tone FREQUENCY LENGTH" in cli("info", "sim:asip").stdout


def test_set_and_get_on_a_board_that_resets(cli, board):
    uno = board("asip-uno,analog.0=511")

    assert cli("set", uno.target, "pin.13=1", "pwm.9=50").returncode == 0
    uno.expect(b"I,P,13,3\n")
    uno.expect(b"I,d,13,1\n")
    uno.expect(b"I,a,9,128\n")
    assert uno.get("pin.13") == 1 and uno.get("pwm.9") == 50

    uno.set("autoreset", 0)
    assert cli("get", uno.target, "analog.0", "pin.12", "pin.13.mode", *ASIP).stdout == "511\n1\noutput\n"


def test_motors_stop_at_exit_and_all_else_stays(cli, board):
    robot = board("asip")

    assert cli("set", robot.target, "motor.0=-60", "pwm.9=100", "servo.0=30", "--hold", "50ms", *ASIP).returncode == 0
    robot.expect(b"M,m,0,-60\n")
    assert (robot.get("motor.0"), robot.get("pwm.9")) == (0, 100)

    assert cli("do", robot.target, "rotate", 90, -180, *ASIP).returncode == 0
    robot.expect(b"M,a,")
    robot.expect(b"M,S\n")


def test_nothing_is_set_when_one_value_is_wrong(cli, board):
    robot = board("asip")
    done = cli("set", robot.target, "pin.13=1", "pwm.9=101", *ASIP)

    assert done.returncode == 2 and "0 to 100 %" in done.stderr
    assert b"I,d" not in robot.received()


def test_watch(cli):
    done = cli("watch", "sim:asip,analog.0=300", "analog.0", "analog.1", "--count", 5, "--period", "20ms")
    rows = list(csv.reader(done.stdout.splitlines()))
    times = [float(row[0]) for row in rows[1:]]

    assert rows[0] == ["time", "analog.0", "analog.1"]
    assert [row[1] for row in rows[1:]] == ["300"] * 5
    assert times == sorted(set(times)) and times[0] >= 0
    assert cli("watch", "sim:asip", "--duration", "100ms").stdout.startswith("time,analog.0,")


@pytest.mark.parametrize("words, status, cause", [
    (["gte"], 2, "“get”"),
    (["get", "sim:asip"], 2, "Usage"),
    (["get", "sim:asip", "analog.0", "--fast"], 2, "--fast"),
    (["get", "sim:asip", "anlog.0"], 2, "did you mean “analog.0”"),
    (["get", "sim:asip", "analog.0", "--protocol", "firmata"], 2, "Unknown protocol"),
    (["get", "sim:asip", "analog.0", "--baud", -1], 2, "baud rate"),
    (["get", "sim:nothing", "analog.0"], 2, "no simulated board"),
    (["get", "sim:lines", "analog.0", "--protocol", "asip"], 2, "sim:lines speaks Lines"),
    (["get", "tcp://", "analog.0"], 2, "network address"),
    (["get", "missing", "analog.0"], 3, "does not exist"),
    (["get", ".", "analog.0"], 3, "not a serial port"),
    (["get", "sim:asip-uno-1.2,autoreset=0", "analog.0"], 1, "ASIP 1.2 has a fault"),
    (["set", "sim:asip", "pwm.9"], 2, "CHANNEL=VALUE"),
    (["set", "sim:asip", "pwm.9=1,5"], 2, "decimal comma"),
    (["set", "sim:asip", "analog.0=1"], 2, "is an input"),
    (["set", "sim:asip", "pwm.9=1", "--hold", "5"], 2, "not a time"),
    (["watch", "sim:asip", "--count", 0], 2, "--count"),
    (["simulate", "asip"], 2, "--link"),
    (["simulate", "asip", "--link", "."], 2, "exists"),
])
def test_bad_input(cli, words, status, cause):
    done = cli(*words)
    assert (done.returncode, done.stdout) == (status, "")
    assert cause in done.stderr


def test_busy_port_names_its_holder(cli, start_cli, board):
    robot = board("asip")
    holder = start_cli("watch", robot.target, *ASIP)
    assert holder.stdout.readline().startswith("time")

    done = cli("info", robot.target)
    assert done.returncode == 3 and f"pinpanel-cli (process {holder.pid})" in done.stderr


def test_forbidden_port(programs, tmp_path):
    with Terminal(tmp_path / "port") as terminal:
        if os.geteuid() == 0:
            shutil.chown(terminal.link, "nobody", "dialout")
            terminal.link.chmod(0o660)
            powerless = ["setpriv", "--clear-groups", "--bounding-set=-dac_override", "--inh-caps=-all"]
            remedy = "sudo usermod -aG dialout root"
        else:
            terminal.link.chmod(0)
            powerless, remedy = [], "Permission denied"
        done = programs.run(*powerless, CLI, "info", terminal.link)
    assert done.returncode == 3 and remedy in done.stderr


def test_text_from_a_board_cannot_work_the_terminal(start_cli, tmp_path):
    replies = {
        b"#,?": b"@#,?,1,1,../../x,2,\x1b[2J\x1b]0;owned\x07", b"#,N": b"@#,N,1,{I:\x1b[31m}", b"#,S": b"@#,S,2,{I,I}",
        b"I,c": b"@I,c,2,{1,1}", b"I,p": b"@I,p,2,{0,0}", b"I,m": b"@I,m,0,{}", b"I,M": b"@I,M,2,{4:1,4:2}",
    }
    with Terminal(tmp_path / "port") as terminal:
        child = start_cli("info", terminal.link, *ASIP)
        terminal.answer(replies, until=lambda: child.poll() is not None)
        done = finish(child)
    assert done.returncode == 0 and "owned" in done.stdout
    assert "\x1b" not in done.stdout + done.stderr and "\x07" not in done.stdout


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_signals_stop_everything(start_cli, board, ending):
    robot = board("asip")
    child = start_cli("set", robot.target, "pwm.9=100", "motor.1=80", "--hold", "5min", *ASIP)
    robot.wait_for("motor.1", 80)

    child.send_signal(ending)
    assert finish(child).returncode == 1
    assert (robot.get("motor.1"), robot.get("pwm.9")) == (0, 0)


def test_watch_stops_when_its_reader_goes(start_cli, board):
    robot = board("asip")
    child = start_cli("watch", robot.target, "pin.2", *ASIP)
    assert child.stdout.readline() == "time,pin.2\n"

    child.stdout.close()
    assert child.wait(60) == 0
    robot.expect(b"M,S\n")


def test_watch_on_a_full_disk(cli):
    with open("/dev/full", "w") as full:
        done = cli("watch", "sim:asip", stdout=full)
    assert done.returncode == 2 and "No space left" in done.stderr


@pytest.mark.parametrize("mishap, cause", [("unplug", "unplugged"), ("reset", "restarted"), ("silent", "stopped answering")])
def test_a_lost_board_ends_a_command(start_cli, board, mishap, cause):
    robot = board("asip")
    child = start_cli("set", robot.target, "motor.0=50", "--hold", "5min", *ASIP)
    robot.wait_for("motor.0", 50)

    robot.unplug() if mishap == "unplug" else robot.set(mishap)
    done = finish(child)
    assert done.returncode == 3 and cause in done.stderr


def test_simulate_listens_on_loopback_only(cli, start_cli, board):
    robot = board("asip,analog.0=7", port=0)
    port = int(robot.target.rpartition(":")[2])
    with open("/proc/net/tcp") as table:
        listening = [row.split()[1] for row in table if row.split()[3] == "0A"]

    assert [address for address in listening if address.endswith(f":{port:04X}")] == [f"0100007F:{port:04X}"]
    assert cli("get", robot.target, "analog.0").stdout == "7\n"

    child = start_cli("watch", robot.target, "--protocol", "asip")
    assert child.stdout.readline().startswith("time")
    robot.unplug()
    done = finish(child)
    assert done.returncode == 3 and "closed from the other end" in done.stderr


def test_refused_connection(cli):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        done = cli("info", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert done.returncode == 3 and "refused" in done.stderr


def test_the_size_of_history_is_checked(cli):
    done = cli("info", "sim:asip", env={"PINPANEL_HISTORY_MIB": "1 GB"})
    assert done.returncode == 2 and "PINPANEL_HISTORY_MIB" in done.stderr


def test_names_in_any_letter_case(cli):
    assert cli("get", "sim:asip,analog.0=511", "ANALOG.0").stdout == "511\n"
    assert cli("set", "sim:asip", "SERVO.0=45").returncode == 0
    assert cli("do", "sim:asip", "Motors.Stop").returncode == 0
