"""`<stem>.overlay.ifc`: the members as coloured solids, to load beside the model."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial

from ifc_masonry.model.results import Member
from ifc_masonry.model.scene import Solid
from ifc_masonry.output.drawing.palette import band_of
from ifc_masonry.output.drawing.shells import shells
from ifc_masonry.output.drawing.trimming import Trimmer
from ifc_masonry.output.overlay.shapes import body, style
from ifc_masonry.output.overlay.step_file import OverlaySetting, label, listed
from ifc_masonry.output.overlay.values import SET_NAME, properties
from ifc_masonry.output.report import Report
from ifc_masonry.output.text.phrases import member_name


def overlay_ifc(report: Report, setting: OverlaySetting) -> bytes:
    results = report.results
    storeys: dict[tuple[float, str], list[tuple[Member, Solid]]] = defaultdict(list)
    for member, shell in shells(results.members, results.scene):
        level, name = (member.place.level_m, member.place.storey) if member.place else (0.0, None)
        storeys[round(level, 3), name or ""].append((member, shell))
    writer = _Writer(report, setting)
    for (level, name), members in sorted(storeys.items(), key=lambda item: item[0]):
        writer.add_storey(name, level, members)
    return writer.finish(f"{results.model}.overlay.ifc")


class _Writer:
    def __init__(self, report: Report, setting: OverlaySetting) -> None:
        self._report, self._words, self._origin = report, report.words, report.results.scene.origin
        self._step, self._setting = setting.step, setting
        self._style = cache(partial(style, self._step))
        self._names = {element.global_id: element.name for element in report.results.elements}
        self._trimmer = Trimmer(report.results.scene.lifts)
        self._storeys: list[str] = []
        self._layers: dict[str, list[str]] = defaultdict(list)

    def add_storey(self, name: str, level: float, members: Sequence[tuple[Member, Solid]]) -> None:
        step, elevation = self._step, level + self._origin[2]
        seed = f"{self._setting.seed} {name} {elevation:.3f}"
        placement = step.add(f"IFCLOCALPLACEMENT({self._setting.placement},{step.axes((0, 0, elevation))})")
        rest = f"$,{placement},$,$,.ELEMENT.,{step.length(elevation)}"
        storey = step.rooted("IFCBUILDINGSTOREY", seed, name or self._words("viewers.no_storey"), rest)
        in_scene = f"IFCLOCALPLACEMENT({placement},{step.axes((0, 0, -level))})"
        proxies = listed(self._proxy(member, shell, step.add(in_scene)) for member, shell in members)
        step.rooted("IFCRELCONTAINEDINSPATIALSTRUCTURE", seed, None, f"{proxies},{storey}")
        self._storeys.append(storey)

    def finish(self, file_name: str) -> bytes:
        step, setting = self._step, self._setting
        if self._storeys:
            step.rooted("IFCRELAGGREGATES", setting.seed, None, f"{setting.building},{listed(self._storeys)}")
        for kind, shapes in self._layers.items():
            step.add(f"IFCPRESENTATIONLAYERASSIGNMENT({label(kind)},$,{listed(shapes)},$)")
        return step.to_bytes(file_name)

    def _proxy(self, member: Member, shell: Solid, placement: str) -> str:
        step, kind = self._step, self._words.term("kind", member.kind)
        seed = f"{self._setting.seed} {member.id}"
        trimmed = self._trimmer.trimmed(shell, member.place.lift) if member.place else None
        colour = self._style(band_of(member.status, member.utilisation))
        shape = body(step, shell, trimmed, self._setting.context, colour)
        self._layers[kind].append(shape)
        name = ", ".join(
            filter(None, (member_name(member, self._words), self._names.get(member.global_ids[0])))
        )
        definition = step.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({shape}))")
        rest = f"{label(kind)},{placement},{definition},{label(member.mark)},$"
        proxy = step.rooted("IFCBUILDINGELEMENTPROXY", seed, name, rest)
        values = step.rooted("IFCPROPERTYSET", seed, SET_NAME, listed(properties(step, member, self._report)))
        step.rooted("IFCRELDEFINESBYPROPERTIES", seed, None, f"({proxy}),{values}")
        return proxy
