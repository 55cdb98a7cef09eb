"""The one way from another thread to a widget."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from textual.message_pump import MessagePump


def for_any_thread(node: MessagePump, callback: Callable[..., object]) -> Callable[..., None]:
    """Return a function that queues a callback on a node, or does nothing once that has closed.

    Textual's `post_message` fails in another thread if the app closes while it runs.
    """
    loop = asyncio.get_running_loop()

    def call(*arguments: object) -> None:
        with suppress(RuntimeError):  # The loop has closed.
            loop.call_soon_threadsafe(node.call_later, callback, *arguments)

    return call
