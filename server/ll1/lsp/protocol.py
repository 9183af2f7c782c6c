"""pygls's protocol, mended where it departs from the specification or is slow."""

import logging
from concurrent.futures import Future
from typing import Any

from cattrs import Converter
from lsprotocol import converters, types
from pygls.exceptions import JsonRpcException
from pygls.protocol import JsonRPCNotification, JsonRPCRequestMessage, JsonRPCResponseMessage, LanguageServerProtocol
from pygls.protocol.json_rpc import MsgId, RPCMessage

from ll1.grammar.errors import Ll1Error

logger = logging.getLogger(__name__)

# pygls's handlers for these keep a second copy of each text, and leave a future behind at each call.
_OUR_OWN = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_EXECUTE_COMMAND,
)


class StaleError(Ll1Error):
    """The request is about a version of the file that is gone."""


def converter() -> Converter:
    """Leaves the parameters of our own requests as JSON: pygls would make a new class for each object in them."""
    result = converters.get_converter()
    for message in (JsonRPCRequestMessage, JsonRPCNotification):
        result.register_structure_hook(message, lambda data, cls: cls(**{"params": None, **data}))
    result.register_structure_hook(JsonRPCResponseMessage, lambda data, cls: cls(**{"result": None, **data}))
    return result


class Protocol(LanguageServerProtocol):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        for method in _OUR_OWN:
            del self.fm.builtin_features[method]

    @property
    def was_shut_down(self) -> bool:
        return self._shutdown

    def notify_json(self, method: str, params: str) -> None:
        """Send parameters that are JSON already."""
        assert self.writer is not None
        body = f'{{"jsonrpc":"{self.VERSION}","method":"{method}","params":{params}}}'.encode()
        self.writer.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))

    def structure_message(self, data: dict[str, Any]) -> Any:
        is_request = "id" in data and "method" in data
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if is_request:
                self._refuse(data["id"], types.ErrorCodes.InvalidParams, f"wrong parameters for {data['method']}")
            return None

    def handle_message(self, message: RPCMessage | None) -> None:
        if not hasattr(message, "jsonrpc"):
            return
        assert message is not None
        method, msg_id = getattr(message, "method", None), getattr(message, "id", None)
        if method in (None, types.EXIT):
            super().handle_message(message)
        elif self._shutdown or (method == types.INITIALIZE and self._workspace is not None):
            self._refuse(msg_id, types.ErrorCodes.InvalidRequest, f"{method} comes too late")
        elif method != types.INITIALIZE and self._workspace is None:
            self._refuse(msg_id, types.ErrorCodes.ServerNotInitialized, f"{method} comes before initialize")
        elif method == types.CANCEL_REQUEST or method in self.fm.features or method in self.fm.builtin_features:
            super().handle_message(message)
        else:
            self._refuse(msg_id, types.ErrorCodes.MethodNotFound, f"unknown method {method}")

    def _handle_cancel_notification(self, msg_id: MsgId) -> None:
        # One that comes after the answer is normal, and pygls's warning about it would show as an error.
        if msg_id in self._request_futures:
            super()._handle_cancel_notification(msg_id)

    def _send_handler_result(self, future: Future[Any], *, msg_id: MsgId) -> None:
        self._request_futures.pop(msg_id, None)
        if future.cancelled():
            self._refuse(msg_id, types.LSPErrorCodes.RequestCancelled, "cancelled")
        elif (error := future.exception()) is None:
            self._send_data({"jsonrpc": self.VERSION, "id": msg_id, "result": future.result()})
        elif isinstance(error, StaleError):
            self._refuse(msg_id, types.LSPErrorCodes.ContentModified, str(error))
        elif isinstance(error, Ll1Error):
            self._refuse(msg_id, types.LSPErrorCodes.RequestFailed, str(error))
        elif isinstance(error, JsonRpcException):
            self._refuse(msg_id, error.code, error.message)
        else:
            logger.error("a request failed", exc_info=error)
            self._refuse(msg_id, types.ErrorCodes.InternalError, f"internal error: {error!r}")

    def _refuse(self, msg_id: MsgId | None, code: int, message: str) -> None:
        """A notification, which has no id, is just dropped."""
        if msg_id is not None:
            self._send_data({"jsonrpc": self.VERSION, "id": msg_id, "error": {"code": code, "message": message}})
