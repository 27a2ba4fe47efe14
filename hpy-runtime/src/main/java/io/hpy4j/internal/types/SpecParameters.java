package io.hpy4j.internal.types;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an array of {@code HPyType_SpecParam} asks for.
 *
 * @param metatype {@link Host#ABSENT} if it names none
 */
record SpecParameters(List<Object> bases, Object metatype) {
  private static final int END = 0;
  private static final int BASE = 1;
  private static final int BASES_TUPLE = 2;
  private static final int METACLASS = 3;

  static SpecParameters read(Engine engine, @Address long array) {
    Host host = engine.host();
    List<@Nullable Object> bases = new ArrayList<>();
    List<@Nullable Object> tuples = new ArrayList<>();
    List<@Nullable Object> metatypes = new ArrayList<>();
    for (long at = array; at != 0; at += Abi.HPyType_SpecParam.size()) {
      Abi.HPyType_SpecParam parameter = new Abi.HPyType_SpecParam(at);
      if (parameter.kind() == END) {
        break;
      }
      List<@Nullable Object> found =
          switch (parameter.kind()) {
            case BASE -> bases;
            case BASES_TUPLE -> tuples;
            case METACLASS -> metatypes;
            default ->
                throw host.error(
                    Constant.TypeError, "unknown kind of HPyType_SpecParam: " + parameter.kind());
          };
      found.add(engine.reader().object(parameter.object(), "HPyType_SpecParam.object"));
    }
    if (tuples.size() + Math.min(bases.size(), 1) > 1) {
      throw host.error(
          Constant.TypeError,
          "give one HPyType_SpecParam_BasesTuple or any number of HPyType_SpecParam_Base, but not more");
    }
    if (metatypes.size() > 1) {
      throw host.error(Constant.ValueError, "HPyType_SpecParam_Metaclass is given more than once");
    }
    for (Object tuple : tuples) {
      boolean isTuple = tuple != null && host.kindOf(tuple) == Kind.TUPLE;
      bases.addAll(
          tuple != null && isTuple
              ? Arrays.asList(host.items(tuple))
              : Collections.singleton(tuple));
    }
    return new SpecParameters(
        bases.stream().map(base -> requireType(host, base, "bases must be types")).toList(),
        metatypes.isEmpty() ? Host.ABSENT : requireMetatype(host, metatypes.get(0)));
  }

  private static Object requireType(Host host, @Nullable Object object, String complaint) {
    if (object == null || host.kindOf(object) != Kind.TYPE) {
      throw host.error(Constant.TypeError, complaint);
    }
    return object;
  }

  private static Object requireMetatype(Host host, @Nullable Object object) {
    String complaint = "metaclass " + host.repr(object) + " is not a subclass of 'type'";
    Object metatype = requireType(host, object, complaint);
    if (!host.isSubtype(metatype, Objects.requireNonNull(host.constant(Constant.TypeType)))) {
      throw host.error(Constant.TypeError, complaint);
    }
    if (host.typeData(metatype) instanceof NativeType data && data.slot(Slot.HPy_tp_new) != null) {
      throw host.error(Constant.TypeError, "Metaclasses with custom tp_new are not supported.");
    }
    return metatype;
  }
}
