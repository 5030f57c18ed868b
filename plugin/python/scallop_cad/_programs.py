"""G-code on its way to and from the program, and the stock that it is cut from."""

import os
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import Any, TypeVar

from scallop_cad._errors import bad_type, bad_value
from scallop_cad._hosts import is_shape, model_of
from scallop_cad._job import Job, job_of
from scallop_cad._options import strings_of
from scallop_cad._results import Program, result_of
from scallop_cad._server import Message
from scallop_cad._types import FilePath
from scallop_cad._words import path_word

GCODE_EXTENSIONS = (".ngc", ".nc", ".gcode")

ProgramT = TypeVar("ProgramT", bound=Program)


def plan(kind: type[ProgramT], command: str, keywords: dict[str, Any]) -> ProgramT:
    with job_of(command, keywords) as job:
        hand_over_stock(job)
        output = job.folder / "program.ngc" if job.output is None else job.output
        answer = job.run(output)
        is_gcode = os.fsdecode(output).lower().endswith(GCODE_EXTENSIONS)
        texts = [file.read_text(encoding="utf-8") for file in _files_of(answer, Path(output))] if is_gcode else []
        if "files" in answer and job.output is None:
            answer["files"] = []
        gcode = texts[0] if len(texts) == 1 else None
        steps = _steps_of(texts, answer["operations"]) if len(texts) > 1 else []
        return result_of(kind, job, answer, gcode=gcode, steps=steps, tools=strings_of("tool", job.options["tool"]))


def file_of(program: Program | FilePath, spare: Path) -> FilePath:
    """The path of a program, which is written to `spare` if it has none."""
    if not isinstance(program, Program):
        return program
    if program.steps:
        raise bad_value("this is a program for each tool; give one of its steps, with the earlier ones as `after`")
    if program.gcode is None:
        raise bad_value("the program was not written as G-code")
    spare.write_text(program.gcode, encoding="utf-8")
    return spare


def hand_over_stock(job: Job) -> None:
    """Turns a shape in `stock`, and the Programs in `after`, into files."""
    if is_shape(stock := job.options.get("stock")):
        folder = job.folder / "stock"
        folder.mkdir()
        job.options["stock"] = model_of(stock).file_in(folder)
    if (after := job.options.get("after")) is not None:
        earlier = enumerate(_earlier_programs(after))
        job.options["after"] = [_text_of(item, job.folder / f"earlier-{index}.ngc") for index, item in earlier]


def _files_of(answer: Message, output: Path) -> list[Path]:
    """The names in the answer have lost any bytes that are not UTF-8, so only their labels are taken from it."""
    if len(answer.get("files", [])) < 2:
        return [output]
    labels = ("-".join(Path(name).stem.split("-")[-2:]) for name in answer["files"])
    return [output.with_stem(f"{output.stem}-{label}") for label in labels]


def _steps_of(texts: list[str], operations: list[Message]) -> list[Program]:
    turns = groupby((operation["number"], operation["tool"]) for operation in operations)
    return [Program(gcode=text, tools=[tool], steps=[]) for text, ((_, tool), _) in zip(texts, turns, strict=True)]


def _earlier_programs(after: Any) -> list[Any]:
    if isinstance(after, Program):
        return after.steps or [after]
    if isinstance(after, str):
        return [after]
    if isinstance(after, os.PathLike) or not isinstance(after, Iterable):
        raise bad_type("after", 'a Program, a pair such as ("rough.ngc", "flat:10"), or a list of these', after)
    items = list(after)
    # The command line's own text, such as "rough.ngc=flat:10", names a tool. A path does not.
    if (
        len(items) == 2
        and isinstance(items[0], str | os.PathLike)
        and ":" not in os.fsdecode(items[0]).partition("=")[2]
    ):
        return [items]
    return [program for item in items for program in _earlier_programs(item)]


def _text_of(earlier: Any, spare: Path) -> str:
    if isinstance(earlier, str):
        return earlier
    program, tools = (earlier, earlier.tools) if isinstance(earlier, Program) else earlier
    return path_word("after", file_of(program, spare)) + "=" + "+".join(strings_of("the tool in after", tools))
