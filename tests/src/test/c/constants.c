/* Gives every constant of the context, under the name of its field. */
#include "testing.h"

// clang-format off
#define CONSTANTS(X) \
    X(None) X(True) X(False) X(NotImplemented) X(Ellipsis) X(BaseException) X(Exception) \
    X(StopAsyncIteration) X(StopIteration) X(GeneratorExit) X(ArithmeticError) X(LookupError) \
    X(AssertionError) X(AttributeError) X(BufferError) X(EOFError) X(FloatingPointError) \
    X(OSError) X(ImportError) X(ModuleNotFoundError) X(IndexError) X(KeyError) \
    X(KeyboardInterrupt) X(MemoryError) X(NameError) X(OverflowError) X(RuntimeError) \
    X(RecursionError) X(NotImplementedError) X(SyntaxError) X(IndentationError) X(TabError) \
    X(ReferenceError) X(SystemError) X(SystemExit) X(TypeError) X(UnboundLocalError) \
    X(UnicodeError) X(UnicodeEncodeError) X(UnicodeDecodeError) X(UnicodeTranslateError) \
    X(ValueError) X(ZeroDivisionError) X(BlockingIOError) X(BrokenPipeError) \
    X(ChildProcessError) X(ConnectionError) X(ConnectionAbortedError) X(ConnectionRefusedError) \
    X(ConnectionResetError) X(FileExistsError) X(FileNotFoundError) X(InterruptedError) \
    X(IsADirectoryError) X(NotADirectoryError) X(PermissionError) X(ProcessLookupError) \
    X(TimeoutError) X(Warning) X(UserWarning) X(DeprecationWarning) X(PendingDeprecationWarning) \
    X(SyntaxWarning) X(RuntimeWarning) X(FutureWarning) X(ImportWarning) X(UnicodeWarning) \
    X(BytesWarning) X(ResourceWarning) X(BaseObjectType) X(TypeType) X(BoolType) X(LongType) \
    X(FloatType) X(UnicodeType) X(TupleType) X(ListType) X(ComplexType) X(BytesType) \
    X(MemoryViewType) X(CapsuleType) X(SliceType) X(Builtins) X(DictType)
// clang-format on

NOARGS(by_name) {
    HPy constants = HPyDict_New(ctx);
#define STORE(name) HPy_SetItem_s(ctx, constants, #name, ctx->h_##name);
    CONSTANTS(STORE)
    return constants;
}

MODULE(constants, &by_name)
