package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the operations of an interpreter that run no Python code. {@link LockRelease} has the
 * others, so a new operation of {@link Host} compiles only once it is put in one of the two.
 */
abstract class ForwardingHost implements Host {
  final Host host;

  ForwardingHost(Host host) {
    this.host = host;
  }

  @Override
  public final @Nullable Object constant(Constant constant) {
    return host.constant(constant);
  }

  @Override
  public final Kind kindOf(@Nullable Object object) {
    return host.kindOf(object);
  }

  @Override
  public final boolean bytesAreText() {
    return host.bytesAreText();
  }

  @Override
  public final Object typeOf(@Nullable Object object) {
    return host.typeOf(object);
  }

  @Override
  public final boolean isSame(@Nullable Object left, @Nullable Object right) {
    return host.isSame(left, right);
  }

  @Override
  public final boolean isSubtype(Object type, Object base) {
    return host.isSubtype(type, base);
  }

  @Override
  public final String typeName(Object type) {
    return host.typeName(type);
  }

  @Override
  public final int typeId(Object type) {
    return host.typeId(type);
  }

  @Override
  public final int typeIdOf(@Nullable Object object) {
    return host.typeIdOf(object);
  }

  @Override
  public final boolean isCallable(@Nullable Object object) {
    return host.isCallable(object);
  }

  @Override
  public final boolean isIterator(@Nullable Object object) {
    return host.isIterator(object);
  }

  @Override
  public final boolean isNumber(@Nullable Object object) {
    return host.isNumber(object);
  }

  @Override
  public final Object newBool(boolean value) {
    return host.newBool(value);
  }

  @Override
  public final Object newInt(long value) {
    return host.newInt(value);
  }

  @Override
  public final Object newInt(BigInteger value) {
    return host.newInt(value);
  }

  @Override
  public final Object newFloat(double value) {
    return host.newFloat(value);
  }

  @Override
  public final int formOf(Object number) {
    return host.formOf(number);
  }

  @Override
  public final Object intInForm(long value, int form) {
    return host.intInForm(value, form);
  }

  @Override
  public final Object floatInForm(double value, int form) {
    return host.floatInForm(value, form);
  }

  @Override
  public final Object newStr(String value) {
    return host.newStr(value);
  }

  @Override
  public final Object newBytes(byte[] value) {
    return host.newBytes(value);
  }

  @Override
  public final Object newList(@Nullable Object[] items) {
    return host.newList(items);
  }

  @Override
  public final Object newTuple(@Nullable Object[] items) {
    return host.newTuple(items);
  }

  @Override
  public final Object newDict() {
    return host.newDict();
  }

  @Override
  public final Object newSlice(
      @Nullable Object start, @Nullable Object stop, @Nullable Object step) {
    return host.newSlice(start, stop, step);
  }

  @Override
  public final void noteStore(@Nullable Object object) {
    host.noteStore(object);
  }

  @Override
  public final @Nullable DirectAccess directAccess() {
    return host.directAccess();
  }

  @Override
  public final Number intValue(Object integer) {
    return host.intValue(integer);
  }

  @Override
  public final String strValue(Object str) {
    return host.strValue(str);
  }

  @Override
  public final @Nullable String knownText(Object str) {
    return host.knownText(str);
  }

  @Override
  public final byte[] bytesValue(Object bytes) {
    return host.bytesValue(bytes);
  }

  @Override
  public final long bytesLength(Object bytes) {
    return host.bytesLength(bytes);
  }

  @Override
  public final Object lifeOf(Object text, long period) {
    return host.lifeOf(text, period);
  }

  @Override
  public final byte @Nullable [] bytesLike(@Nullable Object object) {
    return host.bytesLike(object);
  }

  @Override
  public final @Nullable Object[] items(Object sequence) {
    return host.items(sequence);
  }

  @Override
  public final void noteInsertion(@Nullable Object container, @Nullable Object part) {
    host.noteInsertion(container, part);
  }

  @Override
  public final void listAppend(Object list, @Nullable Object item) {
    host.listAppend(list, item);
  }

  @Override
  public final void listInsert(Object list, long index, @Nullable Object item) {
    host.listInsert(list, index, item);
  }

  @Override
  public final void dictPut(Object dict, @Nullable Object key, @Nullable Object value) {
    host.dictPut(dict, key, value);
  }

  @Override
  public final Object dictKeys(Object dict) {
    return host.dictKeys(dict);
  }

  @Override
  public final boolean isSliceable(@Nullable Object object) {
    return host.isSliceable(object);
  }

  @Override
  public final RuntimeException toThrowable(Object exception) {
    return host.toThrowable(exception);
  }

  @Override
  public final Object toException(Throwable thrown) {
    return host.toException(thrown);
  }

  @Override
  public final void setCause(Object exception, Object cause) {
    host.setCause(exception, cause);
  }

  @Override
  public final Object newModule(String name) {
    return host.newModule(name);
  }

  @Override
  public final boolean isModule(@Nullable Object object) {
    return host.isModule(object);
  }

  @Override
  public final Object newNamespace(Map<String, @Nullable Object> attributes) {
    return host.newNamespace(attributes);
  }

  @Override
  public final Object newFunction(
      MethodDefinition definition, @Nullable Object self, String moduleName) {
    return host.newFunction(definition, self, moduleName);
  }

  @Override
  public final @Nullable TypeData typeData(Object type) {
    return host.typeData(type);
  }

  @Override
  public final Object allocate(Object type) {
    return host.allocate(type);
  }

  @Override
  public final Object newCapsule(InstanceData data) {
    return host.newCapsule(data);
  }

  @Override
  public final @Nullable InstanceData instanceData(@Nullable Object object) {
    return host.instanceData(object);
  }

  @Override
  public final void close() {
    host.close();
  }

  @Override
  public final RuntimeException error(Constant type, String message) {
    return host.error(type, message);
  }
}
