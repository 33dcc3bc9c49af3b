import signal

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


@pytest.fixture(autouse=True, scope="session")
def interruptible():
    """A background job inherits an ignored SIGINT, and the tests of Ctrl-C would wait for ever."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
