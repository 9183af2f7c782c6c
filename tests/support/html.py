"""Reading what the views render."""

import xml.etree.ElementTree as ET
from html.parser import HTMLParser

from ll1.report.views.render import render
from ll1.report.views.request import Request
from ll1.syntax.document import Document
from ll1.syntax.span import Span

_VOID = {"input", "meta"}


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.builder = ET.TreeBuilder()

    def handle_starttag(self, tag, attributes):
        self.builder.start(tag, {name: value or "" for name, value in attributes})
        if tag in _VOID:
            self.builder.end(tag)

    def handle_endtag(self, tag):
        assert self.builder.end(tag).tag == tag

    def handle_data(self, data):
        self.builder.data(data)


def parse(html):
    """Fails unless every element is closed in order."""
    reader = _Reader()
    reader.feed(f"<root>{html}</root>")
    return reader.builder.close()


def view(name, text, /, **options):
    return parse(render(name, Request(Document(text), options)).html)


def text_of(element):
    return " ".join("".join(element.itertext()).split())


def having(root, class_name):
    return [element for element in root.iter() if class_name in element.get("class", "").split()]


def source_of(element, text):
    return Document(text).text_in(Span(*map(int, element.get("data-at").split(","))))
