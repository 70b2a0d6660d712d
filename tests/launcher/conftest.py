import pytest

from tests.support.product import Product


@pytest.fixture
def product(tmp_path):
    """Not started, on a data folder that does not exist yet."""
    product = Product(tmp_path / "data")
    yield product
    product.stop()
