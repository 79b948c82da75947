"""What a wall does in the building, and what a floor is used for."""

from enum import StrEnum


class Role(StrEnum):
    """Most demanding first: an element that has several takes the first."""

    BEARING = "bearing"
    SELF_BEARING = "self_bearing"
    INFILL = "infill"
    PARTITION = "partition"
    FACING = "facing"
    PARAPET = "parapet"


class Use(StrEnum):
    RESIDENTIAL = "residential"
    OFFICE = "office"
    ASSEMBLY = "assembly"
    RETAIL = "retail"
    STORAGE = "storage"
    OTHER = "other"
