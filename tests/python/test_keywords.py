"""The functions keep up with the program, whose help is the reference."""

import inspect
import re
import subprocess
import typing

import pytest

import scallop_cad
from scallop_cad._program import find_program

# A script has its own loops, and gets its answers as objects.
NOT_FOR_PYTHON = {"help", "json", "jobs", "format", "skip_finished", "face_map"}
ONLY_IN_PYTHON = {"part", "program", "report", "progress"}


def program_says(*words):
    return subprocess.run([find_program(), *words], capture_output=True, text=True, check=True).stdout


COMMANDS = re.findall(r"^  (\w+) ", program_says("--help").partition("Subcommands:")[2].partition("\n\n")[0], re.M)


def choices_of(hint):
    if typing.get_origin(hint) is typing.Literal:
        return set(typing.get_args(hint))
    return set().union(*map(choices_of, typing.get_args(hint)))


def test_the_commands_were_found_and_the_versions_agree():
    assert {"shell", "verify"} <= set(COMMANDS)
    assert program_says("--version").split()[1] == scallop_cad.__version__


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_has_a_typed_and_documented_keyword(command):
    assert command in scallop_cad.__all__
    function = getattr(scallop_cad, command)
    keywords, hints = inspect.signature(function).parameters, typing.get_type_hints(function)
    listed = re.findall(r"^  (?:-\w,)?--([\w-]+) ?(\S*)", program_says(command, "--help"), re.M)
    options = {name.replace("-", "_"): values for name, values in listed}
    assert keywords.keys() - ONLY_IN_PYTHON == options.keys() - NOT_FOR_PYTHON
    for name in keywords:
        assert name in hints and f"\n    {name}: " in function.__doc__
        if re.fullmatch(r"[a-z]+(\|[a-z]+)+", options.get(name, "")):
            assert choices_of(hints[name]) >= set(options[name].split("|"))
