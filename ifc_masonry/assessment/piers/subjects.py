"""All the checks of one pier or column, as it is or after a change."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from typing import Protocol

from ifc_masonry.assessment.outcomes import guarded, not_checked, not_skipped
from ifc_masonry.assessment.piers.seats import SeatFinder
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.assessment.piers.shear_walls import ShearWalls
from ifc_masonry.assessment.wind import Winds
from ifc_masonry.codes.en1996.combinations import En1990Combinations
from ifc_masonry.codes.piers.resized import ResizedView, can_be_resized, room_to_widen
from ifc_masonry.codes.piers.wind import pier_under_wind
from ifc_masonry.codes.sp15.combinations import Sp20Combinations
from ifc_masonry.codes.sp15.piers.struts import fits_a_jacket
from ifc_masonry.codes.working import Working
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.geometry.shapes import runs
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, Status, worst_of_each
from ifc_masonry.model.design import Change, Subject, graded
from ifc_masonry.model.load_cases import Action
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.structure.walls.piers import LONGEST_LINTEL


class PierChecker(Protocol):
    """What a code family supplies."""

    seats: SeatFinder

    def checks(self, view: PierView, masonry: Masonry, with_contingent: bool = False) -> list[Check]: ...

    def under_wind(
        self, view: PierView, masonry: Masonry, pressure: Working, with_contingent: bool
    ) -> list[Check]: ...

    def prepare(self, view: PierView, masonry: Masonry) -> None: ...

    def building_checks(self) -> list[Check]: ...

    @property
    def combinations(self) -> Sp20Combinations | En1990Combinations: ...


class PierAssessor:
    def __init__(self, winds: Winds, checker: PierChecker) -> None:
        self._winds, self._checker = winds, checker
        self._structure, self._context = winds.structure, winds.context
        self.shear_walls = ShearWalls(winds, checker.combinations)
        seats = (seat for seats in self._structure.beam_seats.values() for seat in seats)
        self._under_beams = {seat.support for seat in seats if seat.is_along}
        self._unspanned = cache(self._widest_unspanned)

    def prepare(self, view: PierView, masonry: Masonry) -> None:
        """Works out what piers share, which gives the building its own checks."""
        if not self._structure.doubts[view.index]:
            self._checker.prepare(view, masonry)
            with suppress(OutOfScopeError):  # the pier's own check reports it
                self.shear_walls.shares(view)

    def checks(self, view: PierView, masonry: Masonry) -> list[Check]:
        if doubt := self._structure.doubts[view.index]:
            return [not_checked("compression", doubt)]
        elements = view.lift.wall.elements
        checks = self._under_load(view, masonry)
        if view.returns:
            self._context.assume(message("basis.returns"), None, *elements)
        if any(element.is_damaged for element in elements):
            checks.append(not_checked("compression_unread", message("model.damaged")))
        if view.index in view.takedown.stranded_lifts:
            checks.append(not_checked("bearing_support", message("model.stands_on_nothing")))
        if span := self._unspanned(view.index):
            checks.append(not_checked("lintel", message("model.needs_a_beam", span=span)))
        contingent = view.once(_contingent_kn)
        if contingent and all(check.status is not Status.FAIL for check in checks):
            if any(check.status is Status.FAIL for check in self._under_load(view, masonry, True)):
                checks.append(
                    not_checked("compression_contingent", message("model.fails_if_loaded", kn=contingent))
                )
            else:
                self._context.assume(message("model.passes_if_loaded"), "overrides.line_load", *elements)
        return checks

    def subject(self, view: PierView, masonry: Masonry) -> Subject:
        settings, is_column = view.settings, view.lift.wall.is_column
        kinds = {"masonry", "mesh", "bars", "padstone"} | ({"jacket"} if fits_a_jacket(view) else set())
        if can_be_resized(view):
            kinds |= {"larger"} if is_column else {"wider", "thicker"}
        return Subject(
            partial(self._changed, view, cache(partial(_resized, view)), masonry),
            masonry,
            frozenset(kinds),
            view.width,
            view.lift.wall.thickness,
            room_to_widen(view),
            partial(self._checker.seats.sizes, view),
            settings.mesh or settings.bars or settings.jacket,
            is_existing=self._context.is_existing(view.lift.wall.elements),
        )

    def _changed(
        self,
        view: PierView,
        resized: Callable[[float, float], PierView],
        masonry: Masonry,
        change: Change,
        focus: Check | None,
    ) -> list[Check]:
        if change.wider_m or change.thicker_m:
            view = resized(change.wider_m, change.thicker_m)
        stated = change.settings()
        settings = view.settings.model_copy(update=stated) if stated else view.settings
        view = view.tried(settings, focus, change.grade if change.is_throughout else None)
        masonry = graded(masonry, change.grade)
        with self._context.assumptions.set_aside():
            if focus is None:
                return self.checks(view, masonry)
            if focus.combination == "wind":
                found = self._sheared(view, masonry)
            elif focus.name.endswith("_wind"):
                found = self._blown(view, masonry)
            else:
                found = self._checker.checks(view, masonry)
            return not_skipped(self._context, view.lift.wall, found)

    def _under_load(self, view: PierView, masonry: Masonry, with_contingent: bool = False) -> list[Check]:
        checks = self._under_gravity(view, masonry, with_contingent)
        lateral = [
            *self._blown(view, masonry, with_contingent),
            *self._sheared(view, masonry, with_contingent),
        ]
        return worst_of_each([*checks, *not_skipped(self._context, view.lift.wall, lateral)])

    def _under_gravity(self, view: PierView, masonry: Masonry, with_contingent: bool) -> list[Check]:
        kept = not_skipped(
            self._context, view.lift.wall, self._checker.checks(view, masonry, with_contingent)
        )
        has_a_verdict = any(check.status is not Status.REQUIRED and not check.is_limit for check in kept)
        return kept if has_a_verdict else [*kept, not_checked("compression", message("model.all_skipped"))]

    def _blown(self, view: PierView, masonry: Masonry, with_contingent: bool = False) -> list[Check]:
        in_compression = partial(self._checker.under_wind, with_contingent=with_contingent)
        return guarded("compression_wind", pier_under_wind, self._winds, in_compression, view, masonry)

    def _sheared(self, view: PierView, masonry: Masonry, with_contingent: bool = False) -> list[Check]:
        return guarded("shear", self.shear_walls.checks, view, masonry, with_contingent)

    def _widest_unspanned(self, index: int) -> float | None:
        """The width of an opening that no lintel could span, if no beam is modelled over it."""
        edges, bands = self._structure.strips.lifts[index].edges, self._structure.layouts[index].bands
        widths = (edges[stop] - edges[first] for band in bands for first, stop in runs(band.is_open))
        widest = float(max(widths, default=0.0))
        return widest if widest > LONGEST_LINTEL and index not in self._under_beams else None


def _contingent_kn(view: PierView) -> float:
    at_foot = view.at_foot.sum(axis=0)
    kn = float(at_foot[[case.action is Action.CONTINGENT for case in view.takedown.cases]].sum())
    return kn if kn > 0.001 * at_foot.sum() else 0.0


def _resized(view: PierView, wider_m: float, thicker_m: float) -> PierView:
    known = (view.structure, view.takedown, view.index, view.pier, view.settings)
    return ResizedView(*known, original=view, wider_m=wider_m, thicker_m=thicker_m)
