"""Arguments that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError

TABLE_FORMATS = ("markdown", "latex", "csv")


def add_file(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a grammar, or - for standard input")
    add_encoding(parser)


def add_paths(parser: ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", help="a grammar, a folder of them, or - for standard input")
    add_encoding(parser)


def add_encoding(parser: ArgumentParser) -> None:
    parser.add_argument("--encoding", metavar="NAME", help="read grammars in this encoding")


def add_format(parser: ArgumentParser, *more: str) -> None:
    parser.add_argument("--format", choices=("text", "json", *more), default="text", help="the form of the result")


def add_delivery(parser: ArgumentParser) -> None:
    """For a command that changes a grammar: see `files.deliver`."""
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--write", action="store_true", help="replace the file instead of printing the new one")
    group.add_argument("--diff", action="store_true", help="print only what changes")
    parser.add_argument(
        "--names",
        choices=("auto", "prime", "tail", "number"),
        default="auto",
        help="name new rules E', E_tail or E1; auto: E' for a letter, and stat_after_name for a word",
    )


def count(text: str) -> int:
    """An argument type."""
    if not text.isascii() or not text.isdigit():
        raise ArgumentTypeError(f"`{text}` is not a whole number")
    return int(text)
