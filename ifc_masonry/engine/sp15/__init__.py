"""SP 15.13330, masonry and reinforced masonry structures."""

from ifc_masonry.engine.sp15.buckling import effective_height
from ifc_masonry.engine.sp15.compression import compression_checks
from ifc_masonry.engine.sp15.slenderness import slenderness_check

__all__ = ["compression_checks", "effective_height", "slenderness_check"]
