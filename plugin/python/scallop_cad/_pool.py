"""The servers of this process. One is kept alive between calls, and threads that work at once get one each."""

import atexit
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from scallop_cad._program import find_program
from scallop_cad._server import Server

MOST_IDLE = os.cpu_count() or 1

_lock = threading.RLock()
_all: set[Server] = set()
_idle: list[Server] = []


@contextmanager
def borrowed_server() -> Iterator[Server]:
    """Any exception in the block, as from Ctrl-C, stops the server and so its job."""
    server = _take()
    try:
        yield server
    except BaseException:
        _retire(server)
        raise
    with _lock:
        if len(_idle) < MOST_IDLE:
            _idle.append(server)
            return
    _retire(server)


def _take() -> Server:
    program = find_program()
    with _lock:
        while _idle:
            server = _idle.pop()
            if server.program == program and server.is_alive():
                return server
            _retire(server)
        # Under the lock, so that no fork inherits pipes that it does not know of.
        server = Server(program)
        _all.add(server)
        return server


def _retire(server: Server) -> None:
    server.stop()
    with _lock:
        _all.discard(server)


def _stop_idle() -> None:
    with _lock:
        while _idle:
            _retire(_idle.pop())


def _start_afresh_after_fork() -> None:
    for server in _all:
        server.disown()
    _all.clear()
    _idle.clear()
    _lock.release()


atexit.register(_stop_idle)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_start_afresh_after_fork)
