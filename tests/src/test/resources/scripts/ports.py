import collections
import json

import hpy.universal
import support
from hpy.debug import LeakDetector

DOCUMENT = {
    u"text": u"caf\xe9 \U0001f600 \"quoted\"\n",
    u"numbers": [0, -1, 2**53 + 1, 0.1, 1e300],
    u"nested": {u"empty": [], u"flags": [True, False, None]},
}


class PortCases(object):
    @classmethod
    def setUpClass(cls):
        if "ujson" not in vars(cls):
            cls.ujson = support.load("ujson", cls.mode)
            cls.kiwi = support.load("kiwisolver", cls.mode)

    def setUp(self):
        detector = LeakDetector()
        detector.start()
        self.addCleanup(detector.stop)

    def test_ujson_agrees_with_the_json_module(self):
        self.assertEqual(self.ujson.loads(json.dumps(DOCUMENT)), DOCUMENT)
        self.assertEqual(json.loads(self.ujson.dumps(DOCUMENT)), DOCUMENT)

    def test_ujson_takes_keywords_subclasses_and_callbacks(self):
        value = collections.OrderedDict([(u"b", set([1])), (u"a", (2,))])
        self.assertEqual(self.ujson.dumps(value, sort_keys=True, default=list), '{"a":[2],"b":[1]}')

    def test_ujson_keeps_the_order_of_an_ordered_dict(self):
        value = collections.OrderedDict((letter, 0) for letter in u"zebra")
        if hasattr(value, "move_to_end"):
            value.move_to_end(u"z")
        self.assertEqual(self.ujson.dumps([value]), json.dumps([value], separators=(",", ":")))

    def test_ujson_raises_its_own_error_and_passes_on_ours(self):
        error = self.raised(ValueError, self.ujson.loads, u"[1,")
        self.assertIsInstance(error, self.ujson.JSONDecodeError)
        with self.assertRaises(ZeroDivisionError):
            self.ujson.dumps([object()], default=lambda value: 1 // 0)

    def test_kiwisolver_solves_what_its_operators_build(self):
        left, width = self.kiwi.Variable(u"left"), self.kiwi.Variable(u"width")
        solver = self.kiwi.Solver()
        solver.addConstraint(left + 2 * width <= 130)
        solver.addConstraint((width == 30) | u"strong")
        solver.addEditVariable(left, u"weak")
        solver.suggestValue(left, 90)
        solver.updateVariables()
        self.assertEqual((left.value(), width.value()), (70.0, 30.0))

    def test_kiwisolver_keeps_our_objects_and_raises_its_own_errors(self):
        context = object()
        variable = self.kiwi.Variable(u"x", context)
        self.assertIs(variable.context(), context)
        solver = self.kiwi.Solver()
        solver.addConstraint(variable >= 2)
        self.raised(self.kiwi.UnsatisfiableConstraint, solver.addConstraint, variable <= 1)


class NormalMode(PortCases, support.Case):
    mode = hpy.universal.MODE_UNIVERSAL


class DebugMode(PortCases, support.Case):
    mode = hpy.universal.MODE_DEBUG
