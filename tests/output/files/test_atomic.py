import os

import pytest

from ifc_masonry.errors import InputError
from ifc_masonry.output.files.atomic import write_atomically


def test_it_replaces_the_file_with_an_ordinary_one(tmp_path):
    ordinary, path = tmp_path / "ordinary", tmp_path / "new folder" / "results.json"
    ordinary.touch()
    write_atomically(path, b"old")
    write_atomically(path, b"new")
    assert (path.read_bytes(), list(path.parent.iterdir())) == (b"new", [path])
    assert path.stat().st_mode == ordinary.stat().st_mode


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "results.json"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"results\.json.*No space left"):
        write_atomically(path, b"new")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])


@pytest.mark.parametrize("name", ["folder", "file/results.json"])
def test_something_in_the_way_is_an_input_error(tmp_path, name):
    (tmp_path / "folder").mkdir()
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot be written"):
        write_atomically(tmp_path / name, b"new")
    assert len(list(tmp_path.iterdir())) == 2
