"""The `shearworks` command."""

import argparse
import signal
import sys
from collections.abc import Callable

from seismic.launcher import programs
from seismic.launcher.errors import LaunchError, warn
from seismic.launcher.network import Address
from seismic.launcher.serve import serve

PARTS = {"serve": ("web", "worker"), "web": ("web",), "worker": ("worker",)}
SUMMARIES = {
    "serve": "run everything: database, broker, workers and web server",
    "web": "run the web server alone",
    "worker": "run the job workers alone",
}


def main() -> int:
    arguments = sys.argv[1:] or ["--help"]
    if arguments[0] == "help" and arguments[1:] and arguments[1] in PARTS:
        arguments = [arguments[1], "--help"]
    try:
        if arguments[0] in (*PARTS, "-h", "--help"):
            _run_parts(_parser().parse_args(arguments))
        else:
            from seismic.launcher import management  # This imports Django.

            management.run(arguments)
    except LaunchError as error:
        warn(str(error))
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 0


def _run_parts(options: argparse.Namespace) -> None:
    address, commands = None, {}
    if "web" in PARTS[options.command]:
        address = Address.resolve(options.host, options.port)
        commands["web"] = programs.web(address, options.web_workers)
    if "worker" in PARTS[options.command]:
        commands |= programs.workers(getattr(options, "jobs", "all"), options.job_workers)
    try:
        serve(address, commands)
    except OSError as error:  # The disk is full, say, or a file may not be read.
        raise LaunchError(f"Shearworks cannot run: {error}") from error


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="shearworks",
        description="Seismic retrofit estimating.",
        epilog="Any other COMMAND is a management command, such as create_organization. "
        "`shearworks help` lists them.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, parts in PARTS.items():
        option = commands.add_parser(name, help=SUMMARIES[name], description=SUMMARIES[name]).add_argument
        if "web" in parts:
            option(
                "--host", default="127.0.0.1", help="default 127.0.0.1; 0.0.0.0 lets other devices connect"
            )
            option("--port", type=_whole_number_up_to(65535), default=8000, metavar="N", help="default 8000")
            option(
                "--web-workers",
                type=_whole_number_up_to(64),
                default=1,
                metavar="N",
                help="web server processes; default 1",
            )
        if "worker" in parts:
            help_text = "processes for quick jobs, and the same number for long jobs; default 1"
            option("--job-workers", type=_whole_number_up_to(64), default=1, metavar="N", help=help_text)
        if name == "worker":
            help_text = "quick: PDFs and mail; long: imports and ZIPs of forms; default all"
            option("--jobs", choices=("all", *programs.WORKERS), default="all", help=help_text)
    return parser


def _whole_number_up_to(highest: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not text.isdecimal() or not 1 <= int(text) <= highest:
            raise argparse.ArgumentTypeError(f"must be a whole number from 1 to {highest}, not {text!r}")
        return int(text)

    return whole_number
