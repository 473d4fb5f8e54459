"""Messages over a socket pair between the shell's own processes. One may carry another channel."""

from __future__ import annotations

import os
import pickle
import select
import socket
import struct
from collections import deque
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grshell.shell.messages import Message

_LENGTH = struct.Struct("!Q")
_CHUNK = 1 << 16


class ClosedError(Exception):
    """The process at the other end has gone."""


class Channel:
    def __init__(self, connection: socket.socket) -> None:
        connection.set_inheritable(False)
        self._connection = connection
        self._unread = bytearray()
        self._enclosed: deque[int] = deque()

    @staticmethod
    def pair() -> tuple[Channel, Channel]:
        first, second = socket.socketpair()
        return Channel(first), Channel(second)

    def fileno(self) -> int:
        return self._connection.fileno()

    def send(self, message: Message, enclosed: Channel | None = None) -> None:
        body = pickle.dumps(message)
        data = _LENGTH.pack(len(body)) + body
        try:
            if enclosed:
                data = data[socket.send_fds(self._connection, [data], [enclosed.fileno()]) :]
            if data:
                self._connection.sendall(data)
        except ConnectionError:
            raise ClosedError from None

    def receive(self, seconds: float | None = None) -> Message | None:
        """The next message, or None if nothing comes for so long."""
        while (message := self._take()) is None:
            if not select.select([self], [], [], seconds)[0]:
                return None
            try:
                data, descriptors, _, _ = socket.recv_fds(self._connection, _CHUNK, 4)
            except ConnectionError:
                raise ClosedError from None
            if not data:
                raise ClosedError
            self._unread += data
            self._enclosed += descriptors
        return message

    def take_enclosed(self) -> Channel:
        return Channel(socket.socket(fileno=self._enclosed.popleft()))

    def close(self) -> None:
        while self._enclosed:
            os.close(self._enclosed.pop())
        self._connection.close()

    def _take(self) -> Message | None:
        if len(self._unread) < _LENGTH.size:
            return None
        end = _LENGTH.size + _LENGTH.unpack_from(self._unread)[0]
        if len(self._unread) < end:
            return None
        message: Message = pickle.loads(self._unread[_LENGTH.size : end])
        del self._unread[:end]
        return message
