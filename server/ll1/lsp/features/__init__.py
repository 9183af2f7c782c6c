"""One module for each feature, each with a `register(server)`."""

from ll1.lsp.features import configuration, diagnostics, sync
from ll1.lsp.server import Server

FEATURES = (
    sync,
    configuration,
    diagnostics,
)


def register_all(server: Server) -> None:
    for feature in FEATURES:
        feature.register(server)
