"""The wheel itself, once it is installed."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import scallop_cad

WHEEL = Path(os.environ["SCALLOP_WHEEL"])
BOX = Path(__file__).resolve().parents[1] / "fixtures" / "shell_cases" / "box_open.step"
PACKAGE = Path(scallop_cad.__file__).parent

# What every manylinux system has.
SYSTEM_LIBRARIES = {"ld-linux", "libc", "libdl", "libgcc_s", "libm", "libpthread", "librt", "libstdc++", "libz"}


def scallop(*words):
    return subprocess.run([Path(sys.prefix, "bin", "scallop"), *words], capture_output=True, text=True, env={})


def test_it_is_small_and_for_any_python():
    assert WHEEL.stat().st_size <= 60e6
    assert re.fullmatch(r"scallop_cad-[\d.]+-py3-none-manylinux_2_\d+_\w+\.whl", WHEEL.name)
    assert PACKAGE.is_relative_to(sys.prefix)
    assert (PACKAGE / "py.typed").is_file() and (PACKAGE.parent / "freecad/scallop/icons/shell.svg").is_file()


@pytest.mark.parametrize("file", ["bin/scallop", "lib/scallop/libScallopFormats.so"])
def test_it_needs_only_the_libraries_of_any_linux(file):
    listing = subprocess.run(["ldd", PACKAGE / "_native" / file], capture_output=True, text=True, check=True).stdout
    found = dict(re.findall(r"(\S+) => (\S+)", listing))
    outside = {name for name, path in found.items() if not Path(path).resolve().is_relative_to(sys.prefix)}
    assert {name.partition(".")[0] for name in outside} <= SYSTEM_LIBRARIES
    assert any(name.startswith("libTKernel") for name in found)


def test_each_bundled_library_has_its_licence():
    with zipfile.ZipFile(WHEEL) as wheel:
        names = wheel.namelist()
        licences = {Path(name).stem: wheel.read(name).decode() for name in names if "/licenses/" in name}
    libraries = {re.match(r"lib([A-Za-z]+)", Path(name).name)[1] for name in names if re.search(r"/lib.*\.so\.", name)}
    assert {"occt" if library.startswith("TK") else library for library in libraries} <= licences.keys()
    assert {"LICENSE", "NOTICE", "boost", "cli11", "eigen3", "json"} <= licences.keys()
    assert "OCCT_LGPL_EXCEPTION" in licences["occt"] and "LESSER GENERAL PUBLIC" in licences["LGPL-2"]
    assert all(f"lib{library}*" in licences["NOTICE"] for library in libraries if not library.startswith("TK"))


@pytest.mark.parametrize("extension", ["step", "iges", "xbf", "brep", "stl"])
def test_the_program_writes_each_format(tmp_path, extension):
    finished = scallop("shell", BOX, "-o", tmp_path / f"tray.{extension}", "-t", "2", "--open", "+z", "--json")
    assert json.loads(finished.stdout)["volume"] == pytest.approx(60 * 40 * 30 - 56 * 36 * 28)
    assert (tmp_path / f"tray.{extension}").stat().st_size > 0


def test_gltf_is_refused_with_the_reason(tmp_path):
    """The wheel's Open CASCADE has no writer for it."""
    finished = scallop("shell", BOX, "-o", tmp_path / "tray.glb", "-t", "2")
    assert finished.returncode == 2 and "glTF" in finished.stderr and list(tmp_path.iterdir()) == []


def test_the_programs_exit_status_comes_through():
    assert scallop("info", "missing.step").returncode == 2
