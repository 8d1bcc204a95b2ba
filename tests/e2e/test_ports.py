"""Real port handling: udev and libserialport through umockdev, and a remote port through ser2net."""

import json
import os
import shutil
import socket
import termios

import pytest

from support.programs import wait_for

ASYNC_LOW_LATENCY = 1 << 13
ASIP = ("--protocol", "asip", "--baud", 57600)


def test_ports(cli, usb, board):
    empty = cli("ports", env=usb.env)
    assert (empty.returncode, empty.stdout) == (0, "") and "brltty" in empty.stderr

    usb.plug("ttyACM0", board("asip").target, serial="A1", product="Uno \x1b[2J")
    assert cli("ports", env=usb.env).stdout == "/dev/ttyACM0\t2341:0043\tUno \ufffd[2J\n"
    assert json.loads(cli("ports", "--json", env=usb.env).stdout)[0]["serial"] == "A1"


def test_usb_port_by_id(cli, usb, board):
    robot = board("asip")
    usb.plug("ttyACM0", robot.target, serial="A1")
    (usb.root / "dev/serial/by-id").mkdir(parents=True)
    (usb.root / "dev/serial/by-id/usb-uno").symlink_to("../../ttyACM0")

    # The port's last user left flow control on.
    port = os.open(robot.target, os.O_RDWR | os.O_NOCTTY)
    settings = termios.tcgetattr(port)
    settings[0] |= termios.IXON
    settings[2] |= termios.CRTSCTS | termios.CSTOPB
    termios.tcsetattr(port, termios.TCSANOW, settings)

    done = cli("set", "/dev/serial/by-id/usb-uno", "pin.13=1", "--protocol", "asip", "--baud", 38400, env=usb.env)
    input_flags, _, control_flags, _, _, speed, _ = termios.tcgetattr(port)
    os.close(port)

    assert done.returncode == 0, done.stderr
    assert robot.get("pin.13") == 1
    assert usb.raised_lines() == termios.TIOCM_DTR | termios.TIOCM_RTS
    assert usb.serial_flags() == ASYNC_LOW_LATENCY
    assert speed == termios.B38400 and not input_flags & termios.IXON
    assert control_flags & (termios.CRTSCTS | termios.CSTOPB | termios.HUPCL) == termios.HUPCL


def is_listening(port):
    with open("/proc/net/tcp") as table:
        return any(row.split()[1] == f"0100007F:{port:04X}" and row.split()[3] == "0A" for row in table)


def serve(programs, mode, terminal):
    """Puts ser2net in front of `terminal`, and gives the target."""
    with socket.socket() as reserved:
        reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
        (programs.home / "ser2net.yaml").write_text(
            f"connection: &uno\n  accepter: {mode},127.0.0.1,{port}\n"
            f"  connector: serialdev(nouucplock),{terminal},57600n81,local\n  options:\n    kickolduser: true\n")
        programs.start(shutil.which("ser2net", path="/usr/sbin:/usr/bin"), "-n", "-u", "-c", "ser2net.yaml", "-P", "pid")
        wait_for(lambda: is_listening(port), "ser2net")
    return f"tcp://127.0.0.1:{port}"


@pytest.mark.parametrize("mode", ["tcp", "telnet,tcp"])
def test_ser2net(cli, programs, board, mode):
    uno = board("asip-uno,analog.0=321")
    target = serve(programs, mode, uno.target)

    done = cli("get", target, "analog.0")
    assert done.stdout == "321\n", done.stderr

    uno.set("autoreset", 0)
    assert cli("set", target, "pin.13=1").returncode == 0
    assert uno.get("pin.13") == 1


@pytest.mark.parametrize("mode", ["tcp", "telnet,tcp", "telnet(rfc2217),tcp"])
def test_ser2net_passes_every_byte(cli, programs, board, mode):
    """On the wire, 511 is 01 ff and 269 is 01 0d; full duty is 00 ff, and pin 13 is a carriage return."""
    uno = board("telemetrix-arduino,analog.0=511,analog.1=269")
    target = serve(programs, mode, uno.target)

    done = cli("run", target, "-", "--protocol", "telemetrix",
               input="set pin.13 0\nset pwm.9 100\nexpect analog.0 == 511 within 30s\nexpect analog.1 == 269 within 30s\n")
    assert done.returncode == 0, done.stdout + done.stderr
    uno.expect(bytes([3, 2, 13, 0]))
    uno.expect(bytes([4, 3, 9, 0, 255]))
