"""Files that a view is written to. None is ever overwritten."""

import os
from itertools import count
from pathlib import Path

from tpg_tui.disk.files import write_text
from tpg_tui.disk.folders import user_path


def write_export(stem: str, suffix: str, text: str) -> Path:
    """Write a new file in the working folder, or at home if that is closed. Raises FileError."""
    folder = Path(os.curdir) if os.access(os.curdir, os.W_OK) else user_path("~")
    for attempt in count(1):
        path = folder / f"{stem}{f'-{attempt}' if attempt > 1 else ''}{suffix}"
        try:
            if not os.path.lexists(path):
                write_text(path, text, replace=False)
                break
        except FileExistsError:
            continue  # Another program made it just now.
    return Path(os.path.abspath(path))
