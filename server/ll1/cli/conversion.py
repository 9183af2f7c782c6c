"""What `import` and `export` share: where the result goes, and how the notes are listed."""

from argparse import ArgumentParser, Namespace

from ll1.cli import files, options
from ll1.cli.output import note, print_json
from ll1.formats.result import Converted, Note

_MOST_PLACES = 10


def add_output(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="OUT", default=files.STDIN, help="write here instead of printing")
    options.add_format(parser)


def deliver(converted: Converted, arguments: Namespace) -> None:
    source, target = arguments.file, arguments.output
    files.refuse_to_overwrite(source, target)
    if target != files.STDIN or arguments.format == "text":
        files.write(target, converted.text.encode(errors="backslashreplace"))
    if arguments.format == "json":
        notes = [entry._asdict() for entry in converted.notes]
        print_json({"path": source, "format": converted.format, "text": converted.text, "notes": notes})
    else:
        _list_notes(files.name_of(source), converted.notes)


def _list_notes(name: str, notes: list[Note]) -> None:
    """One line for each message, however often it applies."""
    places: dict[str, list[str]] = {}
    for line, column, message in notes:
        places.setdefault(message, []).append(f"{line}:{column}")
    for message, (first, *others) in places.items():
        also = ", ".join(others[:_MOST_PLACES])
        if len(others) > _MOST_PLACES:
            also += f" and {len(others) - _MOST_PLACES:,} more, which `--format json` lists"
        note(f"{name}:{first}: note: {message}" + (f" (also at {also})" if also else ""))
