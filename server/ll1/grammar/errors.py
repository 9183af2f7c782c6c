"""The failures that are reported to the user in one line."""


class Ll1Error(Exception):
    """The message names the cause and is fit to show as it is."""


class LimitError(Ll1Error):
    """An input or a construction is past a limit or a budget."""


class NotApplicableError(Ll1Error):
    """The grammar does not allow what was asked for: a rewrite with nothing to do, a parser despite conflicts."""
