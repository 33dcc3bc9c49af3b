import pytest
import sayso
from support import DIGITS


@pytest.fixture(scope="session")
def model():
    return sayso.train(DIGITS)


@pytest.fixture(scope="session")
def model_file(model, tmp_path_factory):
    path = tmp_path_factory.mktemp("model") / "digits.sayso"
    model.save(path)
    return path
