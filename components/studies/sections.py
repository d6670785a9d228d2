"""What the sections of a study's page are made from."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any, TypeAlias

from pipefriction.components.figures.errors import ErrorScale
from pipefriction.components.figures.series import Look
from pipefriction.reports.studies.sentences import name_of, tally
from pipefriction.reports.studies.tables import table_text
from pipefriction.reports.translator import Translator
from pipefriction.studies import Reproduction

Section: TypeAlias = dict[str, Any]

WHOLE, BOXED, FOLDED = "whole", "boxed", "folded"  # a table shows in full, scrolls, or waits to be opened


@dataclass(frozen=True)
class Supplement:
    """A section's `title`, `lead` and `caption` are phrases under `study.<study>.<section>`."""

    result: Reproduction
    as_published: Reproduction
    t: Translator

    @property
    def against(self) -> str:
        return self.result.against

    def name(self, id: str) -> str:
        return name_of(id, self.t)

    def per_cent(self, value: float) -> str:
        """Of a value that is in per cent already."""
        return self.t.percent(value / 100)

    def say(self, key: str, **facts: object) -> str:
        """A phrase may have a form for one side of the switch, as `<key>_exact`."""
        key = self._key(key)
        return self.t(f"{key}_{self.against}" if f"{key}_{self.against}" in self.t.phrases else key, **facts)

    def _key(self, key: str) -> str:
        return f"study.{self.result.study.id}.{key}"

    def _words(self, id: str, facts: Mapping[str, object]) -> Section:
        parts = (part for part in ("title", "lead", "caption") if self._key(f"{id}.{part}") in self.t.phrases)
        return {"id": id} | {part: self.say(f"{id}.{part}", **facts) for part in parts}

    def table(self, id: str, size: str = WHOLE, **facts: object) -> Section:
        table = self.result[id]
        text = table_text(table, self.as_published[id], self.t)
        return self._words(id, facts) | {"table": text, "size": size, "tally": tally(table, self.t)}

    def figure(
        self,
        id: str,
        panels: Iterable[Mapping[str, Any]],
        across: int = 1,
        key: Mapping[str, Look] | None = None,
        scale: ErrorScale | None = None,
        **facts: object,
    ) -> Section:
        """A panel has a `figure`, and what assets/pages/study/overlay.js is to write on it."""
        high = scale.high if scale else 0
        return self._words(id, facts) | {
            "panels": list(panels),
            "across": across,
            "key": [{"text": text, **asdict(look)} for text, look in (key or {}).items()],
            "ramp": scale and [self.t.percent(high * share / 100, 2) for share in (0, 0.5, 1)],
        }


Writer: TypeAlias = Callable[[Supplement], Section]
