"""What the tests of the workbook and the note render."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from ifc_masonry.config.settings import load_config
from ifc_masonry.output.report import Report
from ifc_masonry.output.wording import Wording
from ifc_masonry.pipeline import run
from ifc_masonry.reading.source import open_source
from sample_models.builder import ModelBuilder
from tests.buildings import BRICK, CALM, LOADS, MATERIALS, box, long_house, model

SAMPLES = Path(__file__).parents[2] / "sample_models"
HOSTILE = "=1+1 <b>'\""
NAMES = {"Brick", "Concrete", "Ground", "Floor", "front", "back", "left", "right", "model", "shed", "Xyzzy"}
NAMES |= {"garden", HOSTILE}


def report_of(builder, language="en", **config):
    settings = load_config({"loads": LOADS, "wind": CALM, "materials": MATERIALS, **config}, None)
    return Report(run(open_source(builder.file), settings), Wording(language))


@cache
def overloaded_house(language="en", code="sp15"):
    """Two storeys under 60 kPa. The 1 m pier of the lower front wall takes over 2.5 x 3 x 60 = 450 kN
    of imposed load alone and has less than 0.38 x 1500 = 570 kN in all. A garden wall is of unknown stuff.
    """
    builder = long_house(2)
    builder.wall((0, -5), (4, -5), 0.0, 2.0, [("Xyzzy", 0.25)], name="garden")
    next(wall for wall in builder.file.by_type("IfcWall") if wall.Name == "front0").Name = HOSTILE
    return report_of(builder, language, loads=LOADS | {"imposed_kpa": 60}, code=code, wind={})


def renamed(report, name):
    elements = tuple(replace(element, name=name) for element in report.results.elements)
    return Report(replace(report.results, model=name, elements=elements), report.words)


def bare_models():
    """By what they lack."""
    concrete, bodiless, storeyless = model(), model(), model()
    box(concrete, 6, 4, layers=[("Concrete", 0.2)])
    bodiless.wall((0, 0), (4, 0), 0.0, 2.8, BRICK).Representation = None
    box(storeyless, 6, 4)
    for kind in ("IfcRelContainedInSpatialStructure", "IfcBuildingStorey"):
        for entity in storeyless.file.by_type(kind):
            storeyless.file.remove(entity)
    return {"elements": ModelBuilder(), "masonry": concrete, "body": bodiless, "storeys": storeyless}
