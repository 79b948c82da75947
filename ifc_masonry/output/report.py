"""What every renderer is given: the results, and the language to show them in."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ifc_masonry.model.assumption import Assumption, Weight
from ifc_masonry.model.check import Status
from ifc_masonry.model.results import Member, Results
from ifc_masonry.output.wording import Wording

_MOST_ASSUMPTIONS = 8
_MOST_OF_A_KIND = 3


@dataclass(frozen=True, eq=False)
class Report:
    results: Results
    words: Wording

    @cached_property
    def members_of(self) -> Mapping[str, Sequence[Member]]:
        """By an element's GlobalId."""
        found = defaultdict(list)
        for member in self.results.members:
            for global_id in member.global_ids:
                found[global_id].append(member)
        return dict(found)

    @cached_property
    def counts(self) -> Counter[Status]:
        return Counter(element.status for element in self.results.elements)

    @cached_property
    def main_assumptions(self) -> list[Assumption]:
        by_weight = ([one for one in self.results.assumptions if one.weight is weight] for weight in Weight)
        return [one for alike in by_weight for one in alike[:_MOST_OF_A_KIND]][:_MOST_ASSUMPTIONS]
