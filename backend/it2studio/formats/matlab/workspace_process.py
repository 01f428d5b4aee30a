"""The script that ``workspace.py`` runs: a MAT-file in, its fuzzy systems as JSON out.

A system is an object since MATLAB R2018b, and a struct before. Both come out in one form.
"""

import json
import struct
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import h5py
import numpy as np

Fields = dict[str, Any]

_CLASSES = ("mamfis", "sugfis", "mamfistype2", "sugfistype2")
# Each setting as a .fis file and a struct name it, and as an object does.
_SETTINGS = {
    "Name": "name",
    "Type": "type",
    "AndMethod": "andmethod",
    "OrMethod": "ormethod",
    "ImpMethod": "implicationmethod",
    "AggMethod": "aggregationmethod",
    "DefuzzMethod": "defuzzificationmethod",
    "TypeReductionMethod": "typereductionmethod",
}
_DEEPEST = 4
_HEADER_BYTES, _COMPRESSED = 128, 15
_OBJECTS_OFFSET = slice(116, 124)


def find_systems(value: Any, name: str, depth: int = 0) -> Iterator[Fields]:
    """The systems in a variable, or in its fields and cells, each named as MATLAB would."""
    class_name = getattr(value, "classname", None)
    if isinstance(value, np.ndarray) and (value.dtype == object or value.dtype.names):
        brackets = "()" if class_name or value.dtype.names else "{}"
        for number, item in enumerate(_items(value), start=1):
            is_alone = value.size == 1 and brackets == "()"
            index = "" if is_alone else f"{brackets[0]}{number}{brackets[1]}"
            if depth < _DEEPEST:
                yield from find_systems(item, name + index, depth + (brackets == "{}"))
    elif class_name in _CLASSES or _is_system_struct(value):
        try:
            yield {"variable": name, **_system(value)}
        except (LookupError, TypeError, ValueError, AttributeError):
            yield {"variable": name, "fault": "layout"}
    else:
        for field, item in _members(value).items():
            for found in find_systems(item, f"{name}.{_plain_name(field)}", depth + 1):
                yield found | ({"tree": name} if class_name == "fistree" else {})


def _members(value: Any) -> Fields:
    if isinstance(value, np.void):
        return {name: value[name] for name in value.dtype.names or ()}
    # Other objects hold copies for their own use, or whole figures.
    return value.properties if getattr(value, "classname", None) == "fistree" else {}


def _is_system_struct(value: Any) -> bool:
    return isinstance(value, np.void) and {"andmethod", "input", "output"} <= set(_fields(value))


def _plain_name(field: str) -> str:
    """An object stores ``Name`` as ``fuzzy.internal.fis.MembershipFunction.LocalName``."""
    return field.rpartition(".")[2].removeprefix("Local")


def _fields(value: Any) -> Fields:
    members = _members(value) if isinstance(value, np.void) else value.properties
    return {_plain_name(name).lower(): item for name, item in members.items()}


def _items(value: Any) -> list[Any]:
    if isinstance(value, np.ndarray):
        return list(value.flatten(order="F"))
    # An empty array of objects has its shape in the place of its properties.
    return [] if value is None or isinstance(value.properties, tuple) else [value]


def _text(value: Any) -> str:
    return "".join(np.ravel(value).tolist()).strip("\0 ")


def _numbers(value: Any) -> list[float]:
    return [float(number) for number in np.ravel(value).tolist()]


def _system(value: Any) -> Fields:
    fields = _fields(value)
    if "typeredmethod" in fields:
        return {"fault": "toolbox"}
    settings = {key: fields.get(key.lower(), fields.get(name)) for key, name in _SETTINGS.items()}
    is_struct = isinstance(value, np.void)
    inputs, outputs, rules = (
        _items(fields.get(part) if is_struct else fields[f"{part}s"])
        for part in ("input", "output", "rule")
    )
    return {
        "settings": {key: _text(text) for key, text in settings.items() if text is not None},
        "inputs": [_variable(_fields(each)) for each in inputs],
        "outputs": [_variable(_fields(each)) for each in outputs],
        "rules": [_rule(_fields(each)) for each in rules],
    }


def _variable(fields: Fields) -> Fields:
    sets = fields.get("mf", fields.get("membershipfunctions"))
    if isinstance(sets, np.ndarray) and sets.ndim == 2 and min(sets.shape) > 1:
        raise ValueError("Sets in several rows are pairs, in a layout that is not MATLAB's.")
    return {
        "name": _text(fields["name"]),
        "range": _numbers(fields["range"]),
        "sets": [_set(_fields(each)) for each in _items(sets)],
    }


def _set(fields: Fields) -> Fields:
    name = _text(fields["name"])
    if "upper" not in fields:
        return {"name": name, "upper": _function(fields)}
    (scale,) = _numbers(fields["lowerscale"])
    upper, lower = (_function(_fields(fields[side])) for side in ("upper", "lower"))
    return {"name": name, "upper": upper, "lower": lower, "scale": scale}


def _function(fields: Fields) -> Fields:
    shape, parameters = ("type", "params") if "params" in fields else ("typestr", "parameters")
    return {"shape": _text(fields[shape]), "parameters": _numbers(fields[parameters])}


def _rule(fields: Fields) -> Fields:
    return {
        key: _numbers(fields[key]) for key in ("antecedent", "consequent", "weight", "connection")
    }


def unpacked_size(path: Path, most: int) -> int:
    """Up to a little past ``most``. Nothing is kept, so a small file cannot fill the memory."""
    if h5py.is_hdf5(path):
        return _hdf5_size(path)
    data = path.read_bytes()
    order = "<" if data[_HEADER_BYTES - 2 : _HEADER_BYTES] == b"IM" else ">"
    size, start = 0, _HEADER_BYTES
    while start < len(data) and size <= most:
        kind, length = struct.unpack_from(f"{order}II", data, start)
        element, start = data[start + 8 : start + 8 + length], start + 8 + length
        if start > len(data):
            raise ValueError("The file is cut short.")
        if kind != _COMPRESSED:
            size += length
            continue
        stream = zlib.decompressobj()
        while size <= most and (piece := stream.decompress(element, 2**24)):
            size, element = size + len(piece), stream.unconsumed_tail
    return size


def _hdf5_size(path: Path) -> int:
    """HDF5 can point into other files of this computer. MATLAB never does."""
    links: list[tuple[str, Any]] = []
    with h5py.File(path) as file:
        file.visititems_links(lambda name, link: links.append((name, link)))
        if not all(isinstance(link, h5py.HardLink) for _, link in links):
            raise ValueError("The file links to others.")
        arrays = [item for name, _ in links if isinstance(item := file[name], h5py.Dataset)]
        if any(array.external or array.is_virtual for array in arrays):
            raise ValueError("The file keeps data in others.")
        return sum(array.nbytes for array in arrays)


def load_variables(path: Path) -> Fields:
    """Only mat-io reads objects and HDF5, but it garbles the UTF-8 text that SciPy writes."""
    with path.open("rb") as file:
        header = file.read(_HEADER_BYTES)
    if header[_OBJECTS_OFFSET].strip(b"\0 ") or h5py.is_hdf5(path):
        from matio import load_from_mat

        return dict(load_from_mat(str(path)))

    from scipy.io import loadmat

    variables = loadmat(path, uint16_codec="utf-16-le" if header.endswith(b"IM") else "utf-16-be")
    return {name: value for name, value in variables.items() if not name.startswith("__")}


def main() -> None:
    path, most_bytes = Path(sys.argv[1]), int(sys.argv[2])
    size = unpacked_size(path, most_bytes)
    try:
        variables = load_variables(path) if size <= most_bytes else {}
    except ImportError:
        json.dump({"lacks_mat_io": True}, sys.stdout)
        return
    systems = [found for name, value in variables.items() for found in find_systems(value, name)]
    json.dump({"size": size, "variables": list(variables), "systems": systems}, sys.stdout)


if __name__ == "__main__":
    main()
