"""How much a lossy file changes a design's outputs, measured by reading it back."""

from it2studio.analysis.change import Change, output_change
from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.reading import read_design


class FileChange(Change):
    def __str__(self) -> str:
        start = f"Read back and tried at {self.points} points inside the ranges, the file"
        if self.is_rounding:
            found = "gives the same outputs"
        else:
            found = f"differs by at most {100 * self.largest:.3g}% of the output's range"
        gaps = f", apart from {self.gaps} where only one of the two has an output"
        return f"{start} {found}{gaps if self.gaps else ''}."


def measure_change(design: Design, file: bytes) -> FileChange:
    return FileChange(**vars(output_change(design, read_design(file).design)))


def describe_change(design: Design, file: bytes) -> str:
    """The change as a sentence. A large design's file can be past the reader's limits."""
    try:
        return str(measure_change(design, file))
    except InputError as error:
        return f"The studio cannot read the file back to compare its outputs. {error.problems[0]}"
