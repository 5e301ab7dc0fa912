"""Serves the Java program: it calls a script, or reads a file through MNE-Python. HostProcess.java describes the exchange."""

from __future__ import annotations

import json
import os
import queue
import shutil
import signal
import sys
import threading
import traceback
from pathlib import Path
from typing import Any

# Long enough for a script's open files to be closed in order.
EXIT_SECONDS = 1.5


class Connection:
    """Owns the standard streams that the process began with, so that a script cannot disturb them."""

    def __init__(self) -> None:
        self._folder = Path(os.environ.pop("PULSEBENCH_FOLDER"))
        self._token = f"\n{os.environ.pop('PULSEBENCH_TOKEN')}\n".encode()
        self._input, self._output = os.dup(0), os.dup(1)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        self._requests: queue.SimpleQueue[bool] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        while os.read(self._input, 1):
            self._requests.put(True)
        # Pulsebench is gone, or is going. A script that is still at work must not outlive it.
        shutil.rmtree(self._folder, ignore_errors=True)
        self._requests.put(False)
        threading.Event().wait(EXIT_SECONDS)
        os._exit(0)

    def ask(self, reply: dict[str, Any]) -> dict[str, Any]:
        """Send a reply, and return the next request. End the process if there is none."""
        file = self._folder / "reply.json"
        # Some file systems write a file to the disk at once when it is overwritten, but not when it is new.
        file.unlink(missing_ok=True)
        file.write_text(json.dumps(reply))
        os.write(self._output, self._token)
        if not self._requests.get():
            sys.exit(0)
        file = self._folder / "request.json"
        request: dict[str, Any] = json.loads(file.read_bytes())
        file.unlink()
        return request


def explain(failure: BaseException) -> dict[str, Any]:
    """Put an exception into a reply, with the frames that are not ours."""
    if isinstance(failure, ModuleNotFoundError) and failure.name:
        return {"missing": failure.name}
    whole = traceback.TracebackException.from_exception(failure)
    ours = (str(Path(__file__).parent), "<frozen importlib")
    whole.stack[:] = [frame for frame in whole.stack if not frame.filename.startswith(ours)]
    first_line = str(failure).strip().partition("\n")[0]
    return {"error": f"{type(failure).__name__}: {first_line}"[:500], "traceback": "".join(whole.format())[-8000:]}


def answer(request: dict[str, Any], connection: Connection) -> dict[str, Any]:
    """Do what is asked. The imports wait until here, so that a missing module can be reported."""
    from pulsebench.script import RefusalError

    try:
        if request["call"] in ("fit", "apply"):
            from pulsebench._call import call

            return call(request, connection.ask)
        from pulsebench._reader import serve

        return serve(request)
    except RefusalError as refusal:
        return {"refusal": str(refusal)}


def main() -> None:
    """Answer requests until the input ends."""
    # Ctrl-C reaches the whole group of processes, but a recording that it ends is still to be analysed.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.path.insert(0, str(Path(__file__).parents[1]))
    sys.path[:] = [folder for folder in sys.path if Path(folder).resolve() != Path(__file__).resolve().parent]
    sys.dont_write_bytecode = True
    connection = Connection()
    reply: dict[str, Any] = {"ready": True}
    while True:
        request = connection.ask(reply)
        try:
            reply = answer(request, connection)
        except BaseException as failure:  # noqa: BLE001 - a script may raise anything, even SystemExit
            reply = explain(failure)


if __name__ == "__main__":
    main()
