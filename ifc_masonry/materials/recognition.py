"""Which substance one name speaks of."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from ifc_masonry.materials.catalogue import Substance, substances
from ifc_masonry.materials.text import fold
from ifc_masonry.materials.vocabulary import vocabulary
from ifc_masonry.model.material import MaterialKind as Kind

_DIGIT = re.compile(r"\d")
_WALLING = {Kind.MASONRY, Kind.UNKNOWN}
# These take up part of a wall's thickness. Named beside masonry, they leave the masonry's share unknown.
_BULKY = {Kind.CONCRETE, Kind.STEEL, Kind.TIMBER, Kind.FRAMING, Kind.INSULATION, Kind.AIR}
_IN_MASONRY = {
    "mortar",
    "concrete",
    "aerated_concrete",
    "foam_concrete",
    "lightweight_concrete",
    "expanded_clay",
}


@dataclass(frozen=True)
class _Mention:
    start: int
    end: int
    substance: Substance

    def swallows(self, other: "_Mention") -> bool:
        longer = self.end - self.start > other.end - other.start
        return longer and self.start <= other.start and other.end <= self.end


@lru_cache(maxsize=16384)
def recognise(name: str, conditions: frozenset[str]) -> Substance | None:
    """Returns the substance that a name means, if any. The layer's `conditions` choose among variants."""
    parts = [
        # In "brick on mortar" the layer's thickness is the first thing's, not the mortar's.
        _meaning(words, mentioned, conditions if index == 0 else conditions - {"thick", "whole"})
        for index, (words, mentioned) in enumerate(_parts(fold(name)))
    ]
    found = [part for part in parts if part is not None]
    if not found:
        return None
    meant = _principal(found)
    carries = meant.kind in {Kind.MASONRY, Kind.CONCRETE} or (
        meant.kind is Kind.FRAMING and "roof" in conditions
    )
    if parts[0] is None and not carries:
        return None  # "Wall 380 with insulation"
    if "typed" in conditions and meant.covering and "thin" not in conditions:
        return None  # "Wall 380 plaster"
    return meant


def speaks_only_of_masonry(name: str) -> bool:
    """Says whether a name has only masonry and mortar: in "brick with glued tiles" the glue is no mortar."""
    mentioned = (mention.substance for mention in _mentions(_DIGIT.sub("0", fold(name))))
    return all(each.kind in _WALLING or each.key in _IN_MASONRY for each in mentioned)


def _parts(text: str) -> Iterator[tuple[str, list[Substance]]]:
    """Gives each thing that the name lists, as in "brick + insulation", with the substances in its words."""
    mentions = _mentions(_DIGIT.sub("0", text))  # numbered names then share one search
    phrases = [(mention.start, mention.end) for mention in mentions]
    phrases += [found.span() for words in vocabulary().qualifiers.values() for found in words.finditer(text)]

    def breaks(words: re.Pattern[str]) -> list[int]:
        starts = (found.start() for found in words.finditer(text))
        return [at for at in starts if not any(start <= at < end for start, end in phrases)]

    purposes = [at for at in breaks(vocabulary().purposes) if mentions and at > mentions[0].start]
    for start, end in pairwise([0, *breaks(vocabulary().joiners), len(text)]):
        stop = min((at for at in purposes if start <= at < end), default=end)
        yield text[start:stop], [mention.substance for mention in mentions if start <= mention.start < stop]


@lru_cache(maxsize=16384)
def _mentions(text: str) -> tuple[_Mention, ...]:
    mentions = [
        _Mention(*found.span(), substances()[key])
        for key, patterns in vocabulary().words.items()
        for pattern in patterns
        for found in pattern.finditer(text)
    ]
    kept = (mention for mention in mentions if not any(other.swallows(mention) for other in mentions))
    return tuple(sorted(kept, key=lambda mention: mention.start))


def _meaning(words: str, mentioned: Sequence[Substance], conditions: frozenset[str]) -> Substance | None:
    if not mentioned:
        return None
    conditions |= {key for key, pattern in vocabulary().qualifiers.items() if pattern.search(words)}
    conditions |= {substance.key for substance in mentioned}
    chief = max(mentioned, key=lambda substance: substance.priority)
    meant = chief.variant(conditions)
    others = [
        other.variant(conditions)
        for other in mentioned
        # "Concrete - Aerated" is one thing, named twice.
        if other is not chief and not (other.key == "concrete" and chief.priority > other.priority)
    ]
    is_in_doubt = "imitation" in conditions or any(other.kind in _BULKY for other in others)
    if meant.kind is Kind.MASONRY and is_in_doubt:
        return substances()["unknown"]
    # A thin "brick tile" is a tile. A thick "brick, plaster" may well be a wall.
    may_hide_masonry = meant.kind in _BULKY or (meant.covering and "thick" in conditions)
    if may_hide_masonry and any(other.kind is Kind.MASONRY for other in others):
        return substances()["unknown"]
    return meant


def _principal(parts: Sequence[Substance]) -> Substance:
    """Returns the one of several things in a layer that is taken for all of it."""
    walling = {part for part in parts if part.kind in _WALLING}
    if len(walling) > 1 or (walling and any(part.kind in _BULKY for part in parts)):
        return substances()["unknown"]
    return next(iter(walling), None) or next((part for part in parts if part.kind is Kind.CONCRETE), parts[0])
