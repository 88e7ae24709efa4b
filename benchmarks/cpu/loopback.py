"""Keeps the benchmark on loopback, although the clients default to the live hosts."""

import fcntl
import os
import shutil
import socket
import struct
import subprocess
import sys

_UNSHARE = ["unshare", "--map-root-user", "--net"]
_MARK = "BINANCEKIT_ISOLATED"
_SET_FLAGS, _UP = 0x8914, 1


def isolate() -> None:
    """Restarts this program in a network of its own, which holds native code too."""
    if os.environ.pop(_MARK, None) == str(os.getpid()):
        with socket.socket() as control:
            fcntl.ioctl(control, _SET_FLAGS, struct.pack("16sH22x", b"lo", _UP))
    elif [name for _, name in socket.if_nameindex()] != ["lo"]:
        if not shutil.which("unshare") or subprocess.run([*_UNSHARE, "true"]).returncode:
            sys.exit("The benchmark needs `unshare`, or a container that has only loopback.")
        os.environ[_MARK] = str(os.getpid())
        os.execvp("unshare", [*_UNSHARE, sys.executable, *sys.argv])
    for variable in [name for name in os.environ if name.lower().endswith("_proxy")]:
        del os.environ[variable]
