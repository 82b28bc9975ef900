"""Issues warnings so that a loop of runs shows each once.

Python would show a warning again whenever its figure differs, and it forgets what it has shown each time that pandas
changes the filters for a moment. So repeats are recognised here, by a warning's code and body.
"""

import re
import sys
import warnings
from types import FrameType
from typing import Any

from ._errors import ViscotideWarning

# For each warning and line that has shown it: the call that did, and the circumstances.
_shown: dict[tuple[Any, ...], tuple[object, tuple[Any, ...]]] = {}


def issue(warning: ViscotideWarning, call: object) -> None:
    """Issues a warning from the user's own line, unless an earlier call from there has shown one of its kind."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("viscotide."):
        frame, level = frame.f_back, level + 1
    if _action(warning, frame) in ("default", "module", "once"):
        # The code "output" stands for several matters, which only their words tell apart.
        matter = re.sub(r"\d[\d.e+-]*", "", str(warning)) if warning.code == "output" else ""
        key = (warning.code, warning.body, matter, frame.f_code.co_filename, frame.f_lineno)
        now = _circumstances(frame)
        shower, then = _shown.setdefault(key, (call, now))
        if any(old is not new for old, new in zip(then, now, strict=True)):
            _shown[key] = (call, now)
        elif shower is not call:
            return
    warnings.warn(warning, stacklevel=level)


def _action(warning: ViscotideWarning, frame: FrameType) -> str:
    """Returns what the filters say is to be done with a warning from a frame."""
    module = frame.f_globals.get("__name__", "<string>")
    for action, message, category, place, line in list(warnings.filters):
        if (
            isinstance(warning, category)
            and _matches(message, str(warning))
            and _matches(place, module)
            and line in (0, frame.f_lineno)
        ):
            return action
    return "default"


def _matches(pattern: re.Pattern[str] | str | None, text: str) -> bool:
    return pattern == text if isinstance(pattern, str) else pattern is None or pattern.match(text) is not None


def _circumstances(frame: FrameType) -> tuple[Any, ...]:
    """Returns the objects whose replacement makes a warning new again.

    Each statement at a prompt has new code, IPython drops the registry before each cell, and a block under
    `catch_warnings(record=True)` has its own recorder.
    """
    registry = frame.f_globals.setdefault("__warningregistry__", {})
    return frame.f_code, registry, getattr(warnings, "_showwarnmsg_impl", None)
