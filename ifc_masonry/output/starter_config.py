"""The commented config that `ifc-masonry init` writes. Unedited, it changes no result."""

import json
import textwrap
from collections import Counter
from collections.abc import Iterator

from ifc_masonry.config.loads import Loads
from ifc_masonry.config.settings import Config
from ifc_masonry.materials import MaterialResolver, config_lines
from ifc_masonry.messages import Message, message
from ifc_masonry.model.building import Building, ElementKind
from ifc_masonry.model.material import Material, MaterialKind
from ifc_masonry.model.roles import Role, Use
from ifc_masonry.rules import rule_set_names


def starter_config(building: Building, name: str) -> str:
    defaults = Config()
    lines = [*_remark(message("starter.head", model=name)), ""]
    lines += [*_remark(message("starter.code", codes=rule_set_names())), f'code = "{defaults.code}"', ""]
    lines += ["[loads]", *_remark(message("starter.loads"))]
    for key in (key for key in Loads.model_fields if key.endswith("_kpa")):
        lines.append(f"# {key} = {getattr(defaults.loads, key)}  # {message(f'starter.{key}')}")
    lines += [f'# use = "{Use.RESIDENTIAL}"  # {", ".join(Use)}', "", *_remark(message("starter.storeys"))]
    for storey in building.storeys:
        level = storey.elevation_m + building.origin[2]
        lines += [
            "# [[loads.storeys]]",
            f"# match = {_quoted(storey.name)}  # {round(level, 2) + 0.0:+.2f} m",
        ]
        lines += [f"# imposed_kpa = {defaults.loads.imposed_kpa}", ""]
    lines += ["[wind]", str(message("starter.wind"))]
    lines += ["[building]", str(message("starter.building")), *_remark(message("starter.materials")), ""]
    lines += _materials(building)
    lines += [
        *_remark(message("starter.overrides")),
        str(message("starter.override_example", roles=tuple(Role))),
    ]
    return "\n".join(lines)


def _materials(building: Building) -> Iterator[str]:
    resolver = MaterialResolver()
    uses: Counter[Material] = Counter()
    for element in building.elements:
        if element.kind not in (ElementKind.FOOTING, ElementKind.CURTAIN_WALL):
            uses.update({resolver.resolve(element, layer) for layer in element.layers or (None,)})
    order = {MaterialKind.MASONRY: 0, MaterialKind.UNKNOWN: 1}
    for material in sorted(
        uses, key=lambda material: (order.get(material.kind, 2), -uses[material], material.name)
    ):
        yield f"## {message('starter.material', kind=material.kind.value, count=uses[material])}"
        yield from (f"# {line}" for line in config_lines(material).splitlines())
        yield ""


def _remark(text: Message) -> list[str]:
    return textwrap.wrap(
        "".join(c if c.isprintable() else " " for c in str(text)),
        100,
        initial_indent="## ",
        subsequent_indent="## ",
    )


def _quoted(text: str) -> str:
    return json.dumps("".join(c if c.isprintable() else "?" for c in text), ensure_ascii=False)
