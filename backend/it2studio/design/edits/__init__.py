"""Edits of a design. Each takes a design and returns a new, validated one."""

from it2studio.design.edits.blurring import blur, blur_set, collapse
from it2studio.design.edits.categories import (
    add_category,
    remove_category,
    rename_category,
    use_categories,
    use_numbers,
)
from it2studio.design.edits.classes import add_class
from it2studio.design.edits.control import plant_as_equations
from it2studio.design.edits.ranges import set_range
from it2studio.design.edits.rules import add_rule, change_consequents, fill_rules
from it2studio.design.edits.sets import add_set, change_shape, remove_set, rename_set
from it2studio.design.edits.several_sets import blur_sets, change_shapes, copy_sets, remove_sets
from it2studio.design.edits.spreading import spread_all_sets, spread_sets
from it2studio.design.edits.variables import add_variable, remove_variable, rename_variable

__all__ = [
    "add_category",
    "add_class",
    "add_rule",
    "add_set",
    "add_variable",
    "blur",
    "blur_set",
    "blur_sets",
    "change_consequents",
    "change_shape",
    "change_shapes",
    "collapse",
    "copy_sets",
    "fill_rules",
    "plant_as_equations",
    "remove_category",
    "remove_set",
    "remove_sets",
    "remove_variable",
    "rename_category",
    "rename_set",
    "rename_variable",
    "set_range",
    "spread_all_sets",
    "spread_sets",
    "use_categories",
    "use_numbers",
]
