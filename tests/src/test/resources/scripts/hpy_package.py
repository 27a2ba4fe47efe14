import os
import sys
import types

import hpy.debug
import hpy.trace
import hpy.universal
import support
from hpy.debug import HPyDebugError, HPyLeakError, LeakDetector
from hpy.universal import _debug

checked = support.load("scripted", hpy.universal.MODE_DEBUG)
traced = support.load("scripted", hpy.universal.MODE_TRACE)


class Universal(support.Case):
    def test_the_version_is_two_strings(self):
        self.assertEqual(hpy.universal.get_version(), ("0.9.0", "hpy4j"))

    def test_the_spec_names_the_module_and_debug_overrides_the_mode(self):
        library = support.libraries["scripted"]
        module = hpy.universal.load("scripted", library, support.Spec("a.b"), debug=True, mode=2)
        self.assertEqual(module.__name__, "a.b")
        self.raised(HPyDebugError, module.build_unfilled)

    def test_a_context_is_named_after_its_mode(self):
        self.assertEqual(checked.context_name(), "HPy Debug Mode ABI (HPy4J)")
        self.assertEqual(traced.context_name(), "HPy Trace Mode ABI (HPy4J)")

    def test_bad_arguments_are_refused(self):
        spec = support.Spec("scripted")
        self.raised(ValueError, support.load, "scripted", 3)
        self.raised(TypeError, hpy.universal.load, 1, support.libraries["scripted"], spec)
        error = self.raised(RuntimeError, hpy.universal.load, "scripted", "absent.hpy0.so", spec)
        self.assertIn("absent.hpy0.so: no such file", str(error))


class Leaks(support.Case):
    def leaks_of(self, *objects):
        detector = LeakDetector()
        detector.start()
        for item in objects:
            checked.leak(item)
        return self.raised(HPyLeakError, detector.stop)

    def test_a_detector_names_each_leak_and_its_line(self):
        first, second = [1], [2]
        error = self.leaks_of(first, second)
        self.assertIs(error.leaks[0].obj, first)
        self.assertIs(error.leaks[1].obj, second)
        lines = str(error).splitlines()
        self.assertEqual(
            lines[:2], ["2 unclosed handles:", "    <DebugHandle 0x%x for [1]>" % error.leaks[0].id]
        )
        self.assertIn("opened by HPy_Dup at ", lines[2])
        self.assertIn("scripted.c:", lines[2])

    def test_earlier_leaks_and_calls_in_progress_are_none(self):
        checked.leak(1)
        with LeakDetector() as detector:
            self.assertEqual(checked.surround(detector.stop), ["before", None, "after"])

    def test_a_detector_starts_once_and_before_its_stop(self):
        detector = LeakDetector()
        self.raised(ValueError, detector.stop)
        detector.start()
        self.raised(ValueError, detector.start)

    def test_stack_traces_are_shown_for_the_handles_opened_meanwhile(self):
        hpy.debug.set_handle_stack_trace_limit(8)
        with_frames = self.leaks_of(1)
        hpy.debug.disable_handle_stack_traces()
        self.assertIn("leak_impl", str(with_frames).split("Allocation stacktrace:")[1])
        self.assertNotIn("stacktrace", str(self.leaks_of(1)))

    def test_a_leak_can_be_closed_once(self):
        generation = _debug.new_generation()
        checked.leak(1)
        (handle,) = _debug.get_open_handles(generation)
        handle._force_close()
        self.assertEqual(repr(handle), "<DebugHandle 0x%x CLOSED>" % handle.id)
        self.assertEqual(_debug.get_open_handles(generation), [])
        self.assertEqual(_debug.get_closed_handles(generation)[-1], handle)
        self.raised(ValueError, handle._force_close)

    def test_the_fixture_fails_a_test_that_leaks(self):
        pytest = sys.modules["pytest"] = types.ModuleType("pytest")
        self.addCleanup(sys.modules.pop, "pytest")
        pytest.fixture = lambda name: lambda function: (name, function)
        from hpy.debug.pytest import hpy_debug

        self.assertEqual(hpy_debug[0], "hpy_debug")
        steps = hpy_debug[1]()
        self.assertIsInstance(next(steps), LeakDetector)
        checked.leak(1)
        self.raised(HPyLeakError, next, steps)


class Limits(support.Case):
    def limit(self, name, size):
        setter = getattr(_debug, "set_" + name)
        self.addCleanup(setter, getattr(_debug, "get_" + name)())
        self.raised(OverflowError, setter, -1)
        setter(size)

    def test_the_queue_of_closed_handles_stops_growing(self):
        size = len(_debug.get_closed_handles()) + 4
        self.limit("closed_handles_queue_max_size", size)
        for number in range(5):
            checked.twice(number)
        self.assertEqual(len(_debug.get_closed_handles()), size)

    def test_the_string_of_a_closed_handle_is_kept_if_it_fits(self):
        def kept_size():
            generation = _debug.new_generation()
            checked.text_size(u"four")
            return max(handle.raw_data_size for handle in _debug.get_closed_handles(generation))

        self.assertEqual(kept_size(), 5)
        self.limit("protected_raw_data_max_size", 4)
        self.assertEqual(kept_size(), -1)


class Mistakes(support.Case):
    def watch(self, set_hook):
        calls = []
        self.raised(TypeError, set_hook, "not callable")
        set_hook(lambda: calls.append(None))
        self.addCleanup(set_hook, None)
        return calls

    def test_with_a_hook_an_invalid_handle_still_stands_for_its_object(self):
        calls = self.watch(_debug.set_on_invalid_handle)
        marker = object()
        with LeakDetector():
            self.assertEqual((checked.close_twice(marker), len(calls)), (None, 1))
            self.assertEqual((checked.size_after_close(u"three"), len(calls)), (5, 2))
            self.assertEqual((checked.return_borrowed(marker), len(calls)), (marker, 3))

    def test_with_a_hook_a_finished_builder_builds_nothing(self):
        calls = self.watch(_debug.set_on_invalid_builder_handle)
        self.raised(MemoryError, checked.build_cancelled)
        self.assertEqual(len(calls), 1)

    def test_a_mistake_that_hpy_does_not_find_raises_its_report(self):
        report = str(self.raised(HPyDebugError, checked.build_unfilled))
        self.assertIn("item 0 not set [builder-item-unset]", report)
        self.assertEqual(checked.twice(2), 4)


class Ignoring(support.Case):
    def load_ignoring(self, kinds):
        self.addCleanup(support.load, "scripted", hpy.universal.MODE_DEBUG)
        os.environ["HPY_DEBUG_IGNORE"] = kinds
        try:
            return support.load("scripted", hpy.universal.MODE_DEBUG)
        finally:
            del os.environ["HPY_DEBUG_IGNORE"]

    def test_an_ignored_kind_is_neither_fatal_nor_raised(self):
        module = self.load_ignoring("borrowed-returned,double-close,leaked-handle")
        marker = object()
        with LeakDetector():
            self.assertIs(module.return_borrowed(marker), marker)
            self.assertIsNone(module.close_twice(marker))
            module.leak(marker)
        self.raised(HPyDebugError, module.build_unfilled)

    def test_an_unknown_kind_is_refused(self):
        error = self.raised(ValueError, self.load_ignoring, "leak")
        self.assertIn("HPY_DEBUG_IGNORE variable has the unknown kind of finding", str(error))


class Tracing(support.Case):
    def test_only_the_calls_of_traced_modules_are_counted_and_timed(self):
        counts, durations = hpy.trace.get_call_counts(), hpy.trace.get_durations()
        traced.twice(1)
        checked.twice(1)
        counts["ctx_Add"] += 1
        self.assertEqual(hpy.trace.get_call_counts(), counts)
        now = hpy.trace.get_durations()
        self.assertEqual([name for name in now if now[name] != durations[name]], ["ctx_Add"])
        self.assertEqual(hpy.trace.get_frequency(), 10**9)

    def test_hooks_are_set_and_cleared_one_by_one(self):
        events = []
        self.addCleanup(hpy.trace.set_trace_functions, None, None)
        hpy.trace.set_trace_functions(lambda name: events.append("enter " + name))
        hpy.trace.set_trace_functions(on_exit=lambda name: events.append("exit " + name))
        self.raised(TypeError, hpy.trace.set_trace_functions, None, 1)
        traced.twice(1)
        hpy.trace.set_trace_functions(on_enter=None)
        traced.describe(1)
        self.assertEqual(events, ["enter ctx_Add", "exit ctx_Add", "exit ctx_Repr"])

    def test_a_hook_may_call_extensions_while_an_error_is_pending(self):
        self.addCleanup(hpy.trace.set_trace_functions, None, None)
        hpy.trace.set_trace_functions(on_exit=lambda name: traced.twice(1))
        self.raised(KeyError, traced.fail_then_call, int)
