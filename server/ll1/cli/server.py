"""Run the language server on standard input and output."""

from argparse import SUPPRESS, ArgumentParser, Namespace


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="the default and only transport")
    # VS Code's client adds this. The same number comes with `initialize`.
    parser.add_argument("--clientProcessId", help=SUPPRESS)


def run(arguments: Namespace) -> int:
    from ll1.lsp.stdio import serve

    serve()
