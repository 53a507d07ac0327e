"""Makes Pyodide behave like the `python` that a script expects."""
