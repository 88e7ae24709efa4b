"""Every model survives the exchange moving on, and says clearly what truly does not fit."""

import json
from decimal import Decimal
from unittest import mock

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from api.catalog import is_of_type, models_of
from api.samples import MODELS, UNIONS, Sampler, body_of, encode
from binancekit import DecodeError, to_wire
from binancekit_runtime.protocol import decoding, tolerance
from binancekit_runtime.protocol.decoding import decode
from binancekit_runtime.results import Model

CHANGES = [
    "new field",
    "new enum value",
    "new type",
    "blank number",
    "quoted",
    "bare decimal",
    "bare text",
    "huge id",
    "pointed integer",
]
# As JSON text, since some have no Python value that would be written so.
ODD_SCALARS = [
    *("null", "true", "0", "1", "2", "-0", "-0.0", "1.0", "1.5", "1.50", "1e3", "1e400"),
    *("9007199254740993.0", "4503599627370497.4", "18446744073709551617", "1e999999999"),
    *('""', '" "', '"null"', '"NULL"', '"true"', '"FALSE"', '"0"', '"01"', '"+1"', '"-0"'),
    *('"1.0"', '".5"', '"1e3"', '"1_000"', '"0\\t"', '"١٢"', '"0x10"', '"9007199254740993.0"'),
    *('"NaN"', '"sNaN"', '"INF"', '"-Infinity"', '"1e999999999"', '"1e-999999999"', "[]", "{}"),
]
JSON = st.recursive(
    st.sampled_from(ODD_SCALARS).map(msgspec.Raw) | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=5,
)


def outcome(hint, body):
    """As text, which keeps `1.0` apart from `1.00` and lets a NaN equal itself."""
    try:
        result = decode(hint, body, strict=True)
    except DecodeError as error:
        assert error.path.startswith("$")
        assert error.body == body.decode(errors="replace")
        return f"refused at {error.path}"
    return repr(result), json.dumps(to_wire(result), allow_nan=False)


def tolerant_outcome(hint, body):
    with (
        mock.patch.object(decoding, "_fast_decoder", lambda hint: None),
        mock.patch.object(tolerance, "msgspec_decoder", lambda hint: None),
    ):
        return outcome(hint, body)


def holder_of(hint):
    return msgspec.defstruct("Holder", [("value", hint)], bases=(Model,), frozen=True)


def places_in(body):
    """Each container and key, all the way down."""
    keys = body if isinstance(body, dict) else range(len(body)) if isinstance(body, list) else ()
    for key in keys:
        yield body, key
        yield from places_in(body[key])


def test_an_ordinary_body_has_its_declared_types_on_both_paths():
    sampler = Sampler(0)
    for subject in MODELS + UNIONS:
        body, wire = sampler.sample(subject)
        result = decode(subject.hint, encode(body))
        assert is_of_type(result, subject.hint), subject
        assert to_wire(result) == wire, subject
        assert outcome(subject.hint, encode(body)) == tolerant_outcome(subject.hint, encode(body))
    assert len(MODELS) >= 300


@pytest.mark.parametrize("changes", [*zip(CHANGES), CHANGES], ids=[*CHANGES, "all at once"])
def test_every_model_survives_a_change(changes):
    sampler = Sampler(1, *changes)
    for subject in MODELS + UNIONS * 5:
        body, wire = sampler.sample(subject)
        assert to_wire(decode(subject.hint, encode(body), strict=True)) == wire, (subject, body)
    assert sampler.changed >= 15


def test_an_ordinary_body_does_not_pay_for_tolerance():
    """Only a choice between untagged models is beyond msgspec."""
    sampler, slow = Sampler(2, "new field", "new enum value", "huge id", "bare decimal"), set()
    for subject in MODELS + UNIONS:
        with mock.patch.object(decoding, "convert", wraps=decoding.convert) as convert:
            decode(subject.hint, encode(sampler.sample(subject)[0]))
        if convert.called:
            slow.add(repr(subject))
    assert slow <= {"spot.ReplacedOrder"}


def test_a_missing_or_senseless_field_is_named():
    sampler = Sampler(3)
    for subject in (one for one in MODELS if not one.model.array):
        body, _ = sampler.sample(subject)
        for field in subject.model.fields:
            refusal = f"refused at $.{field.wire}"
            without = {key: value for key, value in body.items() if key != field.wire}
            assert (outcome(subject.hint, encode(without)) == refusal) != field.optional, subject
            senseless = [[]] if field.type.kind in ("string", "secret", "enum") else "many"
            assert outcome(subject.hint, encode(body | {field.wire: senseless})) == refusal


@pytest.mark.parametrize("hint", [int, Decimal, bool, str])
def test_the_fast_and_tolerant_paths_agree_on_odd_scalars(hint):
    for holder in (holder_of(hint), holder_of(hint | None), holder_of(list[hint])):
        for text in ODD_SCALARS:
            for body in (f'{{"value":{text}}}'.encode(), f'{{"value":[{text}]}}'.encode()):
                assert outcome(holder, body) == tolerant_outcome(holder, body), body


@pytest.mark.parametrize(
    ("hint", "text", "expected"),
    [
        (int, "9007199254740993.0", 9007199254740993),
        (int, '"9007199254740993.0"', 9007199254740993),
        (int, "1e3", 1000),
        (int | None, '"null"', None),
        (str | None, '"null"', "null"),
        (str | None, '""', ""),
        (str, "1e-7", "0.0000001"),
        (Decimal, '"0\\t"', Decimal(0)),
        (Decimal, '"INF"', Decimal("Infinity")),
        (bool, '"FALSE"', False),
    ],
)
def test_an_odd_scalar_has_the_obvious_value(hint, text, expected):
    value = decode(holder_of(hint), f'{{"value":{text}}}'.encode()).value
    assert (type(value), value) == (type(expected), expected)


@pytest.mark.parametrize(
    "text", ["1.5", "4503599627370497.4", '"NaN"', '"INF"', '"null"', "null", "true", "1e999999999"]
)
def test_an_integer_is_never_guessed(text):
    assert outcome(holder_of(int), f'{{"value":{text}}}'.encode()) == "refused at $.value"


@pytest.mark.parametrize(("model", "key"), [("Income", "tradeId"), ("Position", "isAutoAddMargin")])
def test_unquoting_changes_no_outcome(model, key):
    hint = list[getattr(models_of("coinm"), model)]
    disguised = f'","{key}":"7'
    for text in [*ODD_SCALARS, '"1},{"', '"1\\",\\"x\\":\\"2"', '"7 "', '"true"']:
        row = body_of(model, "coinm", symbol=disguised) | {key: msgspec.Raw(text)}
        assert outcome(hint, encode([row])) == tolerant_outcome(hint, encode([row])), text


@settings(max_examples=600)
@given(st.sampled_from(MODELS + UNIONS), st.integers(0, 10**6), JSON)
def test_any_value_anywhere_decodes_alike_on_both_paths_or_is_refused(subject, seed, value):
    whole = [Sampler(seed).sample(subject)[0]]
    places = list(places_in(whole))
    container, key = places[seed % len(places)]
    container[key] = value
    body = encode(whole[0])
    assert outcome(subject.hint, body) == tolerant_outcome(subject.hint, body)


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"<html>Bad Gateway</html>",
        b'{"symbol": "BTC',
        b'{"symbol": "\xff\xfe"}',
        b'{"price": NaN}',
        b'{"orderId": 1e9999999999999999999}',
        b'{"orderId": ' + b"9" * 5000 + b"}",
        b'{"orderId": "' + b"9" * 5000 + b'"}',
        b"[" * 3000,
        b"[" * 3000 + b"]" * 3000,
    ],
    ids=lambda body: ascii(body[:24]),
)
def test_a_broken_body_raises_nothing_but_decode_error(body):
    for subject in MODELS + UNIONS:
        if subject.type.kind == "union" or not all(f.optional for f in subject.model.fields):
            assert outcome(subject.hint, body).startswith("refused at $"), subject
