import ssl

import pytest
import trustme

from hostile_proxy import HostileProxy


@pytest.fixture(scope="session")
def authority(tmp_path_factory):
    """A server's TLS context, and the file of the certificate that vouches for it."""
    signer, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    signer.issue_cert("127.0.0.1").configure_cert(context)
    signer.cert_pem.write_to_path(path := tmp_path_factory.mktemp("tls") / "ca.pem")
    return context, str(path)


@pytest.fixture
def gateway(sandbox, authority, monkeypatch):
    """The sandbox behind TLS, with no mishap until a test asks for one."""
    monkeypatch.setenv("SSL_CERT_FILE", authority[1])
    with HostileProxy(sandbox.urls("spot")["rest"], mishaps=(), tls=authority[0]) as proxy:
        yield proxy
