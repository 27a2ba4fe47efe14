package io.hpy4j.internal.jni;

/** The values of {@code HPyFunc_Signature} that a definition can have. */
public enum Signature {
  HPyFunc_VARARGS(1),
  HPyFunc_KEYWORDS(2),
  HPyFunc_NOARGS(3),
  HPyFunc_O(4),
  HPyFunc_DESTROYFUNC(5),
  HPyFunc_GETBUFFERPROC(6),
  HPyFunc_RELEASEBUFFERPROC(7),
  HPyFunc_UNARYFUNC(8),
  HPyFunc_BINARYFUNC(9),
  HPyFunc_TERNARYFUNC(10),
  HPyFunc_INQUIRY(11),
  HPyFunc_LENFUNC(12),
  HPyFunc_SSIZEARGFUNC(13),
  HPyFunc_SSIZEOBJARGPROC(15),
  HPyFunc_OBJOBJARGPROC(17),
  HPyFunc_REPRFUNC(23),
  HPyFunc_HASHFUNC(24),
  HPyFunc_RICHCMPFUNC(25),
  HPyFunc_INITPROC(30),
  HPyFunc_NEWFUNC(31),
  HPyFunc_GETTER(32),
  HPyFunc_SETTER(33),
  HPyFunc_OBJOBJPROC(34),
  HPyFunc_TRAVERSEPROC(35),
  HPyFunc_DESTRUCTOR(36),
  HPyFunc_MOD_CREATE(39);

  private final int value;

  Signature(int value) {
    this.value = value;
  }

  public int value() {
    return value;
  }
}
