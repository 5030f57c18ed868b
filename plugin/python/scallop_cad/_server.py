"""One `scallop --serve` process, which does one job at a time. docs/architecture.md has the protocol."""

import contextlib
import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from scallop_cad._errors import Error

PROTOCOL = 1
# For a job that is putting its file in place, which it is left to finish.
SECONDS_TO_STOP = 10

Message = dict[str, Any]


class ServerGoneError(Error):
    """The server ended before it accepted the request, so another can be asked."""


class Server:
    def __init__(self, program: Path) -> None:
        self.program = program
        self._commands: dict[str, dict[str, str]] = {}
        self._received = b""
        self._log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 - it lives as long as the process
        # Otherwise each job, which is a fork of the server, would look up OCCT's functions anew.
        environment = {**os.environ, "LD_BIND_NOW": "1"}
        try:
            # It stays in the caller's process group, so that Ctrl-C reaches the jobs of all threads.
            self._process = subprocess.Popen(
                [program, "--serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                bufsize=0,
                env=environment,
            )
        except OSError as error:
            self._log.close()
            raise Error(f"cannot start {program}: {error.strerror}") from error
        assert self._process.stdin and self._process.stdout
        self._requests, self._messages = self._process.stdin, self._process.stdout

    def option_kinds(self, command: str) -> dict[str, str]:
        """The command's options, each with the kind of value that it takes."""
        self._await_greeting()
        if command not in self._commands:
            raise Error(f"{self.program} is older than scallop_cad, and has no command {command}")
        return self._commands[command]

    def ask(self, words: Sequence[str], on_progress: Callable[[float, str], object]) -> Message:
        """Runs one job, and gives its JSON. After an exception, the server is fit only to be stopped."""
        self._await_greeting()
        request = memoryview(b"".join(os.fsencode(word) + b"\0" for word in [str(len(words)), *words]))
        with contextlib.suppress(BrokenPipeError):
            while request:
                request = request[self._requests.write(request) :]
        if self._receive() is None:
            raise ServerGoneError(f"the scallop program has ended{self._last_words()}")
        while message := self._receive():
            if "answer" in message:
                answer: Message = message["answer"]
                return answer
            on_progress(message["progress"], message["stage"])
        raise Error(f"the scallop program was killed during the job{self._last_words()}")

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def stop(self) -> None:
        """Ends the process and its job, and waits for both."""
        self._requests.close()
        self._process.terminate()
        try:
            self._process.wait(SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self.disown()

    def disown(self) -> None:
        """Lets go of the process without ending it, as the child of a fork must."""
        for file in (self._requests, self._messages, self._log):
            file.close()
        # Finds that the process is no child of this one, so that Popen does not warn that it still runs.
        self._process.poll()

    def _await_greeting(self) -> None:
        if self._commands:
            return
        greeting = self._receive()
        if greeting is None or greeting.get("protocol") != PROTOCOL:
            raise Error(f"{self.program} does not start, or does not suit this scallop_cad{self._last_words()}")
        self._commands = greeting["commands"]

    def _receive(self) -> Message | None:
        """The pipe has no buffer of Python's, whose lock a fork could leave held."""
        pieces = [self._received]
        while b"\n" not in pieces[-1]:
            pieces.append(self._messages.read(1 << 16))
            if not pieces[-1]:
                return None
        line, _, self._received = b"".join(pieces).partition(b"\n")
        try:
            message: Message = json.loads(line)
        except ValueError:
            return None
        return message

    def _last_words(self) -> str:
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return f": {lines[-1]}" if lines else ""
