package io.hpy4j.internal.host;

import io.hpy4j.internal.jni.Constant;
import java.util.EnumSet;
import java.util.Set;

/** The built-in exceptions that take any one argument, so that making an instance can wait. */
public final class PlainExceptions {
  private PlainExceptions() {}

  public static Set<Constant> all() {
    Set<Constant> all = EnumSet.range(Constant.BaseException, Constant.ResourceWarning);
    all.removeAll(
        EnumSet.of(
            Constant.UnicodeEncodeError,
            Constant.UnicodeDecodeError,
            Constant.UnicodeTranslateError));
    return all;
  }
}
