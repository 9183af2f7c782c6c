"""Turn a yacc, Bison, ANTLR 4 or EBNF grammar into a .ll1 file. What is dropped is listed on standard error."""

from argparse import ArgumentParser, Namespace

from ll1.cli import files, options
from ll1.cli.conversion import add_output, deliver
from ll1.cli.output import note
from ll1.formats.importing import import_grammar
from ll1.formats.notations import IMPORTS, notation_named
from ll1.formats.result import ReadError
from ll1.grammar.errors import Ll1Error


def configure(parser: ArgumentParser) -> None:
    options.add_file(parser)
    parser.add_argument("--from", dest="notation", metavar="|".join(IMPORTS), help="the notation, if not as guessed")
    add_output(parser)


def run(arguments: Namespace) -> int:
    notation = arguments.notation and notation_named(arguments.notation, IMPORTS)
    name = files.name_of(arguments.file)
    decoded = files.read_text(arguments.file, arguments.encoding)
    if decoded.guessed_at is not None:
        note(f"{name}: warning[encoding]: this is not UTF-8, so it is read as {decoded.encoding}")
    try:
        converted = import_grammar(name, decoded.text, notation)
    except ReadError as error:
        note(f"{name}:{error.fault.line}:{error.fault.column}: error[syntax]: {error.fault.message}")
        return 1
    except Ll1Error as error:
        raise Ll1Error(f"{name}: {error}") from None
    deliver(converted, arguments)
    return 0
