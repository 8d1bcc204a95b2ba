"""`record` and `export`."""

import csv
import io
import resource
import signal

import pytest

from support.programs import finish, wait_for

ASIP = ("--protocol", "asip", "--baud", 57600)


def column(text, heading):
    return [(float(row["time"]), row[heading]) for row in csv.DictReader(io.StringIO(text)) if row.get(heading)]


def wait_for_value(cli, heading, value):
    wait_for(lambda: value in [cell for _, cell in column(cli("export", "run.pinrec").stdout, heading)],
             f"{value} under {heading}")


def test_record_then_export(cli, tmp_path):
    assert cli("record", "sim:lines", "run.pinrec", "--duration", "300ms").returncode == 0
    exported = cli("export", "run.pinrec")
    assert (exported.returncode, exported.stderr) == (0, "")
    times = [time for time, _ in column(exported.stdout, "sine")]
    assert len(times) > 1 and times == sorted(set(times))

    saved = "Run 1;;\r\n\r\n" + exported.stdout.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
    (tmp_path / "saved.csv").write_bytes(saved.encode("utf-16"))
    assert cli("export", "saved.csv").stdout == exported.stdout
    assert cli("export", "-", input=exported.stdout).stdout == exported.stdout

    before = (tmp_path / "run.pinrec").read_bytes()
    refused = cli("record", "sim:lines", "run.pinrec")
    assert refused.returncode == 2 and "exists already" in refused.stderr
    assert (tmp_path / "run.pinrec").read_bytes() == before
    assert cli("record", "sim:lines", "run.pinrec", "--duration", "1ms", "--force").returncode == 0
    assert cli("export", "run.pinrec").stdout != exported.stdout


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_ended_recording_opens(cli, start_cli, ending):
    recorder = start_cli("record", "sim:lines", "run.pinrec")
    seen = wait_for(lambda: column(cli("export", "run.pinrec").stdout, "sine"), "samples on the disk")
    recorder.send_signal(ending)
    assert finish(recorder).returncode == (0 if ending == signal.SIGINT else -ending)

    exported = cli("export", "run.pinrec")
    assert exported.returncode == 0 and column(exported.stdout, "sine")[:len(seen)] == seen
    assert ("cut short" in exported.stderr) == (ending == signal.SIGKILL)


def test_full_disk(cli):
    done = cli("record", "sim:lines", "run.pinrec",
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1500, 1500)))
    assert done.returncode == 2 and "the disk is full" in done.stderr
    assert cli("export", "run.pinrec").returncode == 0


def test_carries_on_across_a_reconnection(cli, start_cli, board):
    uno = board("asip,analog.1=100", name="port")
    recorder = start_cli("record", uno.target, "run.pinrec", "analog.1", *ASIP)
    wait_for_value(cli, "analog.1", "100")
    uno.unplug()
    wait_for_value(cli, "analog.1", "nan")
    again = board("asip,analog.1=900", name="port")
    wait_for_value(cli, "analog.1", "900")

    # Readings come before the set-up is restored. That is over once only heartbeats follow each other.
    again.expect(b"I,A,20\n")
    wait_for(lambda: again.expect(b"#,?\n") == b"" and again.expect(b"#,?\n") == b"", "an idle link")
    recorder.send_signal(signal.SIGINT)
    assert finish(recorder).returncode == 0

    values = [cell for _, cell in column(cli("export", "run.pinrec").stdout, "analog.1")]
    assert list(dict.fromkeys(values)) == ["100", "nan", "900"] and values.count("nan") == 1


def test_export_names_the_cause(cli, tmp_path):
    (tmp_path / "bad.csv").write_text("time,a\n0,1\n1,5 V\n")
    for name, cause in (("bad.csv", "bad.csv: Line 3"), ("missing.pinrec", "No such file"), (".", "a folder")):
        done = cli("export", name)
        assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr
