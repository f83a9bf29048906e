"""The works' drawings. A drawer takes what `calc` computed and returns a Canvas; it calculates nothing."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import get_type_hints

from calc.work import Drawer


def by_subject(*drawers: Drawer) -> dict[type, Drawer]:
    """Index drawers by the class that their one argument is annotated with."""
    return {next(iter(get_type_hints(drawer).values())): drawer for drawer in drawers}


@dataclass(frozen=True)
class WhenNeeded(Mapping[type, Drawer]):
    """Drawers that `load` imports when something is drawn, so that solving alone does not wait for them."""

    load: Callable[[], Mapping[type, Drawer]]

    def __getitem__(self, subject: type) -> Drawer:
        return self.load()[subject]

    def __iter__(self) -> Iterator[type]:
        return iter(self.load())

    def __len__(self) -> int:
        return len(self.load())
