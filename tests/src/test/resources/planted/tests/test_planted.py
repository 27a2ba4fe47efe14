import planted


def test_crash():
    planted.crash()


def test_leak():
    assert planted.leak() == 7


def test_same_leak():
    assert planted.leak() == 7


def test_first_letter():
    assert planted.first_letter("word") == "w"


def test_path_that_was_tried():
    assert planted.first_letter("again") == "a"


def test_twice():
    assert planted.twice(21) == 42
