"""dbt's own command line, in a process that ends when the `episodes` command does.

Run as a script. If the command is killed, its end of our standard input closes.
"""

import gc
import os
import threading
from collections.abc import Callable


def exit_with_parent() -> None:
    os.read(0, 1)
    os._exit(1)


def run_dbt(before: Callable[[], None] = lambda: None) -> None:
    threading.Thread(target=exit_with_parent, daemon=True).start()
    # dbt makes millions of small objects, and Python's default looks for cycles after every 700.
    gc.set_threshold(200_000)
    before()

    from dbt.cli.main import cli

    cli()


if __name__ == "__main__":
    run_dbt()
