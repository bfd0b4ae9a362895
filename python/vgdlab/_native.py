"""The C library through ctypes, which lets go of the GIL for each call. The headers are in python/native."""

import ctypes
import warnings
import weakref
from collections.abc import Callable
from ctypes import c_bool, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import Any

MAX_TICKS = 2001
TRACK_APPLIED, TRACK_EVERY_EVENT = 1, 2
_WARNING, _BAD_INPUT = 0, 1


class Error(RuntimeError):
    """A failure of the library, with its messages."""


class InputError(Error, ValueError):
    """A file or an argument is wrong. The message names the file, the line and the cause."""


class InputWarning(UserWarning):
    """Something in a file is probably a mistake, but the game plays."""


class Status(ctypes.Structure):
    _fields_ = [
        ("snapshot", c_void_p),
        ("size", c_size_t),
        ("score", c_int64),
        ("result", c_int),
        ("has_problems", c_bool),
    ]


class SpriteView(ctypes.Structure):
    _fields_ = [
        *((name, c_int) for name in ("type", "x", "y", "width", "height")),
        ("facing_x", c_double),
        ("facing_y", c_double),
        ("health", c_int),
        ("is_player", c_bool),
        ("id", c_uint32),
    ]


class Plan(ctypes.Structure):
    _fields_ = [
        ("levels", c_void_p),
        *((name, c_int) for name in ("level_count", "count", "threads", "width", "height", "cell")),
        ("max_ticks", c_int),
        ("tracking", c_int),
        ("with_facing", c_bool),
        ("restarts", c_bool),
        ("win_reward", c_double),
        ("loss_reward", c_double),
        *((name, c_void_p) for name in ("rewards", "numbers", "flags")),
    ]


SpriteVisitor = ctypes.CFUNCTYPE(None, c_void_p, ctypes.POINTER(SpriteView))

# The result, and then the arguments: nothing, bool, int, long, double, string or pointer.
_TYPES = {"-": None, "b": c_bool, "i": c_int, "l": c_int64, "d": c_double, "s": c_char_p, "p": c_void_p}
_FUNCTIONS = {
    "vg_errors_new": "p",
    "vg_errors_free": "- p",
    "vg_errors_count": "i p",
    "vg_errors_severity": "i pi",
    "vg_errors_text": "s pi",
    "vg_game_load": "p ssp",
    "vg_game_free": "- p",
    "vg_game_type_count": "i p",
    "vg_game_type_name": "s pi",
    "vg_game_mechanic_count": "i p",
    "vg_game_mechanic_name": "s pi",
    "vg_level_load": "p psp",
    "vg_level_parse": "p pssp",
    "vg_level_free": "- p",
    "vg_level_width": "i p",
    "vg_level_height": "i p",
    "vg_level_block_size": "i p",
    "vg_state_new": "p pl",
    "vg_state_free": "- p",
    "vg_state_reset": "b ppl",
    "vg_state_restore": "b ppp",
    "vg_state_reseed": "- pl",
    "vg_state_track": "- pi",
    "vg_state_check": "b pp",
    "vg_state_actions": "i pp",
    "vg_state_count": "i pi",
    "vg_state_resource": "i pi",
    "vg_state_hash": "l p",
    "vg_state_sprites": "- pipp",
    "vg_builtin_agent_count": "i",
    "vg_builtin_agent_name": "s i",
    "vgpy_version": "s",
    "vgpy_free": "- p",
    "vgpy_game_texts": "p pp",
    "vgpy_game_restore": "p ssssp",
    "vgpy_level_text": "p pp",
    "vgpy_run_folder": "p sp",
    "vgpy_report": "- pp",
    "vgpy_advance": "i ppppip",
    "vgpy_has_triggered": "b pi",
    "vgpy_draw_planes": "b piibp",
    "vgpy_painter_new": "p pip",
    "vgpy_painter_free": "- p",
    "vgpy_paint": "b ppiip",
    "vgpy_read_actions": "i psppp",
    "vgpy_trace": "p plpiisbp",
    "vgpy_write_actions": "b plpisp",
    "vgpy_episode_new": "p splldissp",
    "vgpy_episode_free": "- p",
    "vgpy_episode_step": "i pp",
    "vgpy_episode_forfeit": "s p",
    "vgpy_batch_new": "p pp",
    "vgpy_batch_free": "- p",
    "vgpy_batch_stream": "p pi",
    "vgpy_batch_reset": "b pppp",
    "vgpy_batch_step": "b pppp",
    "vgpy_batch_actions": "p pi",
    "vgpy_batch_resume": "b pipp",
}

lib = ctypes.CDLL(str(Path(__file__).with_name("libvgdlab_python.so")))
for _name, _signature in _FUNCTIONS.items():
    getattr(lib, _name).restype = _TYPES[_signature[0]]
    getattr(lib, _name).argtypes = [_TYPES[letter] for letter in _signature[2:]]

VERSION: str = lib.vgpy_version().decode()


class Handle:
    """Owns a pointer, and keeps alive what that depends on until it has been freed."""

    def __init__(self, pointer: int | None, free: Callable[[int], None], *depends_on: object) -> None:
        if not pointer:
            raise MemoryError
        self._as_parameter_ = pointer
        weakref.finalize(self, _release, free, pointer, depends_on).atexit = False


def _release(free: Callable[[int], None], pointer: int, _depends_on: object) -> None:
    free(pointer)


def call(function: Callable[..., Any], *arguments: object) -> Any:
    """Calls a function whose last argument is a list of problems, and raises or warns of those."""
    errors = lib.vg_errors_new()
    if not errors:
        raise MemoryError
    try:
        result = function(*arguments, errors)
        problems = [
            (
                lib.vg_errors_severity(errors, index),
                lib.vg_errors_text(errors, index).decode(errors="replace"),
            )
            for index in range(lib.vg_errors_count(errors))
        ]
    finally:
        lib.vg_errors_free(errors)
    if any(severity != _WARNING for severity, _ in problems):
        kind = InputError if any(severity == _BAD_INPUT for severity, _ in problems) else Error
        raise kind("\n".join(text for _, text in problems))
    for _, text in problems:
        warnings.warn(text, InputWarning, stacklevel=3)
    return result


def call_for_text(function: Callable[..., Any], *arguments: object) -> str:
    """The same, for a function that hands over a string."""
    pointer = call(function, *arguments)
    try:
        return ctypes.string_at(pointer).decode(errors="surrogateescape")
    finally:
        lib.vgpy_free(pointer)


def encoded(text: str | None) -> bytes | None:
    if text is not None and "\0" in text:
        raise InputError("a name or a text holds a NUL character")
    return None if text is None else text.encode(errors="surrogateescape")
