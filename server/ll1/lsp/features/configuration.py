"""Learns who the client is, and follows the user's settings."""

from lsprotocol import types

from ll1.lsp.client import Client
from ll1.lsp.server import Server
from ll1.lsp.settings import read_settings


def register(server: Server) -> None:
    def adopt(section: object) -> None:
        if isinstance(section, dict):
            section = section.get("ll1", section)
        former = server.settings
        server.settings, complaints = read_settings(section)
        for complaint in complaints:
            server.tell(complaint, types.MessageType.Warning)
        if server.settings != former:
            for listener in server.on_settings:
                listener(former)

    async def fetch(otherwise: object = None) -> None:
        asked = types.ConfigurationParams([types.ConfigurationItem(section="ll1")])
        answer = await server.workspace_configuration_async(asked)
        section = answer[0] if answer and answer[0] else otherwise
        if section is not None:
            adopt(section)

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        server.client = Client(params.capabilities, params.initialization_options)
        server.settings, _ = read_settings(params.initialization_options)
        for listener in server.on_initialize:
            listener()

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams) -> None:
        if server.client.has_configuration:
            server.start(fetch())

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change(params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict) and "ll1" in params.settings:
            adopt(params.settings)
        elif server.client.has_configuration:
            server.start(fetch(params.settings or {}))
        elif params.settings is not None:
            adopt(params.settings)
