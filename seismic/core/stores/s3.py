"""Stores uploads and documents in an S3-compatible bucket, which several machines can share."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from boto3.exceptions import Boto3Error
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from storages.backends.s3 import S3Storage

from seismic.core.exceptions import Unavailable

logger = logging.getLogger(__name__)

MAX_BYTES_IN_MEMORY = 5_000_000


class S3Store(S3Storage):
    def __init__(self, **options: Any) -> None:
        config = Config(
            connect_timeout=3,
            read_timeout=10,
            retries={"total_max_attempts": 2},
            # Many compatible stores reject the checksums that Amazon's client adds by default.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        )
        super().__init__(client_config=config, max_memory_size=MAX_BYTES_IN_MEMORY, **options)

    def check(self) -> None:
        with _as_unavailable(f"The bucket {self.bucket_name} cannot be reached"):
            self.connection.meta.client.head_bucket(Bucket=self.bucket_name)

    def _save(self, name: str, content: Any) -> str:
        with _as_unavailable("The file could not be stored"):
            return super()._save(name, content)

    def _open(self, name: str, mode: str = "rb") -> Any:
        with _as_unavailable("The file could not be read"):
            file = super()._open(name, mode)
            file.seek(0)  # This downloads the file now, so that it cannot fail partway through a response.
            return file

    def exists(self, name: str) -> bool:
        with _as_unavailable("The file could not be looked up"):
            return super().exists(name)

    def size(self, name: str) -> int:
        with _as_unavailable("The file could not be looked up"):
            return super().size(name)

    def listdir(self, name: str) -> tuple[list[str], list[str]]:
        with _as_unavailable("The files could not be listed"):
            return super().listdir(name)

    def delete(self, name: str) -> None:
        with _as_unavailable("The file could not be deleted"):
            super().delete(name)


@contextmanager
def _as_unavailable(failure: str) -> Iterator[None]:
    try:
        yield
    except (BotoCoreError, ClientError, Boto3Error) as error:
        # The library's message includes the store's URL, so it is logged and not shown to the user.
        logger.error("%s: %s", failure, error)
        cause = f"refused ({error.response['Error']['Code']})" if isinstance(error, ClientError) else "failed"
        raise Unavailable(f"{failure}: the file store {cause}.") from error
