"""What `runner/session.ts` calls. Each function answers ("value", ...) or ("error", ...), and raises nothing."""

import ast
import contextlib
import linecache
import os
import sys
import traceback
from collections.abc import Callable

from autosar_data._bridge.lifetime import NO_HOLD
from autosar_data._bridge.values import FUNCTIONS, decode, encode

from .tracebacks import hide_our_frames

_namespace = vars(sys.modules["__main__"])
# Results, until JavaScript has taken over the models in them.
_results: list[object] = []


def _encode_if_possible(value: object) -> object:
    """A script may happen to end in a call whose result has no counterpart, and that is no reason to fail."""
    try:
        return encode(value)
    except (TypeError, RecursionError):
        return None


def _answer(work: Callable[[], object], convert: Callable[[object], object] = encode) -> tuple[object, ...]:
    result = None
    try:
        result = work()
        return "value", convert(result)
    except BaseException as error:
        hide_our_frames(error)
        exit_code = None
        if isinstance(error, SystemExit):
            if error.code is None or error.code == 0:
                return "value", None
            exit_code = int(error.code) if isinstance(error.code, int) else 1
        texts = (type(error).__name__, str(error), "".join(traceback.format_exception(error)))
        return "error", *(text.encode(errors="backslashreplace").decode() for text in texts), exit_code
    finally:
        _results.append(result)
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(AttributeError, OSError, ValueError):
                stream.flush()


def release_result() -> None:
    _results.pop()


def _execute(code: str, filename: str) -> object:
    linecache.cache[filename] = (len(code), None, code.splitlines(keepends=True), filename)
    module = compile(code, filename, "exec", ast.PyCF_ONLY_AST)
    assert isinstance(module, ast.Module)
    last = module.body[-1] if module.body else None
    if not isinstance(last, ast.Expr):
        exec(compile(module, filename, "exec"), _namespace)
        return None
    module.body.pop()
    exec(compile(module, filename, "exec"), _namespace)
    return eval(compile(ast.Expression(last.value), filename, "eval"), _namespace)


def run(code: str, filename: str | None, args: tuple[str, ...]) -> object:
    def work() -> object:
        sys.argv = [filename or "-c", *args]
        folder = os.path.dirname(os.path.abspath(filename)) if filename else ""
        if folder not in sys.path:
            sys.path.insert(1, folder)
        if filename:
            _namespace["__file__"] = filename
        return _execute(code.removeprefix("\ufeff"), filename or "<script>")

    return _answer(work, _encode_if_possible)


def get_variable(name: str) -> object:
    return _answer(lambda: _namespace.get(name))


def set_variable(name: str, value: object) -> object:
    return _answer(lambda: _namespace.__setitem__(name, decode(value, NO_HOLD)))


def call_function(number: int, args: object) -> object:
    return _answer(lambda: FUNCTIONS[number](*decode(args, NO_HOLD)))


def release_function(number: int) -> None:
    del FUNCTIONS[number]
