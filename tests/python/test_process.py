"""Ctrl-C, crashes, progress, threads and other processes."""

import contextlib
import multiprocessing
import os
import pty
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pytest import approx

import scallop_cad
from library import BLOCK, CASES, TRAY, box, volume

SECONDS_TO_WAIT = 60

# It would take far longer than any test lets it run.
SLOW_JOB = f"""scallop_cad.raster({str(CASES / "bottle.step")!r}, "slow.ngc", tool="ball:60", stepover=0.02,
    tolerance=0.001, threads=1, **keywords)"""


def slow_job(**keywords):
    return eval(SLOW_JOB)


def children_of(process):
    children = []
    for status in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            state, parent = status.read_text().rpartition(")")[2].split()[:2]
            if int(parent) == process and state != "Z":
                children.append(int(status.parent.name))
    return children


def jobs_of(process):
    return [job for server in children_of(process) for job in children_of(server)]


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def wait_for(condition):
    deadline = time.monotonic() + SECONDS_TO_WAIT
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


@contextlib.contextmanager
def script(text, **streams):
    """In a process group of its own, as a command in a terminal is."""
    start = "import signal, scallop_cad\nsignal.signal(signal.SIGINT, signal.default_int_handler)\nkeywords = {}\n"
    words = [sys.executable, "-c", start + text]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, start_new_session=True, **streams) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def tray_volume(thickness):
    return volume(scallop_cad.shell(box(60, 40, 30), thickness, open="+z"))


def derived_tray_volume(thickness):
    return BLOCK - (60 - 2 * thickness) * (40 - 2 * thickness) * (30 - thickness)


def test_no_library_is_imported():
    text = f"""
import sys
scallop_cad.override()
scallop_cad.shell({str(CASES / "box_open.step")!r}, 2, output="tray.brep")
print(sorted({{"cadquery", "build123d", "OCP", "FreeCAD", "Part", "numpy"}} & sys.modules.keys()))"""
    with script(text) as process:
        assert process.communicate(timeout=SECONDS_TO_WAIT)[0] == "[]\n"


def test_one_server_serves_call_after_call():
    tray_volume(2)
    servers = children_of(os.getpid())
    tray_volume(3)
    assert children_of(os.getpid()) == servers != []


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["to Python alone", "as a terminal does"])
def test_ctrl_c_stops_the_work_and_the_next_call_works(send):
    text = f"""
try:
    {SLOW_JOB}
except KeyboardInterrupt:
    print(round(scallop_cad.info({str(CASES / "box_open.step")!r}).volume))"""
    with script(text) as process:
        (job,) = wait_for(lambda: jobs_of(process.pid))
        send(process.pid, signal.SIGINT)
        assert process.communicate(timeout=SECONDS_TO_WAIT)[0] == f"{BLOCK}\n"
        assert not is_running(job) and list(Path().iterdir()) == []


def test_ctrl_c_stops_the_work_of_other_threads():
    text = f"""
from concurrent.futures import ThreadPoolExecutor
pool = ThreadPoolExecutor()
futures = [pool.submit(lambda: {SLOW_JOB}) for _ in range(2)]
try:
    signal.pause()
except KeyboardInterrupt:
    print(*(future.exception().code for future in futures))"""
    with script(text) as process:
        wait_for(lambda: len(jobs_of(process.pid)) == 2)
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=SECONDS_TO_WAIT)[0] == "cancelled cancelled\n"


def test_nothing_outlives_a_python_that_is_killed(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    with script(SLOW_JOB) as process:
        started = wait_for(lambda: jobs_of(process.pid)) + children_of(process.pid)
        process.kill()
        wait_for(lambda: not any(map(is_running, started)))


@pytest.mark.parametrize(
    ("number", "is_server"), [(signal.SIGSEGV, False), (signal.SIGKILL, False), (signal.SIGKILL, True)]
)
def test_a_crash_is_an_exception(number, is_server):
    def crash(share, stage):
        for server in children_of(os.getpid()):
            for job in children_of(server):
                with contextlib.suppress(ProcessLookupError):
                    os.kill(server if is_server else job, number)

    with pytest.raises(scallop_cad.Error) as caught:
        slow_job(progress=crash, timeout=SECONDS_TO_WAIT)
    assert caught.value.code != "cancelled" and list(Path().iterdir()) == []
    assert tray_volume(2) == approx(TRAY)


def test_an_idle_server_that_died_is_replaced():
    tray_volume(2)
    for server in children_of(os.getpid()):
        os.kill(server, signal.SIGKILL)
    assert tray_volume(2) == approx(TRAY)


def test_a_timeout():
    with pytest.raises(scallop_cad.Error, match=r"timed out after 0\.2 s") as caught:
        slow_job(timeout=0.2)
    assert caught.value.code == "cancelled"


def test_progress_grows_and_its_function_can_stop_the_job():
    shares = []

    def note(share, stage):
        shares.append(share)
        if len(set(shares)) == 2:
            raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        slow_job(progress=note, timeout=SECONDS_TO_WAIT)
    assert 0 <= shares[0] < shares[-1] < 1 and jobs_of(os.getpid()) == []


def test_a_long_job_shows_a_bar_on_a_terminal_and_not_in_a_log(capsys):
    terminal, line = pty.openpty()
    with script(f"keywords = {{'timeout': 1.5}}\n{SLOW_JOB}", stderr=line) as process:
        process.wait(SECONDS_TO_WAIT)
        shown = os.read(terminal, 1 << 16).decode()
    for descriptor in (terminal, line):
        os.close(descriptor)
    assert shown.startswith("\rraster [") and "%" in shown
    with pytest.raises(scallop_cad.Error):
        slow_job(timeout=1.5)
    assert capsys.readouterr().err == ""


def test_threads():
    thicknesses = [1 + index / 4 for index in range(12)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(tray_volume, thicknesses)) == approx(list(map(derived_tray_volume, thicknesses)))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forks_leave_the_parents_server_alone():
    tray_volume(2)
    servers = children_of(os.getpid())
    with multiprocessing.get_context("fork").Pool(2) as pool:
        answers = pool.map_async(tray_volume, [1, 2, 3, 4])
        assert tray_volume(5) == approx(derived_tray_volume(5))
        assert answers.get(SECONDS_TO_WAIT) == approx(list(map(derived_tray_volume, [1, 2, 3, 4])))
    assert all(map(is_running, servers))


def test_results_and_errors_come_back_from_spawned_processes():
    text = f"""
import multiprocessing
with multiprocessing.get_context("spawn").Pool(1) as pool:
    print(round(pool.apply(scallop_cad.info, [{str(CASES / "box_open.step")!r}]).volume))
    try:
        pool.apply(scallop_cad.info, ["missing.step"])
    except scallop_cad.Error as error:
        print(error.code)"""
    with script(text) as process:
        assert process.communicate(timeout=SECONDS_TO_WAIT)[0] == f"{BLOCK}\nunreadable_input\n"
