"""`pipe`, with spaCy's error handlers, for a component that works on one Doc at a time."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from spacy.tokens import Doc
from spacy.util import raise_error


class Batched(ABC):
    name: str
    # Taking Docs through one stage at a time keeps that stage's weights in the processor's cache.
    # In a larger batch, the Docs themselves would push them out.
    _max_batch = 64
    _error_handler: Callable = staticmethod(raise_error)

    @abstractmethod
    def __call__(self, doc: Doc) -> Doc: ...

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        stream, size = iter(docs), max(min(batch_size, self._max_batch), 1)
        while batch := list(islice(stream, size)):
            done = []
            for doc in batch:
                try:
                    done.append(self(doc))
                except Exception as error:
                    self._error_handler(self.name, self, [doc], error)
            yield from done

    def set_error_handler(self, error_handler: Callable) -> None:
        self._error_handler = error_handler

    def get_error_handler(self) -> Callable:
        return self._error_handler
