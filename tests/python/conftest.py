"""The tests run with one library, which SCALLOP_TEST_LIBRARY names, as the two need different versions of OCP."""

import pytest

from library import NAME, box

collect_ignore = ["test_build123d.py" if NAME == "cadquery" else "test_cadquery.py"]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def block():
    """From 0,0,0 to 60,40,30."""
    return box(60, 40, 30)
