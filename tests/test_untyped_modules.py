"""No new JavaScript module can be excused from TypeScript and the hooks lint."""

from pathlib import Path

FRONTEND = Path(__file__).parents[1] / "frontend"
MOST_EXCUSED = 181


def test_the_list_of_untyped_modules_only_shrinks():
    names = (FRONTEND / "untyped_modules.txt").read_text().split()
    gone = [name for name in names if not (FRONTEND / "it2studio_ui/assets/js" / name).exists()]
    assert gone == [], "Take these off the list, or a new module of that name would go unchecked."
    assert len(names) <= MOST_EXCUSED, "Give the new module types instead."
