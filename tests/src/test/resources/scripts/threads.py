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

    def check_that_it_may_wait(self, operations):
        """Each gets a class whose special methods wait, and must have called one."""
        results = []

        def waiting(result):
            return lambda *arguments: (results.append(self.wait_for_another_thread()), result)[1]

        class Item(object):
            __repr__ = waiting("item")
            __hash__ = waiting(hash(u"key"))
            __eq__ = waiting(False)
            __index__ = __int__ = waiting(0)
            __float__ = waiting(0.0)
            __iter__ = waiting(iter(()))
            nothing = waiting(None)

        for number, operands in enumerate(operations(Item)):
            del results[:]
            self.module.operate(*operands)
            self.assertEqual(set(results), {42}, "operation %d, %s" % (number, operands[0]))

    def test_so_may_the_items_of_built_in_containers(self):
        self.check_that_it_may_wait(lambda Item: [
            ("HPy_Repr", [Item()]),
            ("HPy_Str", {1: ([Item()],)}),
            ("HPy_ASCII", (Item(),)),
            ("HPy_Hash", (1, Item())),
            ("HPy_SetItem", {}, (1, Item()), 2),
            ("HPy_Contains", {}, (Item(),)),
            ("HPy_Contains", [1, Item()], 2),
            ("HPy_RichCompare", [[Item()]], [[1]]),
            ("HPy_Remainder", u"%r", (Item(),)),
            ("HPy_Bytes", [Item()]),
            ("HPy_CallTupleDict", str, ([Item()],)),
            ("HPy_GetItem", [1, 2], slice(Item(), None)),
            ("HPy_SetItem", [1, 2], slice(0, 1), Item()),
            ("HPy_InPlaceAdd", [], Item()),
        ])

    def test_so_may_a_key_that_is_in_the_dict_already(self):
        self.check_that_it_may_wait(lambda Item: [
            ("HPy_Contains", {Item(): 1}, u"key"),
            ("HPy_SetItem", {Item(): 1}, u"key", 2),
        ])

    def test_also_in_a_large_dict_and_inside_a_tuple(self):
        def among_many(key):
            mapping = dict.fromkeys(range(3000))
            mapping[key] = 1
            return mapping

        self.check_that_it_may_wait(lambda Item: [
            ("HPy_Contains", among_many(Item()), u"key"),
            ("HPy_SetItem", among_many(Item()), u"key", 2),
            ("HPy_Contains", among_many((1, Item())), (1, u"key")),
        ])

    def test_a_list_that_is_being_sorted_or_searched_may_be_used_by_another_thread(self):
        module = self.module

        def check(walk, use):
            items, users = [3, 1, 2], []

            def visit(item):
                if not users:
                    users.append(Worker(use, items))
                    # On Jython the user is by now blocked on the list's monitor.
                    users[0].join(0.2)
                return module.twice(item)

            Worker(walk, items, visit).result()
            self.assertNotIsInstance(users[0].result(), Exception)
            self.assertEqual(sorted(items), [1, 2, 3])

        class Wanted(object):
            def __init__(self, visit):
                self.visit = visit

            def __eq__(self, item):
                return self.visit(item) == 0

        for walk in (lambda items, visit: items.sort(key=visit),
                     lambda items, visit: items.count(Wanted(visit))):
            check(walk, module.describe)
            check(walk, lambda items: module.describe({1: ([items],)}))
            check(walk, lambda items: module.operate("HPy_Contains", items, 2))

    def test_so_may_what_python_adds_to_the_type_of_an_extension(self):
        def operations(Item):
            Box = self.module.box_type()
            Box.__repr__ = Box.__add__ = vars(Item)["__repr__"]
            Box.value = property(vars(Item)["nothing"])
            Built = self.module.box_type()
            Built.__init__ = vars(Item)["nothing"]
            return [
                ("HPy_Repr", [Box()]),
                ("HPy_Add", Box(), 1),
                ("HPy_GetAttr", Box(), u"value"),
                ("HPy_SetAttr", Box(), u"number", Item()),
                ("HPy_CallTupleDict", Built, ()),
                ("HPy_CallTupleDict", lambda: setattr(Box(), "number", Item()), ()),
            ]

        self.check_that_it_may_wait(operations)

    def test_so_may_the_constructor_of_an_exception(self):
        wait = self.wait_for_another_thread

        class Slow(Exception):
            def __init__(self, *arguments):
                self.result = wait()

        def fail():
            raise Slow

        operate = self.module.operate
        self.assertEqual(self.raised(Slow, operate, "HPyErr_SetObject", Slow, 1).result, 42)
        self.assertEqual(self.raised(Slow, self.module.call, fail).result, 42)

    def test_so_may_the_metaclass_of_a_base(self):
        results = []
        wait = self.wait_for_another_thread

        class Meta(type):
            def mro(cls):
                results.append(wait())
                return type.mro(cls)

        self.module.box_type(Meta("Base", (object,), {"__slots__": ()}))
        self.assertEqual(set(results), {42})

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

    def test_threads_agree_on_what_c_has_made_and_stored(self):
        drafts = support.load("drafts")
        Holder = drafts.holder_type()
        owners = [drafts.hold_new(Holder, u"x") for _ in range(200)]
        readers = [Worker(lambda: [owner.first for owner in owners]) for _ in range(3)]
        seen = zip(*[reader.result() for reader in readers])
        self.assertEqual([a is b is c and type(a[0]) is Holder for a, b, c in seen], [True] * 200)

    def test_operations_on_built_in_values_keep_the_lock(self):
        for counter in ([0], {0: 0}, dict.fromkeys(range(3000), 0)):
            work = lambda: [self.module.increment(counter) for _ in range(50)]
            for worker in [Worker(work) for _ in range(4)]:
                self.assertEqual(worker.result(), [None] * 50)
            self.assertEqual(counter[0], 200)

    def test_so_do_iteration_nested_values_and_raising(self):
        class Plain(Exception):
            pass

        items = [1, u"text", (2.5, (None, b"bytes")), self.module.box_type()()]
        first = self.module.count()
        work = lambda: [self.module.count_while_reading(items, {}, Plain) for _ in range(10)]
        for worker in [Worker(work) for _ in range(4)]:
            self.assertEqual(worker.result(), [None] * 10)
        self.assertEqual(self.module.count(), first + 41)


class NormalMode(ThreadCases, support.Case):
    mode = hpy.universal.MODE_UNIVERSAL


class DebugMode(ThreadCases, support.Case):
    mode = hpy.universal.MODE_DEBUG
