"""The types of extensions, as Python 2 classes."""

import collections
import copy
import inspect
import operator
import weakref

api, slots, specs = load("api_probe"), load("slots"), load("specs")
Vector, Members = load("vectors").Vector, load("members").Members
Matrix, Node = load("buffers").Matrix, load("lifetimes").Node


def probe(definitions, **options):
    return slots.make_type("tests.P", definitions, base=slots.Probe, **options)


def test_a_type_is_a_new_style_class():
    assert type(Vector) is type
    same((Vector.__module__, Vector.__name__, Vector.__bases__), ("vectors", "Vector", (object,)))
    vector = 2 * (Vector(1, y=2) + -Vector(0, 1)).moved_by(dy=1)
    same((vector, str(vector), list(vector), vector[-1]), (Vector(2, 4), "2/4", [2, 4], 4))
    same({Vector(1, 2): "found"}[Vector(1, 2)], "found")
    assert gc.get_referents(vector) == [Vector]
    raises(AttributeError, "other", setattr, vector, "other", 1)
    raises(TypeError, "not an acceptable base type", type, "Sub", (Vector,), {})


def test_python_subclasses_override_and_inherit():
    class Sub(probe("nb_add nb_negative")):
        def __neg__(self):
            return "mine, not " + super(Sub, self).__neg__()

    instance = Sub()
    instance.extra = 1
    same((api.HPy_Negative(instance), 1 + instance),
         (u"mine, not nb_negative(Sub)", u"nb_add(1, Sub)"))


def test_slots_answer_to_python_2s_names():
    instance = probe("nb_true_divide nb_inplace_true_divide nb_bool nb_int")(0)
    same([instance / 2, 2 / instance, operator.truediv(instance, 2), operator.idiv(instance, 2)],
         [u"nb_true_divide(P, 2)", u"nb_true_divide(2, P)", u"nb_true_divide(P, 2)",
          u"nb_inplace_true_divide(P, 2)"])
    same((bool(instance), bool(type(instance)(1))), (False, True))
    assert long(type(instance)(2**40)) == 2**40
    same(api.HPy_MatrixMultiply(1, probe("nb_matrix_multiply")()), u"nb_matrix_multiply(1, P)")


def test_str_and_repr_are_utf8_and_unicode_is_text():
    instance = probe("tp_str tp_repr")(u"caf\xe9")
    same([str(instance), repr(instance), unicode(instance), api.HPy_Str(instance)],
         ["caf\xc3\xa9", "caf\xc3\xa9", u"caf\xe9", u"caf\xe9"])


def test_comparing_without_hashing_is_unhashable():
    instance = probe("tp_richcompare")()
    same((instance != 1, 1 < instance), (u"P != 1", u"P > 1"))
    raises(TypeError, "unhashable type: 'tests.P'", hash, instance)
    assert not isinstance(instance, collections.Hashable)
    same(api.HPy_Hash(probe("tp_hash")(2**40)), 2**40)


def test_simple_slices_reach_mp_subscript():
    same(probe("mp_subscript")()[1:2], u"mp_subscript(P, slice(1, 2, None))")
    subscripted = slots.make_type("tests.L", "mp_subscript", base=list, shape=specs.LIST)
    same(subscripted()[1:2], u"mp_subscript([], slice(1, 2, None))")


def test_an_instance_can_be_a_descriptor():
    class Owner(object):
        attribute = probe("tp_descr_get")()

        def __repr__(self):
            return "owner"

    assert Owner().attribute.startswith("tp_descr_get(P, owner, <class")
    assert Owner.attribute.startswith("tp_descr_get(P, Ellipsis, <class")


def test_members_and_methods_are_descriptors_that_check_their_instance():
    assert inspect.isdatadescriptor(Members.tens) and inspect.ismethoddescriptor(Members.fill_text)
    members = Members()
    Members.tens.__set__(members, 70)
    same((members.tens, members.hundreds), (70, 700))
    raises(AttributeError, "is not writable", setattr, members, "hundreds", 1)
    raises(AttributeError, "is not readable", getattr, members, "halves")
    raises(TypeError, "doesn't apply to", Members.tens.__get__, Vector())
    raises(TypeError, "requires a 'Members' object", Members.fill_text, Vector(), True)
    raises(TypeError, "must be a subtype of slots.Probe", slots.Probe.__new__, Vector)
    assert members.fill_text == members.fill_text != members.seen_from_c


def test_docstrings():
    made = specs.make_type("m.T", "first signed_doc plain_doc", doc="T(x)\n--\n\nA type.")
    same((made.__doc__, made.__text_signature__, made.first.__doc__), ("A type.", "(x)", "The first."))
    same((made.signed_doc.__doc__, made().signed_doc.__text_signature__),
         ("Has a signature.", "($self, /)"))
    assert made.plain_doc.__doc__.endswith("\xc3\xa9.")
    same((repr(specs.increment), specs.increment.__module__),
         ("<built-in function increment>", "specs"))


def test_every_shape_holds_its_value_and_a_struct():
    for base, shape, value in [
        (long, specs.LONG, 2**70), (float, specs.FLOAT, 1.5), (unicode, specs.UNICODE, u"\xe9"),
        (tuple, specs.TUPLE, (1,)), (list, specs.LIST, [1]), (dict, specs.DICT, {1: 2}),
    ]:
        made = specs.make_type("m.Shaped", "first", base=base, shape=shape)
        for instance in made(value), type("Sub", (made,), {})(value):
            assert instance == value and isinstance(instance, base)
            same((specs.increment(instance), instance.first), (1, 1))
        assert specs.allocate(made) == base()


def test_an_exception_may_have_a_struct():
    made = specs.make_type("m.Failure", "first", base=ValueError)
    same(specs.increment(raises(made, "why", api.HPyErr_SetString, made, "why")), 1)


def test_a_metatype_gives_each_class_a_struct():
    meta = specs.make_type("m.Meta", "first", base=type, shape=specs.TYPE)
    made = specs.make_type("m.Made", metatype=meta)

    class Sub(made):
        pass

    assert type(made) is type(Sub) is meta
    same(map(specs.increment, [made, made, Sub]), [1, 2, 1])


def test_no_instance_lacks_its_struct():
    made = specs.make_type("m.T", "first")
    same(specs.increment(object.__new__(made)), 1)
    raises(TypeError, "takes no arguments", made, 1)


def test_two_structs_never_share_an_instance():
    for base in object, Exception:
        first, second = [specs.make_type("m.T", "first", base=base) for _ in range(2)]
        raises(TypeError, "lay-out conflict", lambda: type("Both", (first, second), {})())
        raises(TypeError, "lay-out conflict",
               lambda: specs.make_type("m.Both", base=first, base2=second))
        raises(TypeError, "__class__ assignment", setattr, first(), "__class__", second)


def test_copying_does_not_lose_a_struct_silently():
    raises(TypeError, "cannot pickle 'vectors.Vector' object", copy.copy, Vector(1, 2))

    class Copyable(Members):
        def __reduce__(self):
            return Members, ()

    assert type(copy.copy(Copyable())) is Members


def test_memoryview_shows_the_bytes_of_a_buffer():
    ledger = Ledger()
    matrix = Matrix(ledger.address(), "writable")
    with memoryview(matrix) as view:
        view[0] = "\x09"
        same((matrix.touch(), len(view), view[20]), (9, 24, chr(106)))
        same(ledger.released(), 0)
    same(ledger.released(), 1)
    same(api.HPy_Bytes(matrix)[:5], "\x09\0\0\0\x02")
    assert memoryview(Matrix(ledger.address(), "read-only")).readonly
    raises(BufferError, "not now", memoryview, Matrix(ledger.address(), "refusing"))
    raises(TypeError, "buffer interface", memoryview, Vector())


def test_a_dropped_memoryview_releases_its_buffer():
    ledger = Ledger()
    memoryview(Matrix(ledger.address(), "writable"))
    collect_until(lambda: ledger.released() == ledger.destroyed() == 1)


def test_cycles_through_fields_are_collected():
    class Sub(Node):
        pass

    def make_cycle(kind):
        node = kind(ledger.address())
        node.next = [{"back": node}]
        return node

    ledger = Ledger()
    kept = make_cycle(Node)
    references = [weakref.ref(make_cycle(kind)) for kind in (Node, Sub)]
    collect_until(lambda: ledger.destroyed() == 2)
    same([reference() for reference in references], [None, None])
    assert weakref.ref(kept)() is kept.next[0]["back"]
