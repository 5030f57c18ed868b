"""The modelled cases, as a script of the library would state them.

Run as a program, it counts the cases that the library's own call gets right, without override() and with it.
"""

import json
import math
import multiprocessing
import sys
import warnings
from contextlib import nullcontext

import scallop_cad
from library import CASES, NAME, face_at, is_valid, load, own_shell, solids, volume

RELATIVE_ERROR = 5e-4
SECONDS_FOR_EACH = 60

# Neither library can give a face its own thickness, and one case has no derived volume to compare with.
ALL_JOBS = json.loads((CASES / "jobs.json").read_text())
JOBS = [job for job in ALL_JOBS if "face_thickness" not in job and "volume" in job]


def shelled(job):
    (solid,) = solids(load(CASES / job["part"]))
    thickness = job["thickness"] if job["direction"] == "outward" else -job["thickness"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", scallop_cad.ScallopWarning)
        return own_shell(solid, [face_at(solid, *point) for point in job["open"]], thickness)


def _exit_with_verdict(job, overridden):
    try:
        with scallop_cad.override() if overridden else nullcontext():
            result = shelled(job)
        sys.exit(0 if is_valid(result) and math.isclose(volume(result), job["volume"], rel_tol=RELATIVE_ERROR) else 1)
    except Exception:
        sys.exit(1)


def is_right(job, overridden):
    """In a process of its own, as OCCT's algorithm may crash or never end."""
    process = multiprocessing.get_context("fork").Process(target=_exit_with_verdict, args=(job, overridden))
    process.start()
    process.join(SECONDS_FOR_EACH)
    process.kill()
    process.join()
    return process.exitcode == 0


if __name__ == "__main__":
    for overridden in (False, True):
        wrong = [job["name"] for job in JOBS if not is_right(job, overridden)]
        title = f"{NAME} {'with' if overridden else 'without'} override()"
        print(f"{title}: {len(JOBS) - len(wrong)} of {len(JOBS)} right. Wrong: {', '.join(wrong) or 'none'}")
