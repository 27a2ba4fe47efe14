package io.hpy4j.internal.core;

import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.MirroredFields;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Journal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out the journal's operations on a host. C has checked that their handles were open. */
final class JournalReplayer implements Journal.Target {
  private final Host host;
  private final HandleTable handles;
  private final Globals globals;
  private final @Nullable DirectAccess access;

  JournalReplayer(Host host, HandleTable handles, Globals globals) {
    this.globals = globals;
    access = host.directAccess();
    this.host = host;
    this.handles = handles;
  }

  @Override
  public @Nullable Object objectOf(@Handle long handle) {
    return handles.find(handle);
  }

  private Object container(int index) {
    return Objects.requireNonNull(handles.find(index));
  }

  @Override
  public void newStr(int index, String text) {
    handles.put(index, host.newStr(text));
  }

  @Override
  public void newBytes(int index, byte[] bytes) {
    handles.put(index, host.newBytes(bytes));
  }

  @Override
  public void newInt(int index, long value) {
    handles.put(index, host.newInt(value));
  }

  @Override
  public void newFloat(int index, double value) {
    handles.put(index, host.newFloat(value));
  }

  @Override
  public void newList(int index, @Nullable Object[] items) {
    handles.put(index, host.newList(items));
  }

  @Override
  public void newTuple(int index, @Nullable Object[] items) {
    handles.put(index, host.newTuple(items));
  }

  @Override
  public void newDict(int index) {
    handles.put(index, host.newDict());
  }

  @Override
  public void append(int list, @Handle long item) {
    host.listAppend(container(list), objectOf(item));
  }

  @Override
  public void setListItem(int list, int position, @Handle long item) {
    host.setItem(container(list), host.newInt(position), objectOf(item));
  }

  @Override
  public void setDictItem(int dict, @Handle long key, @Handle long value) {
    host.dictPut(container(dict), objectOf(key), objectOf(value));
  }

  @Override
  public void newInstance(int index, int type, @Address long struct) {
    handles.put(index, Objects.requireNonNull(access).adopt(container(type), struct));
  }

  @Override
  public void storeField(int owner, int number, @Handle long value) {
    fieldsOf(owner).put(number, objectOf(value));
  }

  @Override
  public void loadField(int index, int owner, int number) {
    handles.put(index, fieldsOf(owner).get(number));
  }

  private MirroredFields fieldsOf(int owner) {
    return Objects.requireNonNull(host.instanceData(handles.find(owner))).mirroredFields();
  }

  @Override
  public void loadGlobal(int index, int place) {
    handles.put(index, globals.mirroredAt(place));
  }

  @Override
  public void loadRead(int index, int record, int place) {
    handles.put(index, ((Object[]) container(record))[place]);
  }

  @Override
  public void loadKeys(int index, int record, int place) {
    handles.put(index, host.dictKeys(((Object[]) container(record))[place]));
  }

  @Override
  public void lose(int index) {
    handles.lose(index);
  }
}
