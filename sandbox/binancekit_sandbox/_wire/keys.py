"""API keys, and the check of a signature."""

from __future__ import annotations

import base64
import hmac
from dataclasses import dataclass, field

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ed25519, padding, rsa

MAIN_ACCOUNT = "main"

# Fixed, so that another process can be configured with them. They open nothing but a sandbox.
API_KEY = "sandboxHmacApiKey".ljust(64, "0")
SECRET = "sandboxHmacSecret".ljust(64, "0")
ED25519_API_KEY = "sandboxEd25519ApiKey".ljust(64, "0")
_ED25519 = ed25519.Ed25519PrivateKey.from_private_bytes(b"binancekit sandbox".ljust(32))
ED25519_PRIVATE_KEY = _ED25519.private_bytes(
    serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
).decode()


@dataclass(frozen=True, eq=False)
class Key:
    api_key: str
    account: str
    verifier: bytes | rsa.RSAPublicKey | ed25519.Ed25519PublicKey = field(repr=False)

    @property
    def type(self) -> str:
        if isinstance(self.verifier, bytes):
            return "HMAC"
        return "RSA" if isinstance(self.verifier, rsa.RSAPublicKey) else "Ed25519"

    def has_signed(self, payload: bytes, signature: str) -> bool:
        if not signature.isascii():
            return False
        if isinstance(self.verifier, bytes):
            expected = hmac.digest(self.verifier, payload, "sha256").hex()
            return hmac.compare_digest(expected, signature.lower())
        try:
            raw = base64.b64decode(signature, validate=True)
            if isinstance(self.verifier, rsa.RSAPublicKey):
                self.verifier.verify(raw, payload, padding.PKCS1v15(), hashes.SHA256())
            else:
                self.verifier.verify(raw, payload)
        except (InvalidSignature, ValueError):
            return False
        return True


def ready_keys() -> dict[str, Key]:
    return {
        API_KEY: Key(API_KEY, MAIN_ACCOUNT, SECRET.encode()),
        ED25519_API_KEY: Key(ED25519_API_KEY, MAIN_ACCOUNT, _ED25519.public_key()),
    }


def make_key(api_key: str, secret: str | None, pem: str | bytes | None, account: str) -> Key:
    if secret is not None and pem is None:
        return Key(api_key, account, secret.encode())
    if secret is not None or pem is None:
        raise ValueError("give either secret (HMAC) or public_key (RSA or Ed25519)")
    try:
        public = serialization.load_pem_public_key(pem.encode() if isinstance(pem, str) else pem)
    except (ValueError, UnsupportedAlgorithm):
        raise ValueError("public_key is not a public key in PEM form") from None
    if not isinstance(public, rsa.RSAPublicKey | ed25519.Ed25519PublicKey):
        raise ValueError("public_key must be an RSA or Ed25519 key")
    return Key(api_key, account, public)
