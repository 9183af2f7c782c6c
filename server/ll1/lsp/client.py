"""What the client can do, by name."""

from typing import Any

from lsprotocol import types


class Client:
    def __init__(self, capabilities: types.ClientCapabilities, options: object = None) -> None:
        self._capabilities = capabilities
        self.wants_status = isinstance(options, dict) and options.get("status") is True
        """Whether it shows `ll1/status`, as our own extension does."""
        self.markdown_hovers = (self.can("text_document.hover.content_format") or ["plaintext"])[0] == "markdown"
        self.action_literals = bool(self.can("text_document.code_action.code_action_literal_support"))
        self.resolves_edits = "edit" in (self.can("text_document.code_action.resolve_support.properties") or ())
        self.applies_edits = bool(self.can("workspace.apply_edit"))
        self.versioned_edits = bool(self.can("workspace.workspace_edit.document_changes"))
        self.has_configuration = bool(self.can("workspace.configuration"))
        self.shows_progress = bool(self.can("window.work_done_progress"))
        self.can_pull_diagnostics = self.can("text_document.diagnostic") is not None
        self.refreshes_diagnostics = bool(self.can("workspace.diagnostics.refresh_support"))
        self.related_information = bool(self._for_diagnostics("related_information"))
        self.code_descriptions = bool(self._for_diagnostics("code_description_support"))
        self.diagnostic_tags = bool(self._for_diagnostics("tag_support"))
        self.diagnostic_data = bool(self._for_diagnostics("data_support"))

    def can(self, path: str) -> Any:
        """A capability by its dotted path; None if the client leaves it out."""
        value: Any = self._capabilities
        for name in path.split("."):
            value = getattr(value, name, None)
        return value

    def _for_diagnostics(self, name: str) -> Any:
        return self.can(f"text_document.publish_diagnostics.{name}") or self.can(f"text_document.diagnostic.{name}")
