"""Prints what expressions give or raise, so that two runs can be compared."""

import re
import sys


def show(expressions):
    """Takes one on each line, and evaluates them among the caller's variables."""
    caller = sys._getframe(1)
    for expression in filter(None, map(str.strip, expressions.splitlines())):
        try:
            result = repr(eval(expression, caller.f_globals | caller.f_locals))
        except Exception as error:
            result = f"{type(error).__name__}: {error} {getattr(error, '__notes__', '')}"
        # The reference prints addresses.
        print(expression, "=>", re.sub(r" 0x[0-9a-f]+,", ",", result))
