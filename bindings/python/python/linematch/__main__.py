"""The `linematch` command."""

import signal
import sys

from . import _core


def main() -> int:
    """Run the command that the process's arguments name, and return its exit code."""
    # Python's handler would only take note of Ctrl-C, until the command had finished.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # -P keeps a folder named linematch in the working directory from being imported.
    launcher = [sys.executable, "-P", "-m", "linematch"]
    return _core.run_command(launcher, ["linematch", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
