package io.hpy4j.tests.api;

import io.hpy4j.Bytes;
import io.hpy4j.HPyException;
import io.hpy4j.HPyFunction;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.HPyType;
import io.hpy4j.Tuple;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.hosts.SequenceView;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Java side of one run of random_programs.c: it meddles, and logs all that it can see. */
final class RandomProgram {
  private static final int STEPS = 400;
  private static final int NESTED_STEPS = 20;
  private static final int SHORT_CALLS = 8;
  private static final int SHORT_STEPS = 6;
  private static final List<String> PIECES =
      List.of(
          "a",
          "\0",
          "\u007f",
          "\u0080",
          "\u07ff",
          "\u0800",
          "\u0161",
          "\uffff",
          "\ud83d\ude00",
          "\udbff\udfff");
  private static final List<Integer> TEXT_LENGTHS = List.of(0, 1, 7, 8, 9, 31, 32, 33, 600, 2100);
  private static final Pattern ADDRESS = Pattern.compile("0x[0-9a-f]+");

  private final HPyObject module;
  private final HPyObject builtins;
  private final Expressions python;
  private final Tuple types;
  private final Random random;
  private final List<String> log;
  private final List<Object> captured = new ArrayList<>();
  private final List<Object> collidingKeys = new ArrayList<>();
  private final byte[] array = {1, 2, 3};
  private final List<Object> lastingList = new ArrayList<>();
  private final List<Object> strangers = new ArrayList<>();

  /** The runtime's unraisable errors should go to the same log. */
  RandomProgram(HPyRuntime hpy, long seed, List<String> log) {
    this.log = log;
    module = hpy.load(Headers.OURS.extension("random_programs"));
    builtins = hpy.importModule("builtins");
    python = new Expressions(builtins, module);
    types = (Tuple) module.call("shaped_types");
    random = new Random(seed);
    addStrangers();
  }

  static String withoutAddresses(String text) {
    return text.contains("0x") ? ADDRESS.matcher(text).replaceAll("") : text;
  }

  void run() {
    run(STEPS, List.of());
    for (int call = 0; call < SHORT_CALLS; call++) {
      changeWhatCMayHaveKept();
      run(SHORT_STEPS, Stream.generate(this::someOperand).limit(1 + random.nextInt(8)).toList());
    }
    module.call("close_kept");
    log.add("strangers " + digest(strangers) + ", captured " + digest(captured));
  }

  /** Between two calls, on this thread or another. */
  private void changeWhatCMayHaveKept() {
    Runnable change =
        () -> {
          array[random.nextInt(array.length)]++;
          captured.stream().filter(List.class::isInstance).forEach(this::change);
          lastingList.add(random.nextInt(lastingList.size() + 1), someText());
        };
    if (random.nextBoolean()) {
      change.run();
    } else {
      CompletableFuture.runAsync(change).join();
    }
  }

  private Object someOperand() {
    return switch (random.nextInt(7)) {
      case 5 -> array;
      case 6 -> lastingList;
      case 0 -> strangers.get(random.nextInt(strangers.size()));
      case 1 -> new ArrayList<>(List.of(someText(), someRecord(), someRecord(), someRecord()));
      default -> someText();
    };
  }

  /** ASCII, or of mixed scripts, and now and then with a lone surrogate. */
  private String someText() {
    int pieces = random.nextBoolean() ? 3 : PIECES.size();
    StringBuilder text = new StringBuilder();
    for (int length = TEXT_LENGTHS.get(random.nextInt(TEXT_LENGTHS.size()));
        text.length() < length; ) {
      text.append(PIECES.get(random.nextInt(pieces)));
    }
    if (random.nextInt(6) == 0) {
      text.insert(random.nextInt(text.length() + 1), random.nextBoolean() ? '\ud800' : '\udc00');
    }
    return text.toString();
  }

  /** Its neighbours have some of the same keys, in some of the same places. */
  private Map<String, Object> someRecord() {
    Map<String, Object> record = new LinkedHashMap<>();
    for (String key : List.of("a", "b", "\u00e9", "\ud800")) {
      if (random.nextInt(4) != 0) {
        record.put(key, random.nextInt(100));
      }
    }
    return record;
  }

  private void run(int steps, List<Object> operands) {
    UnaryOperator<Object> callback = argument -> meddle(argument, steps != NESTED_STEPS);
    List<Object> arguments = new ArrayList<>(operands);
    arguments.add(0, Tuple.of(random.nextLong(), steps, types, Tuple.copyOf(strangers), callback));
    Tuple result = (Tuple) module.call("run", arguments.toArray());
    LongBuffer trace =
        ((Bytes) result.get(0)).asByteBuffer().order(ByteOrder.nativeOrder()).asLongBuffer();
    while (trace.hasRemaining()) {
      log.add("step " + trace.get() + " saw " + trace.get());
    }
    log.add("registers " + digest(result.get(1)));
  }

  /** Objects that look built in to a careless shortcut, and keys that collide with plain ones. */
  @SuppressWarnings("JdkObsolete") // A list that is no ArrayList is one of them.
  private void addStrangers() {
    strangers.addAll(FastFunctions.shapedInstances(types));
    Collections.addAll(strangers, 1, 1.0f, 'a', BigInteger.ONE, BigInteger.ONE.shiftLeft(49));
    Collections.addAll(strangers, "a", "\ud800", new byte[] {1}, new int[] {1, 2}, List.of(1, 2));
    Collections.addAll(strangers, new LinkedList<>(List.of(1)), new TreeMap<>(), Map.of());
    Map<Object, Object> record = new LinkedHashMap<>(Map.of("a", "\ud800"));
    record.put("b", new ArrayList<>(List.of("\u20ac\ud83d\ude00", "x".repeat(2000), Double.NaN)));
    record.put("\u00e9", FastFunctions.shapedInstances(types));
    Collections.addAll(strangers, record, new ArrayList<>(Collections.nCopies(100, record)));
    for (Object key : List.of(0, 1, 2, "a", "b")) {
      collidingKeys.add(meddler("object", builtins.call("hash", key)).invoke());
    }
    strangers.addAll(collidingKeys);
    for (Object value : python.all("1, 1.0, 'a', b'a', (1,), [1], {}")) {
      String base = ((HPyType) builtins.call("type", value)).name();
      strangers.add(meddler(base, builtins.call("hash", "a")).invoke(value));
    }
  }

  /** A subclass whose special methods all have effects. */
  private HPyObject meddler(String base, Object hash) {
    Map<String, Object> methods = new HashMap<>();
    methods.put("__hash__", meddling("hash", () -> hash));
    methods.put("__eq__", meddling("eq", random::nextBoolean));
    methods.put("__len__", meddling("len", () -> random.nextInt(3)));
    methods.put("__setitem__", meddling("setitem", () -> null));
    if (base.equals("int") || base.equals("float")) {
      methods.put("__bool__", meddling("bool", random::nextBoolean));
    }
    return python.newType("Meddler", Tuple.of(builtins.get(base)), methods);
  }

  private HPyFunction meddling(String name, Supplier<Object> result) {
    return (arguments, keywords) -> {
      log.add(name);
      if (random.nextInt(4) == 0) {
        throw HPyException.of("ArithmeticError", name);
      }
      captured.stream().filter(List.class::isInstance).forEach(this::change);
      return result.get();
    };
  }

  private Object meddle(Object argument, boolean mayNest) {
    log.add("callback with " + digest(argument));
    captured.add(argument);
    if (captured.size() > 4) {
      captured.remove(0);
    }
    Object chosen = captured.get(random.nextInt(captured.size()));
    switch (random.nextInt(6)) {
      case 0 -> throw HPyException.of("ValueError", "from the callback");
      case 1 -> {
        if (mayNest) {
          strangers.add(argument);
          run(NESTED_STEPS, List.of());
        }
      }
      default -> change(chosen);
    }
    return chosen;
  }

  @SuppressWarnings("unchecked") // The containers of C hold any objects.
  private void change(Object container) {
    if (container instanceof ArrayList<?> || container instanceof SequenceView.OfList) {
      List<Object> list = (List<Object>) container;
      if (random.nextBoolean()) {
        list.clear();
      } else {
        list.add("added");
      }
    } else if (container instanceof Map<?, ?>) {
      Object key = collidingKeys.get(random.nextInt(collidingKeys.size()));
      Object store = builtins.call("getattr", container, "__setitem__");
      ((HPyObject) store).invoke(key, "planted");
    }
  }

  /** Covers the contents of all that is reachable, and which containers are the same one. */
  private long digest(Object root) {
    IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
    List<Object> queue = new ArrayList<>(Collections.singleton(root));
    long digest = 0;
    for (int i = 0; i < queue.size(); i++) {
      Object value = queue.get(i);
      if (value instanceof List<?> || value instanceof Map<?, ?>) {
        if (numbers.putIfAbsent(value, i) == null) {
          queue.addAll(contents(value));
        }
        digest = digest * 31 + numbers.get(value) * 2L + (value instanceof Tuple ? 1 : 0);
      } else {
        digest = digest * 31 + leafDigest(value);
      }
    }
    return digest;
  }

  private static List<Object> contents(Object container) {
    List<Object> contents = new ArrayList<>();
    if (container instanceof Map<?, ?> map) {
      map.forEach((key, value) -> Collections.addAll(contents, key, value));
    } else {
      contents.addAll((List<?>) container);
    }
    contents.add(contents.size());
    return contents;
  }

  private static long leafDigest(Object value) {
    if (value instanceof Double number) {
      return Double.doubleToRawLongBits(number);
    } else if (value instanceof HPyObject object) {
      return (object instanceof HPyType type ? type : object.type()).name().hashCode();
    } else if (value == null || value.getClass().isArray()) {
      return Arrays.deepHashCode(new Object[] {value});
    }
    return value instanceof Number ? value.toString().hashCode() : value.hashCode();
  }
}
