"""dbt, in a process that ends when the `episodes` command does.

Run as a script, with the arguments of `dbt parse`. It parses while the command loads the files,
then reads the arguments of `dbt build` from standard input, as a line of JSON. The build gets the
parsed project, so its vars cause no second parse. If the command is killed, that input closes.
"""

import gc
import json
import os
import sys
import threading
from collections.abc import Callable
from queue import SimpleQueue


def listen(orders: SimpleQueue[list[str]]) -> None:
    # Not sys.stdin, whose lock a waiting thread would hold while Python shuts down.
    received = b""
    while more := os.read(0, 65536):
        received += more
        if received.endswith(b"\n"):
            orders.put(json.loads(received))
    os._exit(1)


def run_dbt(before_build: Callable[[], None] = lambda: None) -> None:
    orders: SimpleQueue[list[str]] = SimpleQueue()
    threading.Thread(target=listen, args=[orders], daemon=True).start()
    # dbt makes millions of small objects that live on, and Python would search them for cycles.
    gc.disable()

    from dbt.cli.main import dbtRunner
    from dbt.contracts.graph.manifest import Manifest

    result = dbtRunner().invoke(sys.argv[1:])
    if isinstance(result.result, Manifest):
        gc.freeze()
        gc.set_threshold(200_000)
        gc.enable()
        arguments = orders.get()
        before_build()
        result = dbtRunner(result.result).invoke(arguments)
    gc.freeze()
    sys.exit(0 if result.success else 1)


if __name__ == "__main__":
    run_dbt()
