"""Asks ifcopenshell's geometry kernel for shapes. It is loaded only for a model that needs it."""

import os
from collections.abc import Iterator, Sequence
from typing import Any

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance as Entity

from ifc_masonry.model.building import TriangleMesh
from ifc_masonry.reading.plain.shapes import SOLID_REPRESENTATIONS, Shape


def shapes_at_once(model: ifcopenshell.file, products: Sequence[Entity]) -> Iterator[Shape]:
    geom, settings = _kernel()
    return map(_shape, geom.iterate(settings, model, os.cpu_count() or 1, include=products))


def shapes_of(product: Entity) -> Iterator[Shape]:
    """Gives a shape for each solid representation that can be built."""
    geom, settings = _kernel()
    for representation in product.Representation.Representations or ():
        if representation.RepresentationIdentifier in SOLID_REPRESENTATIONS:
            try:
                yield _shape(geom.create_shape(settings, product, representation))
            except RuntimeError:
                continue


def _kernel() -> tuple[Any, Any]:
    from ifcopenshell import geom

    settings = geom.settings()
    settings.set("disable-opening-subtractions", True)
    settings.set("no-normals", True)
    return geom, settings


def _shape(made: Any) -> Shape:
    vertices = np.frombuffer(made.geometry.verts_buffer, np.float64).reshape(-1, 3)
    faces = np.frombuffer(made.geometry.faces_buffer, np.int32).reshape(-1, 3).astype(np.intp)
    return Shape(made.id, TriangleMesh(vertices, faces), np.reshape(made.transformation.matrix, (4, 4)))
