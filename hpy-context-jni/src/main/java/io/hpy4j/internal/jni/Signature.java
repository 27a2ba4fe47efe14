package io.hpy4j.internal.jni;

import java.util.List;

/** The values of {@code HPyFunc_Signature} that a definition can have. */
public enum Signature {
  HPyFunc_VARARGS(1, Returns.OBJECT, Takes.HANDLE, Takes.HANDLE_ARRAY, Takes.WORD, Takes.HANDLE),
  HPyFunc_KEYWORDS(2, Returns.OBJECT, Takes.HANDLE, Takes.HANDLE_ARRAY, Takes.WORD, Takes.HANDLE),
  HPyFunc_NOARGS(3, Returns.OBJECT, Takes.HANDLE),
  HPyFunc_O(4, Returns.OBJECT, Takes.HANDLE, Takes.HANDLE),
  HPyFunc_DESTROYFUNC(5, Returns.NOTHING),
  HPyFunc_GETBUFFERPROC(6, Returns.STATUS, Takes.HANDLE, Takes.WORD, Takes.WORD),
  HPyFunc_RELEASEBUFFERPROC(7, Returns.NOTHING, Takes.HANDLE, Takes.WORD),
  HPyFunc_UNARYFUNC(8, Returns.OBJECT, Takes.HANDLE),
  HPyFunc_BINARYFUNC(9, Returns.OBJECT, Takes.HANDLE, Takes.HANDLE),
  HPyFunc_TERNARYFUNC(10, Returns.OBJECT, Takes.HANDLE, Takes.HANDLE, Takes.HANDLE),
  HPyFunc_INQUIRY(11, Returns.TRUTH, Takes.HANDLE),
  HPyFunc_LENFUNC(12, Returns.LENGTH, Takes.HANDLE),
  HPyFunc_SSIZEARGFUNC(13, Returns.OBJECT, Takes.HANDLE, Takes.WORD),
  HPyFunc_SSIZEOBJARGPROC(15, Returns.ZERO, Takes.HANDLE, Takes.WORD, Takes.HANDLE),
  HPyFunc_OBJOBJARGPROC(17, Returns.ZERO, Takes.HANDLE, Takes.HANDLE, Takes.HANDLE),
  HPyFunc_REPRFUNC(23, Returns.OBJECT, Takes.HANDLE),
  HPyFunc_HASHFUNC(24, Returns.HASH, Takes.HANDLE),
  HPyFunc_RICHCMPFUNC(25, Returns.OBJECT, Takes.HANDLE, Takes.HANDLE, Takes.WORD),
  HPyFunc_INITPROC(30, Returns.STATUS, Takes.HANDLE, Takes.HANDLE_ARRAY, Takes.WORD, Takes.HANDLE),
  HPyFunc_NEWFUNC(31, Returns.OBJECT, Takes.HANDLE, Takes.HANDLE_ARRAY, Takes.WORD, Takes.HANDLE),
  HPyFunc_GETTER(32, Returns.OBJECT, Takes.HANDLE, Takes.WORD),
  HPyFunc_SETTER(33, Returns.ZERO, Takes.HANDLE, Takes.HANDLE, Takes.WORD),
  HPyFunc_OBJOBJPROC(34, Returns.TRUTH, Takes.HANDLE, Takes.HANDLE),
  HPyFunc_TRAVERSEPROC(35, Returns.STATUS),
  HPyFunc_DESTRUCTOR(36, Returns.NOTHING, Takes.HANDLE),
  HPyFunc_MOD_CREATE(39, Returns.OBJECT, Takes.HANDLE);

  /** What a function returns. */
  public enum Returns {
    OBJECT,
    /** Fails with a negative number. */
    STATUS,
    /** Fails with any number but 0. */
    ZERO,
    TRUTH,
    LENGTH,
    HASH,
    NOTHING;

    /** Whether a returned value says that the function raised. With no error, -1 is a hash. */
    public boolean isFailure(long returned, boolean errorIsSet) {
      return switch (this) {
        case OBJECT -> returned == Handles.NULL;
        case HASH -> returned == -1 && errorIsSet;
        case STATUS, TRUTH, LENGTH -> returned < 0;
        case ZERO -> returned != 0;
        case NOTHING -> false;
      };
    }
  }

  /** What a function takes after the context. The size of an array follows it. */
  public enum Takes {
    HANDLE,
    HANDLE_ARRAY,
    WORD
  }

  private final int value;
  private final Returns returns;

  @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
  private final List<Takes> takes;

  Signature(int value, Returns returns, Takes... takes) {
    this.value = value;
    this.returns = returns;
    this.takes = List.of(takes);
  }

  public int value() {
    return value;
  }

  public Returns returns() {
    return returns;
  }

  /** Empty for a function that takes no context. */
  public List<Takes> takes() {
    return takes;
  }
}
