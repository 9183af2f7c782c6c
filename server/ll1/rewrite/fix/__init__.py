"""The search for a small LL(1) grammar with the same language."""

from ll1.rewrite.fix.search import Fixed, make_ll1

__all__ = ["Fixed", "make_ll1"]
