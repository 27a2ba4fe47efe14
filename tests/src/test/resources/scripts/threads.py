import importlib
import os
import shutil
import sys
import tempfile
import threading

import hpy.universal
import support
from hpy.debug import LeakDetector

# Only a deadlock takes this long.
PATIENCE = 60


class Worker(threading.Thread):
    def __init__(self, function, *arguments):
        threading.Thread.__init__(self)
        self.daemon = True
        self.work = lambda: function(*arguments)
        self.outcome = []
        self.start()

    def run(self):
        try:
            self.outcome.append(self.work())
        except Exception as error:
            self.outcome.append(error)

    def result(self):
        self.join(PATIENCE)
        assert self.outcome, "the thread is stuck"
        return self.outcome[0]


class ThreadCases(object):
    def setUp(self):
        self.module = support.load("scripted", self.mode)
        detector = LeakDetector()
        detector.start()
        self.addCleanup(detector.stop)

    def wait_for_another_thread(self):
        return Worker(self.module.twice, 21).result()

    def test_a_callback_may_wait_for_a_thread_that_calls_an_extension(self):
        self.assertEqual(self.module.surround(self.wait_for_another_thread), ["before", 42, "after"])

    def test_so_may_one_that_is_nested_in_several_calls(self):
        call = self.module.call
        self.assertEqual(call(lambda: call(lambda: call(self.wait_for_another_thread))), 42)

    def test_so_may_properties_and_special_methods(self):
        wait = self.wait_for_another_thread

        class Waiting(object):
            value = property(lambda self: wait())
            __getitem__ = __add__ = lambda self, other: wait()
            __repr__ = lambda self: str(wait())

        module = self.module
        functions = [module.read_value, module.first_item, module.twice, module.describe]
        self.assertEqual([function(Waiting()) for function in functions], [42, 42, 42, "42"])

    def test_a_pending_error_stays_with_its_thread(self):
        results = []

        def clean_up():
            results.append(self.wait_for_another_thread())
            results.append(type(Worker(self.module.twice, None).result()))

        self.raised(KeyError, self.module.fail_then_call, clean_up)
        self.assertEqual(results, [42, TypeError])

    def test_an_import_from_c_may_wait_for_one_that_calls_an_extension(self):
        folder = tempfile.mkdtemp()
        self.addCleanup(shutil.rmtree, folder)
        with open(os.path.join(folder, "slow_to_import.py"), "w") as source:
            source.write("import support\nvalue = support.on_initialize(None)\n")
        sys.path.insert(0, folder)
        self.addCleanup(sys.path.remove, folder)
        self.addCleanup(sys.modules.pop, "slow_to_import", None)
        importers = []

        def while_importing(_):
            importers.append(Worker(self.module.import_module, u"slow_to_import"))
            # It cannot end before this import does. Meanwhile it gets as far as the import lock.
            importers[0].join(0.5)
            return self.module.twice(21)

        self.replace(support, "on_initialize", while_importing)
        imported = Worker(importlib.import_module, "slow_to_import").result()
        self.assertEqual(imported.value, 42)
        self.assertIs(importers[0].result(), imported)

    def test_threads_that_take_turns_inside_callbacks_get_their_own_results(self):
        count, rounds = 4, 10
        turns = [threading.Semaphore(1 if index == 0 else 0) for index in range(count)]
        order = []

        def take_turn(index):
            turns[index].acquire()
            order.append(index)
            turns[(index + 1) % count].release()
            return index

        def work(index):
            return [self.module.surround(lambda: take_turn(index)) for _ in range(rounds)]

        workers = [Worker(work, index) for index in range(count)]
        for index, worker in enumerate(workers):
            self.assertEqual(worker.result(), [["before", index, "after"]] * rounds)
        self.assertEqual(order, list(range(count)) * rounds)

    def test_operations_on_built_in_values_keep_the_lock(self):
        for counter in ([0], {0: 0}):
            work = lambda: [self.module.increment(counter) for _ in range(50)]
            for worker in [Worker(work) for _ in range(4)]:
                self.assertEqual(worker.result(), [None] * 50)
            self.assertEqual(counter[0], 200)


class NormalMode(ThreadCases, support.Case):
    mode = hpy.universal.MODE_UNIVERSAL


class DebugMode(ThreadCases, support.Case):
    mode = hpy.universal.MODE_DEBUG
