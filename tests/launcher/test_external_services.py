import subprocess

import pytest

from tests.launcher.helpers import assert_plain_refusal, eventually, is_healthy
from tests.support.product import PATIENCE_SECONDS, free_port
from tests.support.services import temporary_services


@pytest.fixture(scope="module")
def external():
    with temporary_services() as services:
        yield {"DATABASE_URL": services.database_url, "CELERY_BROKER_URL": services.broker_url}


def test_web_and_worker_run_apart_and_embed_nothing(product, external):
    product.env.update(external, SHEARWORKS_SECRET_KEY="given")
    parts = [["web", "--port", str(product.port)], ["worker"]]
    processes = [subprocess.Popen([*product.command, *part], env=product.env) for part in parts]
    try:
        assert eventually(lambda: is_healthy(product))
    finally:
        for process in processes:
            process.terminate()
        statuses = [process.wait(PATIENCE_SECONDS) for process in processes]
    assert statuses == [0, 0]
    assert not (product.data_dir / "postgres").exists()
    assert not (product.data_dir / "secret-key").exists()


@pytest.mark.parametrize(
    ("variable", "address", "message"),
    [
        ("DATABASE_URL", "postgresql://me:hunter2@127.0.0.1:{port}/x", "DATABASE_URL does not answer"),
        ("DATABASE_URL", "hunter2", "DATABASE_URL must look like"),
        ("CELERY_BROKER_URL", "redis://:hunter2@127.0.0.1:{port}", "CELERY_BROKER_URL does not answer"),
    ],
)
def test_an_unusable_address_is_named_without_its_password(product, external, variable, address, message):
    product.env.update({**external, variable: address.format(port=free_port())})
    result = product.run("serve", "--port", product.port)
    assert_plain_refusal(result, message)
    assert "hunter2" not in result.stdout + result.stderr
