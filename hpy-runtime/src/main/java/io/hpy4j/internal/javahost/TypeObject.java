package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.HPyType;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.host.TypeIds;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A type. A built-in one gets its slots and methods on first use, to keep start-up short. Any
 * thread may read a type while another changes it.
 */
final class TypeObject extends Instance implements HPyType {
  enum Trait {
    SUBCLASSABLE,
    /** Made at run time, so its attributes can be set. */
    HEAP,
    /** Instances have a {@code __dict__}. */
    HAS_DICT,
    /** Instances have fields that its base's lack, so two such bases conflict. */
    OWN_LAYOUT,
    /** Instances are exceptions. */
    EXCEPTION
  }

  /** Fills in a built-in type. */
  interface Definer {
    void define(TypeObject type);
  }

  /** The kind of its instances. */
  final Kind kind;

  final int id;
  final List<TypeObject> bases;
  final TypeObject[] mro;

  /** The base that gives the layout; null only for {@code object}. */
  final @Nullable TypeObject base;

  final boolean isHeap;
  final boolean isSubclassable;
  final boolean hasDict;
  final boolean isException;
  private final boolean hasOwnLayout;

  /** Set before the type is published. */
  @Nullable TypeData typeData;

  /** Set before the type is published. */
  @Nullable String textSignature;

  volatile String fullName;
  volatile String shortName;
  volatile String qualifiedName;

  private final Attributes members = new Attributes();
  private final Map<TypeSlot, HostFunction> ownSlots = new ConcurrentHashMap<>();
  private final List<WeakReference<TypeObject>> subtypes = new ArrayList<>();
  private final @Nullable Definer definer;

  /** Own and inherited slots; null until the first use. */
  private volatile @Nullable EnumMap<TypeSlot, HostFunction> slots;

  /**
   * Makes a type.
   *
   * @param metatype null for {@code type} itself
   * @param kind null to inherit it
   */
  TypeObject(
      @Nullable TypeObject metatype,
      String fullName,
      Ancestry ancestry,
      @Nullable Kind kind,
      Set<Trait> traits,
      @Nullable Definer definer) {
    super(metatype);
    this.fullName = fullName;
    this.shortName = fullName.substring(fullName.lastIndexOf('.') + 1);
    this.qualifiedName = shortName;
    this.definer = definer;
    // type and object refer to each other, so the first makes the second.
    Ancestry actual = metatype == null ? Ancestry.of(newRoot(this, definer)) : ancestry;
    TypeObject base = actual.base();
    this.base = base;
    this.bases = actual.bases();
    this.mro = new TypeObject[actual.order().size() + 1];
    mro[0] = this;
    for (int i = 1; i < mro.length; i++) {
      mro[i] = actual.order().get(i - 1);
    }
    this.kind = kind != null ? kind : base != null ? base.kind : Kind.OTHER;
    this.id = kind != null ? kind.code() : TypeIds.next();
    this.isHeap = traits.contains(Trait.HEAP);
    this.isSubclassable = traits.contains(Trait.SUBCLASSABLE);
    this.hasOwnLayout = traits.contains(Trait.OWN_LAYOUT);
    this.hasDict = traits.contains(Trait.HAS_DICT) || (base != null && base.hasDict);
    this.isException = traits.contains(Trait.EXCEPTION) || (base != null && base.isException);
  }

  private static TypeObject newRoot(TypeObject metatype, @Nullable Definer definer) {
    return new TypeObject(
        metatype, "object", Ancestry.NONE, null, Set.of(Trait.SUBCLASSABLE), definer);
  }

  boolean is(@Nullable Object other) {
    return other == (Object) this;
  }

  boolean isSubtypeOf(TypeObject other) {
    for (TypeObject ancestor : mro) {
      if (ancestor.is(other)) {
        return true;
      }
    }
    return false;
  }

  /** The nearest type, along the chain of layout bases, that adds fields. */
  TypeObject layoutOwner() {
    return hasOwnLayout || base == null ? this : base.layoutOwner();
  }

  /** The nearest built-in type along the chain of layout bases. */
  TypeObject builtinBase() {
    return isHeap && base != null ? base.builtinBase() : this;
  }

  @Nullable HostFunction slot(TypeSlot slot) {
    return slots().get(slot);
  }

  boolean has(TypeSlot slot) {
    return slot(slot) != null;
  }

  /** Whether the slot is the same as another type's. */
  boolean shares(TypeSlot slot, TypeObject other) {
    return Objects.equals(slot(slot), other.slot(slot));
  }

  /** Finds an attribute along the MRO, without binding it, or gives {@link Host#ABSENT}. */
  @Nullable Object lookup(String name) {
    for (TypeObject ancestor : mro) {
      Object found = ancestor.attributes().find(name);
      if (found != ABSENT) {
        return found;
      }
    }
    return ABSENT;
  }

  @Override
  Attributes attributes() {
    if (slots == null) {
      define();
    }
    return members;
  }

  /** The attributes, for the code that is still defining the type. */
  Attributes draft() {
    return members;
  }

  /** It takes effect at the type's first use, or at {@link #refreshSlots}. */
  void setOwnSlot(TypeSlot slot, @Nullable HostFunction function) {
    if (function == null) {
      ownSlots.remove(slot);
    } else {
      ownSlots.put(slot, function);
    }
  }

  @Nullable HostFunction ownSlot(TypeSlot slot) {
    return ownSlots.get(slot);
  }

  /** Inherits the slots again, here and in every subtype. */
  void refreshSlots() {
    slots = SlotInheritance.resolve(this);
    subtypes().forEach(TypeObject::refreshSlots);
  }

  void addSubtype(TypeObject subtype) {
    synchronized (subtypes) {
      if (Integer.bitCount(subtypes.size()) == 1) {
        subtypes.removeIf(reference -> reference.get() == null);
      }
      subtypes.add(new WeakReference<>(subtype));
    }
  }

  /** The live direct subtypes of a heap type. */
  List<TypeObject> subtypes() {
    synchronized (subtypes) {
      return subtypes.stream().map(WeakReference::get).filter(Objects::nonNull).toList();
    }
  }

  private EnumMap<TypeSlot, HostFunction> slots() {
    EnumMap<TypeSlot, HostFunction> known = slots;
    return known != null ? known : define();
  }

  private EnumMap<TypeSlot, HostFunction> define() {
    for (TypeObject ancestor : bases) {
      ancestor.slots();
    }
    synchronized (members) {
      EnumMap<TypeSlot, HostFunction> known = slots;
      if (known == null) {
        if (definer != null) {
          definer.define(this);
        }
        known = SlotInheritance.resolve(this);
        slots = known;
      }
      return known;
    }
  }

  /** The name with its module, unless that is {@code builtins}, as reprs show it. */
  String displayName() {
    return isHeap
            && members.find("__module__") instanceof String module
            && !module.equals("builtins")
        ? module + "." + qualifiedName
        : fullName;
  }

  @Override
  public String name() {
    return shortName;
  }

  @Override
  public boolean isInstance(@Nullable Object value) {
    return typeOf(Views.unwrap(value)).isSubtypeOf(this);
  }
}
