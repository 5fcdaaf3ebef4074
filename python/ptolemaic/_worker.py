"""Runs a call into the library on a thread of its own.

Parts of the library's work cannot be cut short, and Python answers Ctrl-C only between its own steps. So the
caller's thread just waits, and runs the callbacks. Once it is interrupted it returns at once, and the
cancelled work ends in the background.
"""

import queue
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from typing import Any, TypeVar

from . import _core

T = TypeVar("T")

_POLL_SECONDS = 0.1


class Worker:
    """For one call."""

    def __init__(self) -> None:
        self.cancel = _core.CancelFlag()
        self._errands: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._is_abandoned = False

    def on_callers_thread(self, function: Callable[..., T]) -> Callable[..., T]:
        """Wraps a callback. What it raises comes out of `run` unchanged."""
        def forward(*arguments: Any) -> T:
            reply: queue.SimpleQueue[T] = queue.SimpleQueue()
            self._errands.put(lambda: reply.put(function(*arguments)))
            while not self._is_abandoned:
                try:
                    return reply.get(timeout=_POLL_SECONDS)
                except queue.Empty:
                    continue
            raise CancelledError

        return forward

    def run(self, call: Callable[[], T]) -> T:
        outcome: Future[T] = Future()

        def work() -> None:
            try:
                outcome.set_result(call())
            except BaseException as error:
                outcome.set_exception(error)
            self._errands.put(lambda: None)

        try:
            threading.Thread(target=work, name="ptolemaic").start()
            while not outcome.done():
                try:
                    errand = self._errands.get(timeout=_POLL_SECONDS)
                except queue.Empty:
                    continue
                errand()
        finally:
            self._is_abandoned = True
            self.cancel.set()
        return outcome.result()


def interruptibly(call: Callable[[], T]) -> T:
    return Worker().run(call)
