"""The installed spec is kept ready loaded, and never gives what a fresh load would not."""

import os

import pytest

from binancekit_generator import resources
from binancekit_generator.problems import BadInputError
from binancekit_generator.spec import cached, load, load_cached


@pytest.fixture
def loads(spec, tmp_path, monkeypatch):
    """Makes the small spec the installed one, and lists each time that its YAML is loaded."""
    seen = []
    monkeypatch.setattr(resources, "_shipped", lambda name: spec.resolve())
    monkeypatch.setattr(cached, "_FILE", tmp_path / "cache/spec.pickle")
    monkeypatch.setattr(cached, "load", lambda *given: seen.append(given) or load(*given))
    return seen


def test_the_real_spec_comes_back_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(cached, "_FILE", tmp_path / "spec.pickle")
    fresh = load_cached(resources.installed_spec())
    monkeypatch.delattr(cached, "load")
    assert load_cached(resources.installed_spec()) == fresh


def test_it_is_loaded_once_for_any_choice_of_products(spec, loads):
    assert load_cached(spec) == load_cached(spec, ["shop"]) == load(spec)
    with pytest.raises(BadInputError, match="Did you mean 'shop'"):
        load_cached(spec, ["shpo"])
    assert len(loads) == 1


def test_an_edit_shows_even_with_the_same_size_and_time(spec, edit, loads):
    load_cached(spec)
    before = (spec / "shop/api.yaml").stat()
    edit("max: 100", "max: 200")
    os.utime(spec / "shop/api.yaml", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert load_cached(spec).product("shop").operation("get_quote").param("limit").max == 200


def test_a_change_of_the_code_shows(spec, loads, tmp_path, monkeypatch):
    monkeypatch.setattr(cached, "_GENERATOR", tmp_path)
    for text in ("", "# changed"):
        (tmp_path / "text.py").write_text(text)
        load_cached(spec)
    assert len(loads) == 2


@pytest.mark.parametrize(
    "harm", [lambda data: data[:-9], lambda data: b"", lambda data: data.replace(b"Shop", b"Shoe")]
)
def test_a_damaged_file_is_replaced(harm, spec, loads):
    load_cached(spec)
    cached._FILE.write_bytes(harm(cached._FILE.read_bytes()))
    assert load_cached(spec) == load_cached(spec) == load(spec)
    assert len(loads) == 2


def test_a_folder_that_cannot_be_written_only_costs_time(spec, loads):
    cached._FILE.parent.write_text("in the way")
    assert load_cached(spec) == load(spec)
