"""One call of an operation: the part goes out, the program works, and its answer comes back in the caller's terms."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from scallop_cad._errors import ArgumentError, Error, bad_type, bad_value, warn
from scallop_cad._hosts import model_of
from scallop_cad._numbering import Numbering
from scallop_cad._options import settled, words_of
from scallop_cad._pool import borrowed_server
from scallop_cad._progress import shown
from scallop_cad._server import Message, ServerGoneError
from scallop_cad._words import path_word

# The program waits for each file to reach its disk, which costs nothing in memory.
MEMORY_FOLDER = Path("/dev/shm")
LEAST_FREE_BYTES = 1 << 30
# Healing can reorder the faces when it sews, and again when it repairs.
MOST_HEALINGS = 2
FILE_OPTIONS = ("encoding", "input_unit")
REQUIRED_OPTIONS = ("thickness", "distance", "tool", "plane")


class Job:
    def __init__(self, command: str, keywords: Mapping[str, Any], folder: Path) -> None:
        """`keywords` are all the arguments of the public function. `folder` is for files in passing."""
        self.command = command
        self.folder = folder
        self.options: dict[str, Any] = {name: settled(value) for name, value in keywords.items() if name != "part"}
        self.output = self.options.pop("output", None)
        self._progress = self.options.pop("progress")
        self.model = model_of(keywords["part"])
        self.numbering = Numbering(self.model)
        self.warnings: list[str] = []
        for name in REQUIRED_OPTIONS:
            if self.options.get(name, "") is None:
                raise bad_type(name, "given", None)
        if not self.model.is_file:
            self._adapt_options_to_shape()

    def _adapt_options_to_shape(self) -> None:
        for name in FILE_OPTIONS:
            if self.options[name] is not None:
                raise bad_value(f"{name} is for a file, and not for a shape")
        # Stating the unit keeps the program from doubting a very small or very large part.
        self.options["input_unit"] = "mm"
        chosen = "open" if "open" in self.options else "faces"
        if self.model.selected_faces and self.options.get(chosen, "") is None:
            self.options[chosen] = self.model.selected_faces

    def run(self, output: object = None, after_part: Sequence[str] = ()) -> Message:
        """Gives the program's JSON, or raises its failure."""
        files = [*after_part] if output is None else [*after_part, "--output=" + self._output_word(output)]
        part = self.model.file_in(self.folder)
        for healing in range(MOST_HEALINGS + 1):
            healed = "" if self.model.is_file else str(self.folder / f"healed-{healing}.bbrep")
            answer = self._ask([_working_folder(), healed, self.command, part, *files])
            self.warnings += answer.pop("warnings")
            if "face_origins" not in answer:
                break
            self.numbering.follow(answer.pop("face_origins"))
            part = healed
        for warning in self.warnings:
            warn(warning)
        if "error" in answer:
            raise self._error(answer)
        return answer

    @staticmethod
    def _output_word(output: object) -> str:
        word = path_word("output", output)
        if word.endswith("/") or Path(word).is_dir():
            raise bad_value(f"output must be a file, and {word} is a folder")
        return word

    def _ask(self, words: Sequence[str]) -> Message:
        # Ctrl-C ends an idle server too, perhaps just as it is taken.
        with suppress(ServerGoneError):
            return self._ask_once(words)
        return self._ask_once(words)

    def _ask_once(self, words: Sequence[str]) -> Message:
        # Apart from the job, so that a bad argument does not cost the server its life.
        with borrowed_server() as server:
            kinds = server.option_kinds(self.command)
        options = words_of(self.options, kinds, self.numbering)
        with shown(self._progress, self.command) as on_progress, borrowed_server() as server:
            return server.ask([*words, *options], on_progress)

    def _error(self, answer: Message) -> Error:
        failure = answer.pop("error")
        faces = failure.get("faces", [])
        kind = ArgumentError if failure["code"] == "invalid_argument" else Error
        point = tuple(failure["point"]) if "point" in failure else None
        numbers = self.numbering.originals(faces)
        return kind(failure["message"], failure["code"], numbers, self.numbering.faces(faces), point, answer)


@contextmanager
def job_of(command: str, keywords: Mapping[str, Any]) -> Iterator[Job]:
    folder = Path(tempfile.mkdtemp(prefix="scallop-", dir=_scratch_place())).absolute()
    try:
        yield Job(command, keywords, folder)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _scratch_place() -> Path | None:
    """None is the system's choice."""
    if "TMPDIR" in os.environ or not os.access(MEMORY_FOLDER, os.W_OK):
        return None
    return MEMORY_FOLDER if shutil.disk_usage(MEMORY_FOLDER).free >= LEAST_FREE_BYTES else None


def _working_folder() -> str:
    try:
        return str(Path.cwd())
    except FileNotFoundError:
        raise Error("the working folder no longer exists", "unreadable_input") from None
