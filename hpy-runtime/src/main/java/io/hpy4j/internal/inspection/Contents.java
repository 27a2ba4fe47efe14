package io.hpy4j.internal.inspection;

import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Signature;
import io.hpy4j.internal.jni.Slot;
import io.hpy4j.internal.types.Definitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** What a module or a type lists in {@code defines}. Unlike a host, it keeps the C view. */
public record Contents(
    List<String> slots, List<Method> methods, List<Member> members, List<Property> properties) {

  public record Method(String name, String signature) {}

  public record Member(String name, long offset, boolean writable) {}

  public record Property(String name, boolean readable, boolean writable) {}

  /** A type that was made while its module was initialized. */
  public record Type(String name, int structSize, boolean subclassable, Contents contents) {
    static Type read(ArgumentReader reader, Abi.HPyType_Spec spec) {
      return new Type(
          reader.text(spec.name(), "name"),
          spec.basicsize(),
          (spec.flags() & Abi.HPy_TPFLAGS_BASETYPE()) != 0,
          Contents.read(reader, spec.defines()));
    }
  }

  /** The runtime has accepted these definitions, so none is malformed. */
  static Contents read(ArgumentReader reader, @Address long defines) {
    Contents contents =
        new Contents(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (long address : ArgumentReader.pointers(defines)) {
      Abi.HPyDef definition = new Abi.HPyDef(address);
      switch (definition.kind()) {
        case Definitions.KIND_SLOT -> contents.slots.add(nameOf(definition.slot()));
        case Definitions.KIND_METHOD -> contents.methods.add(describe(reader, definition.meth()));
        case Definitions.KIND_MEMBER -> contents.members.add(describe(reader, definition.member()));
        default -> contents.properties.add(describe(reader, definition.getset()));
      }
    }
    return contents;
  }

  private static String nameOf(Abi.HPySlot slot) {
    return nameOf(Slot.values(), known -> known.value() == slot.slot());
  }

  private static <T extends Enum<T>> String nameOf(T[] values, Predicate<T> isWanted) {
    return Arrays.stream(values).filter(isWanted).findFirst().orElseThrow().name();
  }

  private static Method describe(ArgumentReader reader, Abi.HPyMeth method) {
    return new Method(
        reader.text(method.name(), "name"),
        nameOf(Signature.values(), known -> known.value() == method.signature()));
  }

  private static Member describe(ArgumentReader reader, Abi.HPyMember member) {
    return new Member(reader.text(member.name(), "name"), member.offset(), member.readonly() == 0);
  }

  private static Property describe(ArgumentReader reader, Abi.HPyGetSet property) {
    return new Property(
        reader.text(property.name(), "name"),
        property.getter_impl() != 0,
        property.setter_impl() != 0);
  }
}
