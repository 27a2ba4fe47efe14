package io.hpy4j.internal.host;

import io.hpy4j.internal.jni.Slot;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operations that a type may define: HPy's slots, and those that only built-in types and dunder
 * methods fill. Each is a {@link HostFunction}, called as {@link TypeDefinition} describes. Where
 * two slots share a dunder name, the earlier one provides the method. Every host makes its special
 * methods from this table.
 */
public enum TypeSlot {
  REPR(Slot.HPy_tp_repr, Shape.UNARY, "repr"),
  STR(Slot.HPy_tp_str, Shape.UNARY, "str"),
  HASH(Slot.HPy_tp_hash, Shape.UNARY, "hash"),
  CALL(Slot.HPy_tp_call, Shape.VARIADIC, "call"),
  INIT(Slot.HPy_tp_init, Shape.VARIADIC, "init"),
  NEW(Slot.HPy_tp_new, Shape.NEW, "new"),
  COMPARE(Slot.HPy_tp_richcompare, Shape.COMPARE, "lt", "le", "eq", "ne", "gt", "ge"),
  DESCRIPTOR_GET(Slot.HPy_tp_descr_get, Shape.DESCRIPTOR_GET, "get"),
  DESCRIPTOR_SET(null, Shape.ASSIGN, "set", "delete"),
  GET_ATTRIBUTE(null, Shape.BINARY, "getattribute"),
  SET_ATTRIBUTE(null, Shape.ASSIGN, "setattr", "delattr"),
  ITERATE(null, Shape.UNARY, "iter"),
  /** Gives {@link Host#ABSENT} at the end. */
  NEXT(null, Shape.NEXT, "next"),

  ADD(Slot.HPy_nb_add, Shape.OPERATOR, "add", "radd"),
  SUBTRACT(Slot.HPy_nb_subtract, Shape.OPERATOR, "sub", "rsub"),
  MULTIPLY(Slot.HPy_nb_multiply, Shape.OPERATOR, "mul", "rmul"),
  MATRIX_MULTIPLY(Slot.HPy_nb_matrix_multiply, Shape.OPERATOR, "matmul", "rmatmul"),
  FLOOR_DIVIDE(Slot.HPy_nb_floor_divide, Shape.OPERATOR, "floordiv", "rfloordiv"),
  TRUE_DIVIDE(Slot.HPy_nb_true_divide, Shape.OPERATOR, "truediv", "rtruediv"),
  REMAINDER(Slot.HPy_nb_remainder, Shape.OPERATOR, "mod", "rmod"),
  DIVMOD(Slot.HPy_nb_divmod, Shape.OPERATOR, "divmod", "rdivmod"),
  LEFT_SHIFT(Slot.HPy_nb_lshift, Shape.OPERATOR, "lshift", "rlshift"),
  RIGHT_SHIFT(Slot.HPy_nb_rshift, Shape.OPERATOR, "rshift", "rrshift"),
  AND(Slot.HPy_nb_and, Shape.OPERATOR, "and", "rand"),
  XOR(Slot.HPy_nb_xor, Shape.OPERATOR, "xor", "rxor"),
  OR(Slot.HPy_nb_or, Shape.OPERATOR, "or", "ror"),
  POWER(Slot.HPy_nb_power, Shape.POWER, "pow", "rpow"),

  IN_PLACE_ADD(Slot.HPy_nb_inplace_add, Shape.BINARY, "iadd"),
  IN_PLACE_SUBTRACT(Slot.HPy_nb_inplace_subtract, Shape.BINARY, "isub"),
  IN_PLACE_MULTIPLY(Slot.HPy_nb_inplace_multiply, Shape.BINARY, "imul"),
  IN_PLACE_MATRIX_MULTIPLY(Slot.HPy_nb_inplace_matrix_multiply, Shape.BINARY, "imatmul"),
  IN_PLACE_FLOOR_DIVIDE(Slot.HPy_nb_inplace_floor_divide, Shape.BINARY, "ifloordiv"),
  IN_PLACE_TRUE_DIVIDE(Slot.HPy_nb_inplace_true_divide, Shape.BINARY, "itruediv"),
  IN_PLACE_REMAINDER(Slot.HPy_nb_inplace_remainder, Shape.BINARY, "imod"),
  IN_PLACE_LEFT_SHIFT(Slot.HPy_nb_inplace_lshift, Shape.BINARY, "ilshift"),
  IN_PLACE_RIGHT_SHIFT(Slot.HPy_nb_inplace_rshift, Shape.BINARY, "irshift"),
  IN_PLACE_AND(Slot.HPy_nb_inplace_and, Shape.BINARY, "iand"),
  IN_PLACE_XOR(Slot.HPy_nb_inplace_xor, Shape.BINARY, "ixor"),
  IN_PLACE_OR(Slot.HPy_nb_inplace_or, Shape.BINARY, "ior"),
  IN_PLACE_POWER(Slot.HPy_nb_inplace_power, Shape.POWER, "ipow"),

  NEGATIVE(Slot.HPy_nb_negative, Shape.UNARY, "neg"),
  POSITIVE(Slot.HPy_nb_positive, Shape.UNARY, "pos"),
  ABSOLUTE(Slot.HPy_nb_absolute, Shape.UNARY, "abs"),
  INVERT(Slot.HPy_nb_invert, Shape.UNARY, "invert"),
  BOOL(Slot.HPy_nb_bool, Shape.UNARY, "bool"),
  INT(Slot.HPy_nb_int, Shape.UNARY, "int"),
  FLOAT(Slot.HPy_nb_float, Shape.UNARY, "float"),
  INDEX(Slot.HPy_nb_index, Shape.UNARY, "index"),

  MAPPING_LENGTH(Slot.HPy_mp_length, Shape.UNARY, "len"),
  SUBSCRIPT(Slot.HPy_mp_subscript, Shape.BINARY, "getitem"),
  ASSIGN_SUBSCRIPT(Slot.HPy_mp_ass_subscript, Shape.ASSIGN, "setitem", "delitem"),

  LENGTH(Slot.HPy_sq_length, Shape.UNARY, "len"),
  ITEM(Slot.HPy_sq_item, Shape.ITEM, "getitem"),
  ASSIGN_ITEM(Slot.HPy_sq_ass_item, Shape.ASSIGN_ITEM, "setitem", "delitem"),
  CONTAINS(Slot.HPy_sq_contains, Shape.BINARY, "contains"),
  CONCAT(Slot.HPy_sq_concat, Shape.CONCAT, "add"),
  REPEAT(Slot.HPy_sq_repeat, Shape.REPEAT, "mul", "rmul"),
  IN_PLACE_CONCAT(Slot.HPy_sq_inplace_concat, Shape.CONCAT, "iadd"),
  IN_PLACE_REPEAT(Slot.HPy_sq_inplace_repeat, Shape.REPEAT, "imul");

  /** How a slot's arguments correspond to those of its dunder methods. */
  public enum Shape {
    UNARY,
    BINARY,
    /** The second name is the reflected method. */
    OPERATOR,
    POWER,
    /** The second name deletes. */
    ASSIGN,
    ITEM,
    ASSIGN_ITEM,
    CONCAT,
    REPEAT,
    COMPARE,
    DESCRIPTOR_GET,
    NEXT,
    VARIADIC,
    NEW
  }

  public static final List<TypeSlot> ALL = List.of(values());

  public final @Nullable Slot hpySlot;
  public final Shape shape;

  @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
  public final List<String> dunders;

  TypeSlot(@Nullable Slot hpySlot, Shape shape, String... names) {
    this.hpySlot = hpySlot;
    this.shape = shape;
    for (int i = 0; i < names.length; i++) {
      names[i] = "__" + names[i] + "__";
    }
    this.dunders = List.of(names);
  }

  /**
   * What the arguments of a special method need of their host. None is whatever it has for that.
   */
  public interface Conversions {
    boolean isNone(@Nullable Object object);

    @Nullable Object none();

    Object newInt(long value);

    /** How often to repeat a sequence. */
    long count(@Nullable Object index);

    /** An index of {@code self}, to which its length has been added if it was negative. */
    long position(@Nullable Object self, @Nullable Object index);

    RuntimeException typeError(String message);
  }

  /** Whether its methods take any arguments, keywords included, and pass them on as they are. */
  public boolean isVariadic() {
    return shape == Shape.VARIADIC || shape == Shape.NEW;
  }

  /** How many arguments follow {@code self}. The variant is a position among {@link #dunders}. */
  public int leastArguments(int variant) {
    return switch (shape) {
      case UNARY, NEXT, VARIADIC, NEW -> 0;
      case ASSIGN, ASSIGN_ITEM -> variant == 0 ? 2 : 1;
      default -> 1;
    };
  }

  public int mostArguments(int variant) {
    boolean takesOneMore = shape == Shape.POWER || shape == Shape.DESCRIPTOR_GET;
    return isVariadic() ? Integer.MAX_VALUE : leastArguments(variant) + (takesOneMore ? 1 : 0);
  }

  /** Calls the slot's function as one of its special methods would. */
  public @Nullable Object callAsMethod(
      int variant,
      HostFunction function,
      Conversions host,
      @Nullable Object self,
      @Nullable Object[] arguments,
      String[] keywords) {
    if (isVariadic()) {
      return function.call(self, arguments, keywords);
    }
    checkArguments(variant, host, arguments.length, keywords);
    Object first = arguments.length > 0 ? arguments[0] : host.none();
    Object second = arguments.length > 1 ? arguments[1] : host.none();
    Object left = variant == 0 ? self : first;
    Object right = variant == 0 ? first : self;
    return switch (shape) {
      case OPERATOR -> call(function, left, right);
      case POWER -> call(function, left, right, second);
      case COMPARE -> call(function, self, first, host.newInt(variant));
      case REPEAT -> call(function, self, host.newInt(host.count(first)));
      case ITEM, ASSIGN_ITEM -> {
        @Nullable Object[] adjusted = Arrays.copyOf(arguments, arguments.length, Object[].class);
        adjusted[0] = host.newInt(host.position(self, first));
        yield call(function, self, adjusted);
      }
      case DESCRIPTOR_GET -> {
        if (host.isNone(first) && host.isNone(second)) {
          throw host.typeError("__get__(None, None) is invalid");
        }
        yield call(
            function,
            self,
            host.isNone(first) ? Host.ABSENT : first,
            host.isNone(second) ? Host.ABSENT : second);
      }
      default -> call(function, self, arguments);
    };
  }

  private void checkArguments(int variant, Conversions host, int given, String[] keywords) {
    int least = leastArguments(variant);
    if (keywords.length > 0) {
      throw host.typeError("wrapper " + dunders.get(variant) + "() takes no keyword arguments");
    } else if (given < least || given > mostArguments(variant)) {
      throw host.typeError(
          "expected " + least + (least == 1 ? " argument" : " arguments") + ", got " + given);
    }
  }

  private static @Nullable Object call(
      HostFunction function, @Nullable Object self, @Nullable Object... arguments) {
    return function.call(self, arguments, Host.NO_KEYWORDS);
  }
}
