"""Print a parsing table, with its conflicts marked."""

import sys
from argparse import ArgumentParser, Namespace

from ll1.cli import files, options
from ll1.cli.output import print_lines
from ll1.report.grid import grid_lines
from ll1.report.ll1_table import ll1_grid, ll1_json


def configure(parser: ArgumentParser) -> None:
    options.add_file(parser)
    parser.add_argument("--method", choices=("ll1",), default="ll1", help="the kind of table")
    options.add_format(parser, *options.TABLE_FORMATS)


def run(arguments: Namespace) -> int:
    grammar = files.load(arguments.file, arguments.encoding).document.grammar
    if arguments.format == "json":
        sys.stdout.writelines(ll1_json(grammar))
        print()
    else:
        print_lines(grid_lines(ll1_grid(grammar), arguments.format))
    return 0
