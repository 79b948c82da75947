"""From a model's file to its results, using other cores where there are any."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ifc_masonry.config.settings import Config
from ifc_masonry.model.building import Building
from ifc_masonry.parallel import Partner
from ifc_masonry.reading.source import Source, open_source

if TYPE_CHECKING:
    from ifc_masonry.model.results import Results

STAGES = ("opening", "reading", "members", "loads", "checks")


def results_of(
    path: Path, config: Config, begin: Callable[[str], None], processes: int
) -> tuple[Source, "Results"]:
    """`begin` is told each of STAGES as it starts."""
    begin("opening")
    source = open_source(path)
    begin("reading")
    with Partner(partial(_read, source), forks=processes > 1) as reader:
        # These take about as long to import as a house takes to read.
        from ifc_masonry.pipeline import analyse

        import_module("ifc_masonry.output.folder")
        building = reader.result()
    return source, analyse(building, source.stem, config, begin, processes)


def _read(source: Source) -> Building:
    from ifc_masonry.reading.building import read_building

    return read_building(source)
