"""Write a recursive-descent parser for the grammar, with its scanner, as one file of Python or C."""

import os
from argparse import ArgumentParser, Namespace

from ll1.cli import files, options
from ll1.generate.source import parser_source
from ll1.grammar.errors import Ll1Error


def configure(parser: ArgumentParser) -> None:
    options.add_file(parser)
    parser.add_argument("--lang", choices=("python", "c"), required=True, help="the language of the parser")
    parser.add_argument("-o", "--output", metavar="OUT", default=files.STDIN, help="write here, not to standard output")
    parser.add_argument(
        "--tree",
        choices=("parse", "syntax"),
        default="parse",
        help="what the parser builds: a node for every rule, or a shorter tree with operators grouped to the left",
    )


def run(arguments: Namespace) -> int:
    source = files.load(arguments.file, arguments.encoding)
    paths = source.path, arguments.output
    if files.STDIN not in paths and os.path.exists(arguments.output) and os.path.samefile(*paths):
        raise Ll1Error(f"{arguments.output} is the grammar itself: name another file for the parser")
    files.write(arguments.output, parser_source(source.document.grammar, arguments.lang, arguments.tree).encode())
    return 0
