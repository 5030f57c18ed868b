"""The `scallop` command of the wheel, which hands over to the program inside the package."""

import os
import signal
import sys

from scallop_cad._program import own_program


def main() -> None:
    program = own_program()
    if program is None:
        sys.exit("scallop: this copy of scallop_cad holds no program; install the wheel")
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execv(program, ["scallop", *sys.argv[1:]])
    except OSError as error:
        sys.exit(f"scallop: cannot start {program}: {error.strerror}")


if __name__ == "__main__":
    main()
