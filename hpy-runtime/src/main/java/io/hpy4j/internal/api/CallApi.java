package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Calls. */
final class CallApi extends ApiFamily {

  CallApi(Engine engine) {
    super(engine);
  }

  boolean HPyCallable_Check(@Nullable Object h) {
    return host.isCallable(h);
  }

  @Nullable Object HPy_CallTupleDict(
      @Nullable Object callable, @Nullable Object args, @Nullable Object kw) {
    @Nullable Object[] positional =
        args == Host.ABSENT
            ? Host.NO_ARGUMENTS
            : host.items(
                expect(
                    args,
                    Kind.TUPLE,
                    type -> "HPy_CallTupleDict requires args to be a tuple or null handle"));
    if (kw == Host.ABSENT) {
      return host.call(callable, positional, Host.NO_KEYWORDS);
    }
    Object dict =
        host.dictCopy(
            expect(
                kw,
                Kind.DICT,
                type -> "HPy_CallTupleDict requires kw to be a dict or null handle"));
    @Nullable Object[] names = host.items(host.dictKeys(dict));
    @Nullable Object[] arguments = Arrays.copyOf(positional, positional.length + names.length);
    for (int i = 0; i < names.length; i++) {
      arguments[positional.length + i] = host.getItem(dict, names[i]);
    }
    return host.call(callable, arguments, keywords(names));
  }

  @Nullable Object HPy_Call(
      @Nullable Object callable, @Address long args, long nargs, @Nullable Object kwnames) {
    String[] keywords = keywordsIn(kwnames);
    return host.call(callable, arguments(args, nargs, keywords, "HPy_Call: args"), keywords);
  }

  @Nullable Object HPy_CallMethod(
      @Nullable Object name, @Address long args, long nargs, @Nullable Object kwnames) {
    String[] keywords = keywordsIn(kwnames);
    String what = "HPy_CallMethod: args";
    if (reader.size(nargs, what) == 0) {
      throw reader.invalid(what, "must start with the receiver");
    }
    Object receiver = reader.object(CMemory.getLong(reader.pointer(args, what)), what);
    @Nullable Object[] arguments = arguments(args + Long.BYTES, nargs - 1, keywords, what);
    return host.call(host.getAttribute(receiver, attributeName(name)), arguments, keywords);
  }

  private @Nullable Object[] arguments(
      @Address long args, long nargs, String[] keywords, String what) {
    return reader.objects(args, (long) reader.size(nargs, what) + keywords.length, what);
  }

  private String[] keywordsIn(@Nullable Object kwnames) {
    return kwnames == Host.ABSENT
        ? Host.NO_KEYWORDS
        : keywords(
            host.items(
                expect(kwnames, Kind.TUPLE, type -> "kwnames must be a tuple, not " + type)));
  }

  private String[] keywords(@Nullable Object[] names) {
    String[] keywords = new String[names.length];
    for (int i = 0; i < names.length; i++) {
      keywords[i] = host.strValue(expect(names[i], Kind.STR, type -> "keywords must be strings"));
    }
    return keywords;
  }
}
