import sys
import threading

import support


class Identities(support.Case):
    def setUp(self):
        self.module = support.load("passing")

    def test_two_nans_are_two_objects(self):
        self.assertFalse(self.module.is_same(float("nan"), float("nan")))
        self.assertEqual(self.module.compare_nans(), (0, 0, 1, 1))

    def test_c_sees_a_class_that_is_assigned_later(self):
        for base in (object, self.module.Cell):
            Old, New = type("Old", (base,), {}), type("New", (base,), {})
            value, cell = Old(), self.module.Cell()
            cell.put(value)
            self.module.remember(value)
            for current in (Old, New, Old):
                value.__class__ = current
                self.assertEqual(cell.classify_value(New), (current, current is New))
                self.assertEqual(self.module.classify_remembered(New), (current, current is New))
            change = lambda: setattr(value, "__class__", New)
            self.assertEqual(self.module.classify_after(change, value, New), (New, True))

    def test_an_instance_cannot_take_a_class_with_another_struct(self):
        Cell, Box = self.module.Cell, support.load("scripted").box_type()
        self.raised(TypeError, setattr, Box(), "__class__", Cell)
        Small, Large = type("Small", (Box,), {}), type("Large", (Cell,), {})
        self.raised(TypeError, setattr, Small(), "__class__", Large)

    def test_the_keys_of_a_dict_are_a_copy_while_another_thread_changes_it(self):
        entries, done = {u"first": 1}, threading.Event()

        def change():
            while not done.is_set():
                entries[u"second"] = 2
                del entries[u"second"]

        thread = threading.Thread(target=change)
        thread.start()
        try:
            # GraalPy's threads take turns of 50 ms.
            for _ in range(2000 if sys.version_info[0] == 2 else 2):
                length, keys = self.module.count_keys(entries)
                self.assertEqual(length, len(keys))
        finally:
            done.set()
            thread.join()
