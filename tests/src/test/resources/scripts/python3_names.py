import os

import support


class Python3Names(support.Case):
    """An extension is written for Python 3, whichever Python runs it."""

    def setUp(self):
        self.module = support.load("scripted")

    def test_an_error_of_python_code_matches_the_subclass_for_its_errno(self):
        missing = os.path.join(os.getcwd(), "no such file")
        self.assertTrue(self.module.misses_file(lambda: open(missing)))
        self.assertTrue(self.module.misses_file(lambda: os.stat(missing)))
        self.assertFalse(self.module.misses_file(lambda: os.mkdir(os.getcwd())))

    def test_such_an_error_passes_through_c_unchanged(self):
        error = IOError(2, "missing")

        def fail():
            raise error

        self.assertIs(self.raised(IOError, self.module.call, fail), error)

    def test_renamed_modules_are_found(self):
        self.assertIsInstance({}, self.module.import_module(u"collections.abc").Mapping)
        self.assertTrue(callable(self.module.import_module(u"copyreg").pickle))

    def test_a_next_method_makes_an_iterator(self):
        box = self.module.box_type()()
        box.number = 2
        self.assertEqual([next(box, None) for _ in range(3)], [2, 1, None])
