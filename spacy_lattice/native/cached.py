"""A cached property that is safe to fork with."""

import functools
from typing import TYPE_CHECKING, Any, TypeVar

Value = TypeVar("Value")


class _Unlocked(functools.cached_property[Value]):
    """Before Python 3.12 all instances share one lock, which a forked child can inherit held."""

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is None:
            return self
        return vars(instance).setdefault(self.attrname, self.func(instance))


if not TYPE_CHECKING:
    cached_property = _Unlocked
else:
    from functools import cached_property as cached_property
