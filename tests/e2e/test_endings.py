"""However a program ends or pauses, the motors stop."""

import os
import resource
import shutil
import signal
from pathlib import Path

import pytest

from support.programs import CLI, PATIENCE, finish, wait_for
from support.window import xdotool

ASIP = ("--protocol", "asip", "--baud", 57600)


def read_status(pid):
    """The name, the state and the parent of a process; None once it has ended."""
    try:
        head, _, tail = Path(f"/proc/{pid}/stat").read_text().rpartition(") ")
    except OSError:
        return None
    state, parent = tail.split()[:2]
    return None if state == "Z" else (head.partition("(")[2], state, int(parent))


def find_watchers(process):
    statuses = {int(path.name): read_status(path.name) for path in Path("/proc").glob("[0-9]*")}
    return [pid for pid, status in statuses.items() if status and status[::2] == ("pp-stop-watcher", process.pid)]


def find_watcher(process):
    [pid] = wait_for(lambda: find_watchers(process), "a watcher")
    return pid


def wait_until_gone(pid):
    wait_for(lambda: read_status(pid) is None, "the watcher to end")


def as_a_job():
    """As a shell starts it, but with no core file."""
    os.setpgrp()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    for number in signal.SIGQUIT, signal.SIGTSTP:
        signal.signal(number, signal.SIG_DFL)


@pytest.fixture
def hold(start_cli):
    return lambda sim, *words: start_cli("set", sim.target, *words, "--hold", "5min", preexec_fn=as_a_job)


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGQUIT, signal.SIGSEGV, signal.SIGABRT, signal.SIGUSR1])
def test_death_of_the_whole_job(board, hold, cli, number):
    robot = board("asip")
    program = hold(robot, "pin.13=1", "pwm.9=50", "motor.0=60", *ASIP)
    robot.wait_for("motor.0", 60)
    watcher = find_watcher(program)
    os.killpg(program.pid, number)
    program.communicate()
    assert program.returncode != 0
    robot.wait_for("motor.0", 0)
    robot.wait_for("pwm.9", 0)
    wait_until_gone(watcher)
    assert robot.get("pin.13") == 1
    assert cli("get", robot.target, "analog.0", *ASIP).returncode == 0


@pytest.mark.parametrize("name, baud, port, words, key, running, stopped", [
    ("telemetrix", 115200, None, ["pwm.2=80"], "pwm.2", 80, 0),
    ("scini", 9600, None, ["thruster.0.neutral=128", "thruster.0=200"], "thruster.0", 200, 128),
    ("asip", 57600, 0, ["motor.1=-40"], "motor.1", -40, 0),
])
def test_other_boards_and_links(board, hold, name, baud, port, words, key, running, stopped):
    sim = board(name, port=port)
    program = hold(sim, *words, "--protocol", name, "--baud", baud)
    sim.wait_for(key, running)
    program.kill()
    sim.wait_for(key, stopped)


def test_orderly_end_leaves_outputs_and_no_watcher(board, start_cli):
    robot = board("asip")
    program = start_cli("run", robot.target, "-", *ASIP)
    print("get analog.0", file=program.stdin, flush=True)
    assert "ok 1" in program.stdout.readline() + program.stdout.readline()
    assert find_watchers(program) == []

    print("set pwm.9 50", file=program.stdin, flush=True)
    watcher = find_watcher(program)
    assert finish(program).returncode == 0
    assert read_status(watcher) is None and robot.get("pwm.9") == 50


def test_killed_watcher_is_replaced(board, hold):
    robot = board("asip")
    program = hold(robot, "motor.0=60", *ASIP)
    first = find_watcher(program)
    os.kill(first, signal.SIGKILL)
    wait_for(lambda: set(find_watchers(program)) - {first}, "another watcher")
    program.kill()
    robot.wait_for("motor.0", 0)


def test_missing_watcher_is_told(board, programs, tmp_path):
    copy = tmp_path / "prefix/bin/pinpanel-cli"
    copy.parent.mkdir(parents=True)
    shutil.copy(CLI, copy)
    (tmp_path / "prefix/libexec/pinpanel").mkdir(parents=True)
    (tmp_path / "prefix/libexec/pinpanel/pp-stop-watcher").touch(0o755)
    done = programs.run(copy, "set", board("asip").target, "pwm.9=50", *ASIP)
    assert done.returncode == 0 and done.stderr.count("nothing will stop the outputs") == 1


def suspend(process):
    process.send_signal(signal.SIGTSTP)
    wait_for(lambda: read_status(process.pid)[1] == "T", "the program to be suspended")


@pytest.mark.parametrize("still_to_send", [0, 2000])
def test_suspending_stops_first(board, hold, still_to_send):
    robot = board("asip")
    program = hold(robot, "pwm.9=50", "motor.0=60", *["pin.13=1"] * still_to_send, *ASIP)
    robot.wait_for("motor.0", 60)
    suspend(program)
    assert (robot.get("motor.0"), robot.get("pwm.9")) == (0, 0)
    program.send_signal(signal.SIGCONT)
    done = finish(program)
    assert done.returncode == 1 and "suspended" in done.stderr


def test_suspending_ends_a_script(board, start_cli, tmp_path):
    robot = board("asip")
    (tmp_path / "a.bench").write_text("set motor.0 60\nwait 5min\nset motor.1 60\n")
    program = start_cli("run", robot.target, "a.bench", *ASIP, preexec_fn=as_a_job)
    robot.wait_for("motor.0", 60)
    suspend(program)
    assert robot.get("motor.0") == 0
    program.send_signal(signal.SIGCONT)
    assert finish(program).returncode == 1 and robot.get("motor.1") == 0


def test_window_suspended_and_then_cut_off_from_its_display(board, window):
    robot = board("asip")
    ui = window(robot.target, *ASIP, "--page", "console")

    def start_motor():
        ui.set_text("Message to send", "M,m,0,40")
        ui.press("Send")
        robot.wait_for("motor.0", 40)

    start_motor()
    ui.process.send_signal(signal.SIGTSTP)
    robot.wait_for("motor.0", 0)
    ui.process.send_signal(signal.SIGCONT)
    ui.press("Resume")
    ui.wait_for_state("Send", "sensitive", True)
    start_motor()

    watcher = find_watcher(ui.process)
    xdotool("windowkill", ui.id)
    robot.wait_for("motor.0", 0)
    wait_until_gone(watcher)
    assert ui.process.wait(PATIENCE) != 0
