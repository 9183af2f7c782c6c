"""How big an automaton may grow. Even an LR(0) automaton can be exponential in its grammar."""

from ll1.grammar.errors import LimitError

SPARE_STATES = 50_000
"""The default budget is this, and one more for each item, so that length alone never stops a grammar."""

_SPARE_STEPS = 4_000_000
_STEPS_PER_STATE = 20


class Budget:
    """Few states can still have too many items and transitions, so those are counted too, as steps."""

    def __init__(self, what: str, states: int) -> None:
        self._what = what
        self.states = states
        self.steps = _SPARE_STEPS + _STEPS_PER_STATE * states
        self.spent = 0

    def spend(self, steps: int, states: int = 0) -> None:
        """Count more steps, with this many states found so far."""
        self.spent += steps
        if states > self.states:
            raise LimitError(f"{self._what} has more than {self.states:,} states")
        if self.spent > self.steps:
            raise LimitError(
                f"{self._what} has more than the {self.steps:,} items and transitions"
                f" that a budget of {self.states:,} states allows"
            )
