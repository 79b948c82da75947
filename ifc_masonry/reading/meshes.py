"""Tessellates bodies. Openings are left uncut: subtracting them in two dimensions is faster and safer."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from ifc_masonry.model.building import Floats, Mesh
from ifc_masonry.reading.isolation import until_it_fails

_SOLID_REPRESENTATIONS = ("Body", "Body-FallBack", "Facetation", "Reference", None)


@dataclass(frozen=True, eq=False)
class Body:
    mesh: Mesh
    axes: Floats  # rows: the placement's x, y and z


def tessellate(
    model: ifcopenshell.file, products: Sequence[ifcopenshell.entity_instance]
) -> tuple[dict[int, Body], Floats]:
    """Bodies by entity id, and the origin that was subtracted from them. A failed body is absent."""
    settings = ifcopenshell.geom.settings()
    settings.set("disable-opening-subtractions", True)
    settings.set("no-normals", True)
    products = [product for product in products if product.Representation]
    bodies = dict(until_it_fails(partial(_all_at_once, settings, model, products)))
    # The iterator passes over representations with an unusual identifier or no context.
    remaining = [product for product in products if bodies.get(product.id()) is None]
    while remaining:
        made = dict(until_it_fails(partial(_one_by_one, settings, remaining)))
        bodies |= made
        remaining = remaining[len(made) + 1 :]  # without the one that stopped the kernel
    found = {step_id: body for step_id, body in bodies.items() if body is not None}
    corners = [body.mesh.vertices[0] for body in found.values()]
    origin = np.round(np.median(corners, axis=0)) if corners else np.zeros(3)
    for body in found.values():
        body.mesh.vertices[:] -= origin
    return found, origin


def merged(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=True)]
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(faces))


def _all_at_once(
    settings: Any, model: ifcopenshell.file, products: Sequence[ifcopenshell.entity_instance]
) -> Iterator[tuple[int, Body | None]]:
    if batch := [product for product in products if not product.is_a("IfcOpeningElement")]:
        for shape in ifcopenshell.geom.iterate(settings, model, os.cpu_count() or 1, include=batch):
            yield shape.id, _body(shape)


def _one_by_one(
    settings: Any, products: Sequence[ifcopenshell.entity_instance]
) -> Iterator[tuple[int, Body | None]]:
    return ((product.id(), _single_body(settings, product)) for product in products)


def _single_body(settings: Any, product: ifcopenshell.entity_instance) -> Body | None:
    for representation in product.Representation.Representations or ():
        if representation.RepresentationIdentifier in _SOLID_REPRESENTATIONS:
            try:
                body = _body(ifcopenshell.geom.create_shape(settings, product, representation))
            except RuntimeError:
                continue
            if body is not None:
                return body
    return None


def _body(shape: Any) -> Body | None:
    matrix = np.reshape(shape.transformation.matrix, (4, 4))  # column-major, so points multiply from the left
    geometry = shape.geometry
    vertices = (
        np.frombuffer(geometry.verts_buffer, np.float64).reshape(-1, 3) @ matrix[:3, :3] + matrix[3, :3]
    )
    faces = np.frombuffer(geometry.faces_buffer, np.int32).reshape(-1, 3).astype(np.intp)
    if not len(faces) or not np.isfinite(vertices).all():
        return None
    used, renumbered = np.unique(faces, return_inverse=True)  # stray curve points would widen the body
    return Body(Mesh(vertices[used], renumbered.reshape(-1, 3)), matrix[:3, :3])
