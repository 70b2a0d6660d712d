"""The start script's download of fonts, against a stand-in for apt-get."""

import os
import shutil
import subprocess
import sys

import pytest
from django.contrib.staticfiles import finders

from tests.support.product import MANAGE

pytestmark = pytest.mark.skipif(not shutil.which("dpkg-deb"), reason="Fonts are fetched only on Debian.")


@pytest.fixture
def install(tmp_path):
    """Runs `install_fonts` on a machine with no fonts, whose apt-get is the given script."""

    (tmp_path / "scripts").symlink_to(MANAGE.parent / "scripts")

    def install(apt_get, seconds=60):
        (tmp_path / "bin").mkdir(exist_ok=True)
        for name, script in {"apt-get": f"echo >>{tmp_path}/calls; {apt_get}", "fc-list": ""}.items():
            (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / "bin" / name).chmod(0o755)
        steps = f". {MANAGE.parent}/scripts/install.sh; FONT_SECONDS={seconds}; install_fonts"
        return subprocess.run(
            ["sh", "-euc", steps, tmp_path / "bin/start"],
            env=os.environ | {"PATH": f"{tmp_path}/bin:{os.environ['PATH']}"},
            capture_output=True,
            text=True,
            check=True,
        ).stderr

    return install


@pytest.mark.parametrize("apt_get", ["exit 100", "sleep 600"])
def test_fonts_that_cannot_be_fetched_stop_nothing_and_are_tried_once(install, tmp_path, apt_get):
    assert "apt-get install -y fonts-" in install(apt_get, seconds=1)
    (tmp_path / "calls").unlink(missing_ok=True)
    assert install(apt_get) == ""
    assert not (tmp_path / "calls").exists()


def test_fetched_fonts_are_found_by_the_renderer(install, tmp_path):
    package = tmp_path / "package"
    (package / "DEBIAN").mkdir(parents=True)
    (package / "DEBIAN/control").write_text("Package: sample\nVersion: 1\nArchitecture: all\n")
    shutil.copyfile(finders.find("fonts/SourceSansPro-Regular.ttf"), package / "Sample.ttf")
    subprocess.run(["dpkg-deb", "--nocheck", "-Znone", "--build", package], check=True, capture_output=True)
    said = install(f'for each; do case $each in fonts-*) cp {package}.deb "$each"_1.deb;; esac; done')
    assert "could not" not in said

    probe = (
        f"import os, sys; sys.prefix = '{tmp_path}/.venv'; from seismic.documents import fonts; "
        "fonts.register(); os.execvp('fc-list', ['fc-list'])"
    )
    environment = {name: value for name, value in os.environ.items() if name != "FONTCONFIG_FILE"}
    listed = subprocess.check_output([sys.executable, "-c", probe], env=environment, text=True)
    assert "Sample.ttf" in listed
    assert "DejaVu" in listed
