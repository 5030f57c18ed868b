"""Text that is safe as one word of a request."""

import os

from scallop_cad._errors import bad_type, bad_value


def checked_text(name: str, text: str) -> str:
    if not text or "\0" in text:
        raise bad_value(f"{name} must not be empty, or hold a zero byte")
    return text


def path_word(name: str, path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise bad_type(name, "a file's path", path)
    text = checked_text(name, os.fsdecode(path))
    # Or it might pass for an option, a length or a list.
    return text if text[0] not in "-+.[0123456789" else f"./{text}"
