"""A kernel for marking, which survives cells that hang or kill it."""

import ast
import subprocess
import time
from pathlib import Path
from queue import Empty
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

# IPython's own exit() would shut the kernel down a moment later, and the next cell get the blame.
_PRELUDE = "from sys import exit, exit as quit"


class CellFailure(Exception):
    """A cell raised an exception, ran too long or killed the kernel."""


class Kernel:
    """Runs in this environment, whatever kernel a notebook names."""

    def __init__(self, folder: Path, seconds: float) -> None:
        self._folder, self._seconds = folder, seconds
        self._survived = [_PRELUDE]
        self._start()

    def _start(self) -> None:
        specs = KernelSpecManager(kernel_dirs=[])  # leaves only the kernel of sys.executable
        self._manager = KernelManager(kernel_name="python3", kernel_spec_manager=specs)
        self._manager.start_kernel(
            cwd=str(self._folder), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        self._client = self._manager.blocking_client()
        self._client.start_channels(iopub=True, stdin=False, hb=False)
        self._client.wait_for_ready(timeout=120)
        for code in self._survived:
            self._reply(code, {})

    def close(self) -> None:
        self._client.stop_channels()
        self._manager.shutdown_kernel(now=True)

    def run(self, code: str) -> None:
        reply = self._attempt(code, {})
        self._survived.append(code)
        if reply["status"] != "ok":
            raise CellFailure(_raised(reply))

    def evaluate(self, expression: str) -> str:
        """The value of an expression that gives a string."""
        value = self._attempt("", {"value": expression})["user_expressions"]["value"]
        if value["status"] != "ok":
            raise CellFailure(_raised(value))
        return str(ast.literal_eval(value["data"]["text/plain"]))

    def _attempt(self, code: str, expressions: dict[str, str]) -> dict[str, Any]:
        """If the kernel is lost, start another and replay the cells that it survived."""
        try:
            return self._reply(code, expressions)
        except CellFailure:
            self.close()
            self._start()
            raise

    def _reply(self, code: str, expressions: dict[str, str]) -> dict[str, Any]:
        request = self._client.execute(
            code,
            store_history=False,
            user_expressions=expressions,
            allow_stdin=False,
            stop_on_error=False,
        )
        deadline = time.monotonic() + self._seconds
        while self._manager.is_alive():
            if time.monotonic() > deadline:
                raise CellFailure(f"was still running after {self._seconds:g} seconds")
            try:
                reply = self._client.get_shell_msg(timeout=0.2)
            except Empty:
                continue
            if reply["parent_header"].get("msg_id") == request:
                return dict(reply["content"])
        raise CellFailure("killed the kernel")


def _raised(reply: dict[str, Any]) -> str:
    return f"raised {reply.get('ename')}: {str(reply.get('evalue'))[:300]}".removesuffix(": ")
