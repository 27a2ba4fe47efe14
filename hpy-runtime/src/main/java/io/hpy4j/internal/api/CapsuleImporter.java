package io.hpy4j.internal.api;

import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.lifetime.Capsule;
import io.hpy4j.internal.types.ModuleRecord;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a module's capsule, and checks it against what a consumer needs. Guarded by the lock. */
public final class CapsuleImporter extends ApiFamily {

  public CapsuleImporter(Engine engine) {
    super(engine);
  }

  /** A copy, so that it stays readable whatever becomes of the capsule. */
  public ByteBuffer copyTable(String name, int majorVersion, long minSize) {
    Object object = importCapsule(name, majorVersion, minSize);
    Capsule capsule = (Capsule) Objects.requireNonNull(host.instanceData(object));
    try {
      byte[] table = reader.bytes(capsule.contents().pointer, capsule.version().size(), name);
      return ByteBuffer.wrap(table).asReadOnlyBuffer().order(ByteOrder.nativeOrder());
    } finally {
      // Its destructor may free the table.
      Reference.reachabilityFence(capsule);
    }
  }

  Object importCapsule(String name, int majorVersion, long minSize) {
    requireNonNegative(majorVersion, minSize);
    int dot = name.lastIndexOf('.');
    if (dot <= 0 || dot == name.length() - 1) {
      throw host.error(
          Constant.ValueError,
          "the name of a capsule to import is MODULE.NAME, not '" + name + "'");
    }
    Object module = AdditionsModule.importAny(engine, name.substring(0, dot));
    return fromModule(module, name, majorVersion, minSize);
  }

  Object fromModule(@Nullable Object module, String name, int majorVersion, long minSize) {
    requireNonNegative(majorVersion, minSize);
    byte[] utf8Name = Codecs.encodeUtf8(host, name);
    ModuleRecord record = ModuleRecord.find(engine.host(), module);
    NativeFunction getter = record == null ? null : record.capsuleGetter();
    Object found =
        getter == null
            ? host.getAttribute(module, name.substring(name.lastIndexOf('.') + 1))
            : ask(getter, module, utf8Name, majorVersion, minSize);
    Capsule capsule = expectCapsule(found, "'" + name + "'");
    long ownName = capsule.contents().name;
    if (ownName == 0 || !Arrays.equals(CMemory.getCString(ownName), utf8Name)) {
      throw host.error(
          Constant.ValueError, "capsule '" + name + "' has another name: " + capsule.shownName());
    }
    check(capsule.version(), module, name, majorVersion, minSize);
    return Objects.requireNonNull(found);
  }

  private void check(
      Capsule.Version actual,
      @Nullable Object module,
      String name,
      int majorVersion,
      long minSize) {
    String problem;
    if (actual.module() != Host.ABSENT && !host.isSame(actual.module(), module)) {
      problem = "belongs to another module, '" + nameOfModule(actual.module()) + "'";
    } else if (actual.major() != majorVersion) {
      problem = "has major version %s, and %s is needed".formatted(actual.major(), majorVersion);
    } else if (actual.size() < minSize) {
      problem = "has a table of %s bytes, and %s are needed".formatted(actual.size(), minSize);
    } else {
      return;
    }
    throw host.error(Constant.RuntimeError, "capsule '" + name + "' " + problem);
  }

  private static @Nullable Object ask(
      NativeFunction getter, @Nullable Object module, byte[] name, int majorVersion, long minSize) {
    int size = Abi.HPyCapsule_Request.size();
    long address = CMemory.allocate(size + name.length + 1L);
    try {
      CMemory.putBytes(address + size, name);
      Abi.HPyCapsule_Request request = new Abi.HPyCapsule_Request(address);
      request.name(address + size);
      request.major_version(majorVersion);
      request.min_size(minSize);
      return getter.call(module, new NativeFunction.Word(address));
    } finally {
      CMemory.free(address);
    }
  }

  void requireNonNegative(int majorVersion, long size) {
    if (majorVersion < 0) {
      throw host.error(
          Constant.ValueError, "the major version of a capsule cannot be " + majorVersion);
    }
    if (size < 0) {
      throw host.error(Constant.ValueError, "the size of a capsule's table cannot be " + size);
    }
  }

  Capsule expectCapsule(@Nullable Object object, String what) {
    Capsule capsule = Capsule.of(host, object);
    if (capsule == null) {
      throw host.error(
          Constant.TypeError, what + " must be a capsule, not " + host.typeNameOf(object));
    }
    return capsule;
  }
}
