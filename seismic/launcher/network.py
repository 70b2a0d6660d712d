"""The address that the web server listens on."""

import errno
import http.client
import ipaddress
import socket
from dataclasses import dataclass
from typing import Self

import psutil

from seismic.launcher.errors import LaunchError


@dataclass(frozen=True)
class Address:
    host: str  # This is the name as the user typed it.
    ip: ipaddress.IPv4Address | ipaddress.IPv6Address
    port: int

    @classmethod
    def resolve(cls, host: str, port: int) -> Self:
        host = host.strip("[]")
        try:
            found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        except (socket.gaierror, UnicodeError) as error:
            raise LaunchError(f"--host {host!r} is neither an address nor a known host name.") from error
        ipv4_first = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        return cls(host, ipaddress.ip_address(ipv4_first[4][0]), port)

    @property
    def url(self) -> str:
        """Where a browser on this machine finds the server."""
        return f"http://{_bracketed(self._local_host)}:{self.port}"

    def network_urls(self) -> list[str]:
        """Where other devices find a server that listens on every interface."""
        addresses = _own_addresses(socket.AF_INET) if self.ip.is_unspecified else []
        return [f"http://{each}:{self.port}" for each in addresses if not each.startswith("127.")]

    def host_names(self) -> list[str]:
        """What a browser may send as the Host header."""
        if not self.ip.is_unspecified:
            return [_bracketed(self.host), _bracketed(str(self.ip))]
        name = socket.gethostname()
        own = [self.host, *_own_addresses(socket.AF_INET), *_own_addresses(socket.AF_INET6)]
        return [*map(_bracketed, own), name, f"{name.partition('.')[0]}.local"]

    def check_free(self) -> None:
        # Granian sets SO_REUSEPORT, so it would share a port with another Granian without any error.
        try:
            with socket.socket(socket.AF_INET if self.ip.version == 4 else socket.AF_INET6) as probe:
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((str(self.ip), self.port))
        except OSError as error:
            reasons = {
                errno.EADDRINUSE: f"Port {self.port} is already in use. Choose another with --port.",
                errno.EACCES: f"Only root may listen on port {self.port}. Choose another with --port.",
                errno.EADDRNOTAVAIL: f"--host {self.host} is not an address of this machine.",
            }
            other = f"Cannot listen on {self.host}, port {self.port}: {error.strerror}."
            raise LaunchError(reasons.get(error.errno or 0, other)) from error

    def is_healthy(self) -> bool:
        connection = http.client.HTTPConnection(self._local_host, self.port, timeout=10)
        try:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == http.HTTPStatus.OK
        except (OSError, http.client.HTTPException):
            return False
        finally:
            connection.close()

    @property
    def _local_host(self) -> str:
        if self.ip.is_unspecified:
            return "127.0.0.1" if self.ip.version == 4 else "::1"
        return self.host


def _own_addresses(family: socket.AddressFamily) -> list[str]:
    entries = [entry for interface in psutil.net_if_addrs().values() for entry in interface]
    return [entry.address.partition("%")[0] for entry in entries if entry.family == family]


def _bracketed(host: str) -> str:
    return f"[{host}]" if ":" in host else host
