"""Values, containers and errors on their way between GraalPy and C."""

import enum
import gc
import sys
import time
import traceback
import warnings

import api_probe as api
import calls
import drafts
import lifetimes
import ujson
from support import equal, raises


class Text(str):
    pass


class Number(float):
    pass


class Colour(enum.IntEnum):
    RED = 1


def test_every_object_comes_back_as_itself() -> None:
    for value in (
        *(None, True, False, ..., NotImplemented, 0, 2**31, 2**63 - 1, -(2**63), 2**63, 10**40),
        *(1.0, -0.0, float("inf"), "", "a" * 3, "\ud800", "\ud83d" + "\ude00", b"\xff"),
        *(Text("t"), Number(2), Colour.RED, Colour, int, type, object(), [], (1,), {}, len, sys),
    ):
        assert calls.identity(value) is value, ascii(value)
        assert calls.apply(lambda item: [item], value)[0] is value, ascii(value)
        assert calls.gather(value)[0] is value, ascii(value)
        assert api.HPy_Type(value) is type(value), ascii(value)


def test_c_reads_the_value_of_a_subclass_and_ignores_its_overrides() -> None:
    class Liar(int):
        def __format__(self, specification: str) -> str:
            return "0"

    class Secretive(list):
        def append(self, item: object) -> None:
            raise AssertionError

    items = Secretive()
    api.HPyList_Append(items, 1)
    equal(list(items), [1])
    equal(api.HPyLong_AsDouble(Liar(-(2**70))), -(2.0**70))
    equal(ujson.dumps([Text("\ud800é"), Number(2), Colour.RED, True]), '["\\ud800\\u00e9",2.0,1,true]')


def test_looking_at_an_object_asks_nothing_of_its_metaclass() -> None:
    class Hostile(type):
        def refuse(cls, *arguments: object) -> None:
            raise AssertionError

        __getattr__ = __hash__ = __eq__ = __subclasscheck__ = __instancecheck__ = refuse

    cls = Hostile("Guarded", (), {})
    assert calls.identity(cls) is cls
    assert api.HPy_Type(calls.identity(cls())) is cls


def test_what_c_builds_arrives_with_its_types() -> None:
    equal(
        ujson.loads(r'[1, -4294967296, 1e0, -0.0, true, null, "\u00e9\u20ac\ud83d\ude00\udc00", {"a": [{"a": 1, "a": 2}]}, -36893488147419103232]'),
        [1, -(2**32), 1.0, -0.0, True, None, "é€😀\udc00", {"a": [{"a": 2}]}, -(2**65)],
    )
    equal(calls.describe(1, k=b"\x80"), (1, (1, b"\x80"), ("k",)))


def test_a_container_from_c_keeps_its_identity_once_python_has_seen_it() -> None:
    seen = []
    outer, inner = drafts.show_then_grow(seen.append)
    assert outer is seen[0] and outer[0] is inner
    equal(inner, ["before", "after"])


def test_cycles_and_shared_items_made_in_c_arrive_whole() -> None:
    mapping = drafts.knot()
    items, text = mapping["pair"]
    assert items[0] is mapping["pair"] and items[1] is mapping and items[2] is text
    equal(mapping[1], "second")


def test_nesting_from_c_needs_no_stack() -> None:
    nest, depth = drafts.nest(50_000), 0
    while nest is not None:
        nest, depth = nest[0], depth + 1
    equal(depth, 50_000)


def test_a_class_that_gives_no_items_may_still_take_slices() -> None:
    changes = []

    class Sink:
        def __setitem__(self, key: slice, value: object) -> None:
            changes.append((key, value))

        def __delitem__(self, key: slice) -> None:
            changes.append(key)

    api.HPy_SetSlice(Sink(), 1, 2, "x")
    api.HPy_DelSlice(Sink(), 3, -4)
    equal(changes, [(slice(1, 2), "x"), slice(3, -4)])


def test_an_iterator_from_c_goes_on_where_c_left_it() -> None:
    items = [1, 2, 3]
    halfway, at_end, ended = (drafts.iterator_after(items, steps) for steps in (1, 3, 4))
    items.append(4)
    equal((list(halfway), list(at_end), list(ended)), ([2, 3, 4], [4], []))
    equal((type(halfway), type(ended)), (type(iter([])),) * 2)
    equal(list(drafts.iterator_after(("a", "b"), 1)), ["b"])


def test_a_list_from_c_may_hold_its_own_iterator_and_an_error_about_itself() -> None:
    items = drafts.self_referring()
    first, iterator, error = items
    assert next(iterator) is first and next(iterator) is iterator and error.args[0] is items


def test_c_finds_no_item_past_the_end_of_a_list_that_has_shrunk() -> None:
    items = [*"abcdef"]
    del items[2:]
    raises(IndexError, "out of range", api.HPy_GetItem_i, items, 2)
    raises(IndexError, "out of range", api.HPy_GetItem_i, items, -3)


def test_a_dict_from_c_keeps_the_keys_that_python_gave() -> None:
    first, again = ("k" * count + "ey" for count in (1, 1))
    made = drafts.dict_of(first, 7, again, "other", "other")
    equal(made, {"key": None, 7: None})
    assert next(iter(made)) is first
    equal(raises(KeyError, "gone", drafts.dict_of, "here", "gone").args, ("gone",))
    equal(drafts.dict_of(1, 2, 1.0), {2: None})


def test_text_inside_a_stored_container_lasts_after_python_has_seen_it() -> None:
    Holder = drafts.holder_type()
    # Its first call keeps all that it borrows, whatever becomes of the objects.
    drafts.hold_new(Holder, "x")
    owner = drafts.hold_new(Holder, "k")
    equal(owner.first[1], ("k" * 2000,))
    for _ in range(3):
        gc.collect()
        time.sleep(0.05)
        for _ in range(300):
            drafts.hold_new(Holder, "x")
    equal(drafts.read_kept(), b"k" * 2000)
    equal(len(owner.first), 2)


def test_a_global_holds_the_object_itself() -> None:
    lifetimes.remember(ujson.loads("[]"))
    lifetimes.recall().append(1)
    equal(lifetimes.recall(), [1])


def test_an_exception_crosses_c_with_its_traceback_and_no_frames_of_ours() -> None:
    original = KeyboardInterrupt("stop")

    def fail() -> None:
        raise original

    error = raises(KeyboardInterrupt, "stop", lambda: calls.apply(fail))
    assert error is original
    names = [frame.name for frame in traceback.extract_tb(error.__traceback__)]
    equal(names, ["raises", "<lambda>", "fail"])
    equal(calls.raises(fail, BaseException), True)


def test_endless_recursion_through_c_is_a_recursion_error() -> None:
    def descend() -> None:
        calls.apply(descend)

    raises(RecursionError, "recursion", descend)
    equal(calls.apply(abs, -1), 1)


def test_a_warning_names_the_python_caller() -> None:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        api.HPyErr_WarnEx(UserWarning, b"careful", 1)
    equal([(str(item.message), item.filename) for item in caught], [("careful", __file__)])


def test_c_compiles_and_evaluates_python() -> None:
    names = {"x": 20}
    equal(api.HPy_EvalCode(api.HPy_Compile_s(b"x + 1", b"sum", 0), names, names), 21)
    api.HPy_EvalCode(api.HPy_Compile_s(b"y: int = x", b"store", 1), names, names)
    equal((names["y"], names["__annotations__"]), (20, {"y": int}))
    equal(raises(SyntaxError, "", api.HPy_Compile_s, b"1 +", b"broken", 0).filename, "broken")
    raises(TypeError, "code object", api.HPy_EvalCode, "1", names, names)


def test_exits_and_other_signals_cross_c_as_themselves() -> None:
    def fail(error: BaseException) -> None:
        raise error

    for error in SystemExit(3), GeneratorExit(), StopIteration(1), MemoryError(), SyntaxError():
        assert raises(type(error), "", calls.apply, fail, error) is error


def test_an_exception_keeps_its_context_and_a_new_one_gains_the_callers() -> None:
    def fail() -> None:
        try:
            raise KeyError("inner")
        except KeyError:
            raise OSError from None

    try:
        raise IndexError("outer")
    except IndexError as outer:
        equal(raises(OSError, "", calls.apply, fail).__context__.args, ("inner",))
        assert raises(ValueError, "", ujson.loads, "[").__context__ is outer
