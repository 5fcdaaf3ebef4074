"""Runs a call into the library on a thread of its own.

Parts of the library's work cannot be cut short, and Python answers Ctrl-C only between its own steps. So the
caller's thread just waits, and runs the callbacks. Once it is interrupted it returns at once, and the
cancelled work ends in the background.
"""

import atexit
import os
import queue
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from typing import Any, TypeVar

from . import _core

T = TypeVar("T")

_POLL_SECONDS = 0.1


class _Running:
    """The threads that are inside the library.

    Python ends a daemon thread at exit by unwinding its stack, which aborts the process if C++ is on it.
    So all calls are cancelled and awaited first, and other threads may then start no more.
    """

    def __init__(self) -> None:
        self.forget()
        atexit.register(self._end_all)
        os.register_at_fork(after_in_child=self.forget)

    def forget(self) -> None:
        self._lock = threading.Lock()
        self._cancels: dict[threading.Thread, _core.CancelFlag] = {}
        self._is_exiting = False

    def start(self, work: Callable[[], None], cancel: _core.CancelFlag) -> None:
        with self._lock:
            if self._is_exiting and threading.current_thread() is not threading.main_thread():
                raise SystemExit  # Ends the thread without a word.
            self._cancels = {thread: flag for thread, flag in self._cancels.items() if thread.is_alive()}
            thread = threading.Thread(target=work, name="ptolemaic")
            self._cancels[thread] = cancel
            thread.start()

    def _end_all(self) -> None:
        with self._lock:
            self._is_exiting = True
        for cancel in self._cancels.values():
            cancel.set()
        for thread in self._cancels:
            if thread.is_alive():
                thread.join()


_running = _Running()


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
            _running.start(work, self.cancel)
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
