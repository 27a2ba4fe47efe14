"""Awkward operands, as the Python expressions that record_api_cases.py describes."""

import builtins


def each(text: str) -> list[str]:
    """Splits at semicolons and line ends."""
    return [item.strip() for line in text.splitlines() for item in line.split(";") if item.strip()]


def around(*powers: int) -> list[str]:
    return [
        str(sign * 2**power + step) for power in powers for sign in (1, -1) for step in (-1, 0, 1)
    ]


SMALL_INTS = each("0; 1; -1; 2; -2; 3; 7; -7; 10; 63; 64; 255; True; False")
# A handle holds the ints from -2**49 to 2**49 - 1, and hashes wrap at 2**61 - 1.
EDGE_INTS = around(31, 32, 49, 50, 53, 61, 63, 64)
BIG_INTS = each("pow(10, 30); pow(-3, 101); pow(2, 1023); pow(2, 1024); pow(-10, 401)")
INTS = SMALL_INTS + EDGE_INTS + BIG_INTS
FLOATS = each(
    """0.0; -0.0; 1.0; -1.0; 0.5; -2.5; 3.0; 0.1; 1e-05; 0.0001; 1e+16; 1e+22; 1e+23; inf; -inf; nan
    5e-324; 2.2250738585072014e-308; 1.7976931348623157e+308; -1e+300; 562949953421312.0
    9007199254740992.0; 9.223372036854776e+18; -9.223372036854776e+18; 1.8446744073709552e+19"""
)
COMPLEXES = each(
    "complex(0, 0); complex(1, 2); complex(-0.0, -1.5); complex(3, 0); complex(inf, 1)"
)
NUMBERS = INTS + FLOATS + COMPLEXES

STRS = each(
    r"""''; 'a'; 'abc'; 'a\x00b'; '\xe9t\xe9'; '\u20ac'; '\uffff'; '\U0001f600'; 'a\U0001f600b\U00010000'
    '\ud800'; 'x\udc80\udcff'; "it's"; '\'"\\\n\t\x7f\xa0\xad\u2028'; '12'"""
)
BYTES = each(r"""b''; b'a'; b'abc'; b'a\x00b'; b'\xff\x80'; b"'\n\\"; b'12'""")
BUFFERS = each(
    r"bytearray(b''); bytearray(b'abc'); memoryview(b'abc'); memoryview(bytearray(b'xy'))"
)
LISTS = each("[]; [1]; [1, 2, 3]; [1.0, 'a', None]; [[1], (2,)]; [0, 1, 2, 3, 4, 5]")
TUPLES = each("(); (1,); (1, 2, 3); (1.0, 'a', None); ([1], 2); (0, 1, 2, 3, 4, 5)")
DICTS = each("{}; {'a': 1}; {1: 'x', 'abc': [2], None: 3}; {1.0: 'y', (1, 2, 3): 0, b'a': -0.0}")
RANGES = each("range(0); range(5); range(10, -5, -3)")
SEQUENCES = STRS + BYTES + BUFFERS + LISTS + TUPLES + RANGES
SUBCLASSED = each("""derived(int, 5); derived(float, 2.5); derived(str, 'ab'); derived(bytes, b'ab')
    derived(list, [1, 2]); derived(tuple, (1, 2)); derived(dict, {'a': 1})""")
OTHERS = each(
    """None; NotImplemented; Ellipsis; int; len; slice(1, 2); ValueError('x'); KeyError('k'); having()
    iter([1, 2]); {'a': 1}.keys(); {'a': 1}.items(); {'a': 1}.values()"""
)
NUMBER_LIKES = each(
    """having(__index__=2); having(__index__=-1); having(__index__=18446744073709551616)
    having(__index__='x'); having(__index__=KeyError); having(__int__=3); having(__int__=2.5)
    having(__float__=1.5); having(__float__=1)"""
)
PROTOCOLS = each(
    """having(__bool__=False); having(__bool__=1); having(__bool__=KeyError); having(__len__=0)
    having(__len__=-1); having(__len__='x'); having(__len__=18446744073709551616)
    having(__bytes__=b'x'); having(__bytes__='x'); having(__str__='text'); having(__str__=1)
    having(__call__=1); having(__iter__=1); having(__iter__=iter((1, 2)))
    having(__getitem__=IndexError); having(__contains__=[]); having(__next__=StopIteration)"""
)
REFLECTED = each(
    """having(__add__='add', __rsub__='rsub', __imul__='imul', __rmul__='rmul', __rpow__='rpow')
    having(__radd__='radd', __iadd__=NotImplemented, __or__=NotImplemented, __rmod__=KeyError)
    having(__matmul__=1, __rmatmul__=2, __imatmul__=3, __rdivmod__=4, __ipow__=5, __rand__=6)"""
)
COMPARABLES = each(
    """having(__eq__=True); having(__eq__=[]); having(__eq__=KeyError); having(__lt__='lt', __ge__=0)
    having(__eq__=NotImplemented, __gt__=NotImplemented)"""
)
NON_NUMBERS = SEQUENCES + DICTS + SUBCLASSED + OTHERS
ANYTHING = NUMBERS + NON_NUMBERS + NUMBER_LIKES + PROTOCOLS
# One or two of each kind.
ASSORTED = each(
    """None; True; 2; pow(10, 30); 2.5; complex(1, 2); 'ab'; b'ab'; bytearray(b'ab'); [1, 2]; (1, 2)
    {'a': 1}; range(3); having(); having(__index__=2); derived(int, 5); derived(list, [1, 2])"""
)

NUMERALS = each(
    r"""' 12 '; '-0'; '+7'; '1_000'; '1__0'; '_1'; '007'; '0x1f'; '1.5'; '1e3'; '.5'; '5.'; '1e'; '1e400'
    'inf'; '-Infinity'; 'nan'; 'NaN '; '1d'; '1f'; '0x1p3'; '\u0661\u0662'; '\u20031\n'; '1\x002'; '- 1'
    '123456789012345678901234567890'; '2.4703282292062328e-324'; '1_0.0_1'; b' 42'; bytearray(b'1.5')"""
)
SIZES = each(
    "0; 1; 2; 3; 5; -1; -2; -4; 100; -100; 4294967296; 9223372036854775807; -9223372036854775808"
)
BOUNDS = each(
    """None; None; None; 0; 1; 2; 4; -1; -2; -3; 100; -100; True; 9223372036854775807; pow(10, 30)
    pow(-3, 101); -9223372036854775808; having(__index__=2); 1.0"""
)
KEYS = each(
    """0; 1; -1; 2; -4; 5; True; 1.0; -0.0; complex(1, 0); 'a'; 'abc'; ''; b'a'; 97; 256; None; (1, 2, 3)
    (1.0, 2, 3); [1]; {}; (1, [2]); 4294967296; pow(10, 30); having(__index__=1); derived(int, 1)
    derived(str, 'a'); having(__hash__=1, __eq__=True); having(__hash__=1, __eq__=KeyError)"""
)

C_STRINGS = each(
    r"""b''; b'a'; b'abc'; b'\xc3\xa9'; b'\xe2\x82\xac'; b'\xf0\x9f\x98\x80'; b'\xef\xbb\xbfa'; b'\x80'
    b'a\xffb'; b'\xc0\x80'; b'\xc3'; b'\xe2\x82'; b'\xe2\x82a'; b'\xe0\x80\x80'; b'\xed\xa0\x80'
    b'\xed\xa0\xbd\xed\xb8\x80'; b'\xf0\x9f\x98'; b'\xf0\x8f\xbf\xbf'; b'\xf4\x8f\xbf\xbf'
    b'\xf4\x90\x80\x80'; b'\xf8\x88\x80\x80\x80'; b'abcdefgh\xc3\xa9ijklmnop\xfe'"""
)
ENCODED = C_STRINGS + each(
    r"""b'a\x00'; b'\xff\xfea\x00'; b'\xfe\xff\x00a'; b'=\xd8\x00\xde'; b'\x00\xd8a\x00'; b'\x00\xdc'
    b'\x00\xd8'; b'\xff\xfe\x00\x00a\x00\x00\x00'; b'\x00\x00\x11\x00'; b'\x00\xd8\x00\x00'; b'\x81\x9d'"""
)
ENCODINGS = (
    """utf-8 UTF8 utf_8 ascii us-ascii latin-1 iso-8859-1 L1 utf-16 utf-16-le utf-16-be utf-32
    utf-32-le utf-32-be utf-8-sig cp1252 iso8859-15 koi8-r cp437 no-such-codec""".split()
)
HANDLERS = """strict ignore replace backslashreplace surrogateescape surrogatepass xmlcharrefreplace
    namereplace no-such-handler""".split()

# The groups are newer than HPy's constants, and EncodingWarning too.
EXCEPTIONS = sorted(
    name
    for name, value in vars(builtins).items()
    if isinstance(value, type) and issubclass(value, BaseException) and value.__name__ == name
    if not name.endswith("Group") and name != "EncodingWarning"
)

# Each is a callable with its arguments.
CALLS = each(
    r"""int; int, '11', 2; int, 'z', base=36; int, '0b11', 0; int, '010', 0; int, 1, 2; int, '1', 99
    int, x=1; float; float, 1, 2; bool, []; complex, '1+2j'; complex, 1, imag=2; complex, 'j1'
    str, b'\xc3\xa9', 'utf-8'; str, object=1; str, b'\xff', errors='replace'; str, 'a', 'utf-8'
    bytes, 3; bytes, -1; bytes, [1, 256]; bytes, 'a'; bytes, '\xe9', encoding='latin-1'; bytearray, 2
    list, 'ab'; list, 1; list, [], []; list, x=1; tuple, {1: 2}; dict, a=1, b=2; dict, [(1, 2)], a=3
    dict, [1]; dict, [(1, 2, 3)]; dict, 1; range, 1, 2, 0; range, 1.0; range; slice; slice, 1; type, 1
    type, 1, 2; object, 1; len; len, 1; len, [], []; len, obj=[]; abs, -9223372036854775808
    divmod, -7, 2; pow, 2, -1, 7; pow, base=2, exp=3; pow, 2; pow, 2, 3, base=1; pow, 2, 3, other=1
    round, 2.5; round, -0.5; round, 2.675, 2; round, 1250, -2; round, nan; round, inf; round, 1e+300
    round, 5.5, ndigits=None; sum, [0.1, 0.2, 0.3]; sum, [[1]], start=[]; sum, ['a'], ''; min, []
    min, 1, 1.0; max, [], default=3; max, 'a', 'bc', key=len; max, 1, 'a'; sorted, [3, 1.5, True]
    sorted, ['\uffff', '\U00010000', 'a']; sorted, ['bb', 'a'], key=len, reverse=True; sorted, [1, 'a']
    sorted, [], 1; chr, 1114111; chr, 1114112; ord, '\U0001f600'; ord, 'ab'; hex, -255; bin, -5
    oct, pow(2, 64); isinstance, True, (str, (int,)); isinstance, 1, 1; issubclass, bool, int
    issubclass, 1, int; getattr, 1, 'x', 2; getattr, 1, 2; any, [0, '']; all, []; next, iter(()), 1
    next, iter(()); next, []; format, 1234567.891, ',.2f'; format, 255, '#06x'; format, 'a', '*^5'
    format, 1e+16, ''; format, 0.5, '.0%'; format, 1, 's'; format, -0.0, 'z.1f'; format, None, '5'
    ValueError, 1, 2; ValueError, a=1; OSError, 2, 'gone', 'f'; StopIteration, 1; KeyError
    ImportError, 'm', name='n'; UnicodeDecodeError, 'x'; None; 1, 2; 'a', b=1; having(__call__=7), 1, a=2"""
)
# Each is a method's name, its receiver, and the arguments.
METHOD_CALLS = each(
    r"""'append', [1], 2; 'append', [1]; 'append', [], x=1; 'extend', [1], 'ab'; 'pop', []; 'pop', [1, 2], 0
    'pop', [1], 5; 'remove', [1, 2], 2.0; 'remove', [1], 3; 'index', [1, 2], 3; 'index', (1, 2), 2
    'count', [1, True, 1.0], 1; 'reverse', [1, 2]; 'sort', [2, 3, 1], reverse=True; 'clear', [1]
    'insert', [1, 2], -1, 0; 'copy', [1]; 'get', {1: 2}, 1.0; 'get', {}, []; 'pop', {}, 1; 'pop', {1: 2}, 1
    'setdefault', {}, 1; 'update', {1: 2}, {1.0: 3}, a=4; 'popitem', {}; 'popitem', {1: 2, 3: 4}
    'items', {1: 2}; 'fromkeys', dict, 'ab'; 'join', ', ', ['a', 'b']; 'join', '', [1]; 'split', ' a  b '
    'split', 'a,b,c', ',', maxsplit=1; 'split', 'a', ''; 'rsplit', 'a b c', None, 1; 'upper', 'stra\xdfe'
    'lower', '\u0130A\u03a3'; 'strip', '\x1c a\u2003'; 'find', '\U0001f600ab', 'b'; 'replace', '\U0001f600a', '', '-'
    'startswith', 'abc', ('x', 'b'), 1; 'splitlines', 'a\r\nb\x0bc'; 'partition', 'a=b', '='; 'zfill', '-1', 4
    'center', '\U0001f600', 4; 'isdigit', '\xb2'; 'format', '{1}{a!r:>5}{0[0]}', [1], 2, a='x'
    'format', '{'; 'hex', b'\x00\xff'; 'fromhex', bytes, '0a ff'; 'split', b'a b'; 'append', bytearray(b''), 256
    'bit_length', pow(-2, 63); 'to_bytes', -129, 2, 'little', signed=True; 'to_bytes', 256, 1, 'big'
    'from_bytes', int, b'\xff\x00', 'big'; 'is_integer', 1e+300; 'as_integer_ratio', 0.1; 'hex', 0.1
    'conjugate', complex(1, 2); 'indices', slice(None, None, -1), 3; 'tobytes', memoryview(b'ab')
    '__add__', 1, 1.0; '__len__', 'ab'; 'missing', 1; 'missing', None, 1; 'real', 1; 'missing', int"""
)
FORMATS = each(
    r"""'%s'; '%r'; '%a'; '%d'; '%5.2f'; '%-6s|'; '%#x'; '%+.3e'; '%g'; '%c'; '%05d'; '%.1s'; '%s %s'; '%'
    '%y'; '%(a)s'; '%*d'; '100%%'; b'%s'; b'%d'; b'%c'"""
)
