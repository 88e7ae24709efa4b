"""API keys, and the one place where anything is signed."""

from __future__ import annotations

import hashlib
import hmac
import os
import re
from collections.abc import Callable
from typing import NoReturn, TypeAlias

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import KeyType
from binancekit_runtime.ground.redaction import takes_secrets

Signer: TypeAlias = Callable[[bytes], str]
PrivateKey: TypeAlias = str | bytes | os.PathLike[str]

_MAX_KEY_BYTES = 64 * 1024
_PEM_MARK = "-----BEGIN"
# How a private key's PEM text starts without its first line: Ed25519, or the longer RSA.
_BARE_KEY = re.compile(r"\s*(MC4CAQAwBQYDK2Vw|MFECAQEwBQYDK2Vw|MII[A-Za-z0-9+/=\s\\]{300})")


class Credentials:
    """An API key with its HMAC `secret`, or with its RSA or Ed25519 `private_key`.

    `private_key` is PEM text, with or without its BEGIN and END lines, PEM or DER bytes, or a path.
    A key alone is enough for methods that need no signature. Give the keys of one account the same
    `account` label, and they share its order count.
    """

    __slots__ = ("_account", "_api_key", "_key_type", "_signer")

    @takes_secrets
    def __init__(
        self,
        api_key: str,
        secret: str | None = None,
        *,
        private_key: PrivateKey | None = None,
        passphrase: str | bytes | None = None,
        account: str | None = None,
    ) -> None:
        self._api_key = _one_word(api_key, "api_key")
        self._key_type: KeyType | None = None
        self._signer: Signer | None = None
        if secret is not None and private_key is not None:
            raise InvalidRequestError("Give secret (HMAC) or private_key (RSA, Ed25519), not both.")
        if secret is not None:
            if isinstance(secret, str) and _PEM_MARK in secret:
                raise InvalidRequestError("The secret is a PEM key: pass it as private_key.")
            if isinstance(secret, str) and (bare := _BARE_KEY.match(secret)):
                kind = "RSA" if bare[1].startswith("MII") else "Ed25519"
                raise InvalidRequestError(f"The secret is an {kind} key: pass it as private_key.")
            self._key_type, self._signer = "HMAC", _hmac_signer(_one_word(secret, "secret"))
        elif private_key is not None:
            self._key_type, self._signer = _key_signer(_key_bytes(private_key), passphrase)
        # A digest, because a shared limiter stores it.
        self._account = hashlib.sha256(str(account or self._api_key).encode()).hexdigest()[:24]

    @classmethod
    @takes_secrets
    def from_env(cls) -> Credentials:
        """Reads `BINANCE_API_KEY`, with `BINANCE_API_SECRET` or `BINANCE_PRIVATE_KEY` (PEM text or
        a path) and `BINANCE_PRIVATE_KEY_PASSPHRASE`."""
        api_key, secret, private_key, passphrase = (
            os.environ.get(f"BINANCE_{name}") or None
            for name in ("API_KEY", "API_SECRET", "PRIVATE_KEY", "PRIVATE_KEY_PASSPHRASE")
        )
        if api_key is None:
            raise InvalidRequestError("BINANCE_API_KEY is not set.")
        if (secret is None) == (private_key is None):
            raise InvalidRequestError("Set one of BINANCE_API_SECRET and BINANCE_PRIVATE_KEY.")
        return cls(api_key, secret, private_key=private_key, passphrase=passphrase)

    @property
    def api_key(self) -> str:
        return self._api_key

    @property
    def key_type(self) -> KeyType | None:
        """`None` for an API key alone."""
        return self._key_type

    def sign(self, payload: bytes) -> str:
        """The signature as Binance wants it: hex for HMAC, base64 for RSA and Ed25519."""
        if self._signer is None:
            raise InvalidRequestError(
                "These credentials have no secret or private key to sign with."
            )
        return self._signer(payload)

    def __repr__(self) -> str:
        return f"Credentials(<{self._key_type or 'API key only'}>)"

    def __reduce__(self) -> NoReturn:
        raise TypeError("Credentials are not copied or pickled; build them in each process.")


def account_of(credentials: Credentials | None) -> str:
    return credentials._account if credentials else ""


def _one_word(value: object, name: str) -> str:
    if not (isinstance(value, str) and re.fullmatch("[!-~]+", value.strip())):
        raise InvalidRequestError(f"The {name} must be one word of ASCII text.")
    if not set(value).isdisjoint("'\""):
        raise InvalidRequestError(f"The {name} holds quotation marks: leave them out.")
    return value.strip()


def _hmac_signer(secret: str) -> Signer:
    keyed = hmac.new(secret.encode(), digestmod="sha256")

    def sign(payload: bytes) -> str:
        digest = keyed.copy()
        digest.update(payload)
        return digest.hexdigest()

    return sign


def _key_bytes(source: object) -> bytes:
    if isinstance(source, bytes):
        return source
    if isinstance(source, str) and (_PEM_MARK in source or _BARE_KEY.match(source)):
        return source.encode(errors="replace")
    if not isinstance(source, str | os.PathLike):
        raise InvalidRequestError("The private_key must be PEM text, bytes or a path.")
    try:
        with open(os.path.expanduser(source), "rb") as file:
            return file.read(_MAX_KEY_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
    # Raised out here and without the value, which may be a secret passed by mistake.
    raise InvalidRequestError(f"The private_key is neither PEM text nor a readable file: {reason}.")


def _key_signer(data: bytes, passphrase: str | bytes | None) -> tuple[KeyType, Signer]:
    import base64

    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import ed25519, padding, rsa

    if len(data) > _MAX_KEY_BYTES:
        raise InvalidRequestError(f"The private_key is over {_MAX_KEY_BYTES} bytes: it is no key.")
    password = (passphrase.encode() if isinstance(passphrase, str) else passphrase) or None
    pem = _as_pem(data)
    if pem and b"PUBLIC KEY-----" in pem and b"PRIVATE KEY-----" not in pem:
        raise InvalidRequestError("The private_key is a public key: give its private half.")
    load = serialization.load_pem_private_key if pem else serialization.load_der_private_key
    try:
        key = load(pem or data, password)
    except TypeError:
        needs = "is not encrypted: give no passphrase" if password else "needs its passphrase"
        raise InvalidRequestError(f"The private_key {needs}.") from None
    except (ValueError, UnsupportedAlgorithm):
        or_else = ", or the passphrase is wrong" if password else ""
        raise InvalidRequestError(
            f"The private_key is no PEM or DER private key{or_else}."
        ) from None

    if isinstance(key, ed25519.Ed25519PrivateKey):
        return "Ed25519", lambda payload: base64.b64encode(key.sign(payload)).decode()
    if isinstance(key, rsa.RSAPrivateKey):
        scheme = padding.PKCS1v15(), hashes.SHA256()
        return "RSA", lambda payload: base64.b64encode(key.sign(payload, *scheme)).decode()
    raise InvalidRequestError("The private_key is neither an RSA nor an Ed25519 key.")


def _as_pem(data: bytes) -> bytes | None:
    """PEM is ASCII, so dropping zero bytes and any byte-order mark reads UTF-16 and UTF-32 too."""
    text = data.replace(b"\0", b"")
    text = text.replace(b"\\r", b"").replace(b"\\n", b"\n")  # as .env files hold it
    if _BARE_KEY.match(bare := text.lstrip(b"\xef\xbb\xbf\xff\xfe").decode(errors="replace")):
        text = f"{_PEM_MARK} PRIVATE KEY-----\n{bare.strip()}\n-----END PRIVATE KEY-----".encode()
    start = text.find(_PEM_MARK.encode())
    return b"\n".join(line.strip() for line in text[start:].splitlines()) if start >= 0 else None
