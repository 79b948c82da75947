"""Which of the config's `[[materials]]` rules applies to a layer."""

import fnmatch
import re
from collections.abc import Sequence

from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.materials.naming import Naming
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.model.patterns import comparable


class UserRules:
    def __init__(self, rules: Sequence[MaterialRule]) -> None:
        self._rules = tuple(rules)
        self._texts = [comparable(rule.match) for rule in rules]
        self._globs = [re.compile(fnmatch.translate(text)) for text in self._texts]
        self._used: set[int] = set()

    def first_match(self, naming: Naming) -> MaterialRule | None:
        for index, rule in enumerate(self._rules):
            names = map(comparable, _names_open_to(rule, naming))
            # Equality lets a name with brackets be copied into the config as it stands.
            if any(name == self._texts[index] or self._globs[index].match(name) for name in names):
                self._used.add(index)
                return rule
        return None

    def unused(self) -> tuple[MaterialRule, ...]:
        return tuple(rule for index, rule in enumerate(self._rules) if index not in self._used)


def _names_open_to(rule: MaterialRule, naming: Naming) -> tuple[str, ...]:
    found = naming.substance
    if rule.only_refines_masonry and found.kind is not MaterialKind.MASONRY:
        return ()  # or a rule for "*" would give the concrete floors the density of its brick
    if rule.match.strip() == "*" or not naming.name:
        return (naming.name,)
    names = naming.own_names
    # A type name does not overrule a material name that says something else.
    contradicts = rule.unit not in {None, found.unit} or rule.kind not in {None, found.kind}
    if not (naming.is_settled and contradicts):
        names += naming.element_names
    if rule.match.lstrip().startswith(("#", "[#]")):
        names += (naming.numbered_name,)
    return names
