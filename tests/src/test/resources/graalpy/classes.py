"""The types of extensions as Python classes."""

import copy
import inspect
import pickle
import pydoc
import weakref

import calls
import capsules
import lifetimes
import specs
import vectors
from support import collect_until, equal, raises
from vectors import Vector

SHAPES = {type: 1, int: 2, float: 3, str: 4, tuple: 5, list: 6, dict: 7}


def test_slots_are_operators() -> None:
    vector = Vector(1, y=2)
    equal(-(vector + 3 * vector), Vector(-4, -8))
    equal((list(vector), vector[-1], hash(vector), str(vector)), ([1, 2], 2, 102, "1/2"))
    raises(TypeError, "unsupported operand", lambda: vector + 1)
    raises(TypeError, "not an acceptable base type", type, "Heir", (Vector,), {})


def test_only_a_python_subclass_has_a_dict() -> None:
    base = specs.make_type("m.Base", "first who_a")

    class Heir(base):
        def who(self) -> str:
            return super().who() + "!"

    heir = Heir()
    heir.extra = 5
    equal((specs.increment(heir), heir.first, heir.who(), vars(heir)), (1, 1, "a!", {"extra": 5}))
    raises(AttributeError, "extra", setattr, base(), "extra", 5)
    equal(base.__mro__, (base, object))
    raises(TypeError, "takes no arguments", base, 1)


def test_descriptors_refuse_other_receivers() -> None:
    raises(TypeError, "doesn't apply to a 'int'", Vector.moved_by, 1)
    raises(TypeError, "doesn't apply to a 'str'", Vector.x.__get__, "")
    raises(TypeError, "not a subtype", lifetimes.Node.__new__, Vector)


def test_docstrings_give_signatures() -> None:
    cls = specs.make_type("m.Signed", "first signed_doc", doc="Signed(a, b=1)\n--\n\nA class.")
    equal((cls.__module__, cls.__doc__, cls.first.__doc__), ("m", "A class.", "The first."))
    equal(
        [str(inspect.signature(item)) for item in (cls, cls().signed_doc, calls.documented)],
        ["(a, b=1)", "()", "()"],
    )
    equal(calls.documented.__doc__, "Does nothing.")


def test_a_function_passes_for_a_built_in_one() -> None:
    function = calls.documented
    assert inspect.isroutine(function) and inspect.isbuiltin(function)
    assert pickle.loads(pickle.dumps(function)) is copy.deepcopy(function) is function
    raises(ValueError, "no signature found", inspect.signature, specs.make_type)


def test_help_describes_functions_and_classes_and_hides_our_names() -> None:
    text = pydoc.plain(pydoc.render_doc(calls.documented))
    assert "built-in function documented" in text and "documented()\n    Does nothing." in text, text
    text = pydoc.plain(pydoc.render_doc(vectors))
    assert "class Vector" in text and "__add__(self, value, /)" in text and "_hpy" not in text, text


def test_a_function_takes_keywords_only_if_its_signature_does() -> None:
    raises(TypeError, "keyword argument", lambda: calls.gather(1, other=2))
    raises(TypeError, "takes no arguments (1 given)", calls.documented, 1)


def test_a_function_of_a_module_does_not_bind() -> None:
    holder = type("Holder", (), {"function": calls.gather})()
    equal(holder.function(1), (1,))
    assert copy.deepcopy(calls.gather) is calls.gather


def test_each_shape_is_its_builtin_with_a_struct_of_its_own() -> None:
    for base, value in {int: 2**70, float: 1.5, str: "é", tuple: (1,), list: [1], dict: {1: 2}}.items():
        cls = specs.make_type("m.Shaped", "first", base=base, shape=SHAPES[base])
        first, second = cls(value), base.__new__(cls)
        specs.increment(first)
        equal((base(first), specs.increment(first), specs.increment(second)), (value, 2, 1))
        equal(base(specs.allocate(cls)), base())
        twin = copy.copy(first)
        equal((base(twin), twin.first, first.first), (value, 0, 2))


def test_each_class_of_a_metatype_has_a_struct_of_its_own() -> None:
    metatype = specs.make_type("m.Meta", "first", base=type, shape=SHAPES[type])
    from_c = specs.make_type("m.Made", "first", metatype=metatype)

    class Heir(from_c):
        pass

    specs.increment(from_c)
    equal([specs.increment(item) for item in (from_c, Heir, Heir())], [2, 1, 1])
    assert type(Heir) is metatype


def test_two_structs_conflict_but_a_base_without_one_mixes_in() -> None:
    left, right = (specs.make_type("m.Struct", "first") for _ in range(2))
    mixin = specs.make_type("m.Mixin", "who_b", size=0)
    raises(TypeError, "lay-out conflict", type, "Both", (left, right), {})
    for cls in type("Mixed", (mixin, left), {}), specs.make_type("m.Mixed", bases=(mixin, left), size=0):
        instance = cls()
        instance.first = 4
        equal((instance.first, instance.who()), (4, "b"))
    ints = tuple(specs.make_type("m.Int", base=int, shape=SHAPES[int]) for _ in range(2))
    raises(TypeError, "lay-out conflict", lambda: type("Both", ints, {})())


def test_a_struct_is_not_copied_in_silence() -> None:
    raises(TypeError, "cannot pickle 'vectors.Vector'", copy.copy, Vector(1, 2))


def test_a_capsule_is_opaque() -> None:
    capsule = capsules.make(16, None, False)
    equal(capsules.get_pointer(capsule, None), 16)
    assert repr(capsule).startswith("<capsule object NULL at 0x")
    raises(TypeError, "cannot create", type(capsule))


def test_a_cycle_through_a_field_and_a_python_object_is_collected() -> None:
    def make_cycle() -> weakref.ref:
        bag = lifetimes.Bag()
        bag.append({"bag": bag})
        return weakref.ref(bag)

    kept = lifetimes.Bag()
    kept.append([kept])
    alive, dead = weakref.ref(kept), make_cycle()
    collect_until(lambda: dead() is None)
    assert alive() is kept and kept[0][0] is kept


def test_a_type_is_collected() -> None:
    dead = weakref.ref(specs.make_type("m.Passing", "first who_a"))
    collect_until(lambda: dead() is None)
