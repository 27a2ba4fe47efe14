package io.hpy4j.internal.call;

import io.hpy4j.internal.call.NativeFunction.Word;
import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.handles.StagedHandles;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Crossing;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.NativeContext;
import org.jspecify.annotations.Nullable;

/**
 * The way into an extension, at any depth. Java opens the arguments' handles, and C closes them and
 * the result's as the function returns, so a call that asks nothing of Java is one JNI call.
 */
public final class DirectCalls {
  private final Host host;
  private final HandleTable handles;
  private final CallResults results;
  private final StagedHandles staged;

  /** The module or type last called keeps a handle, since it is likely to be called again. */
  private @Nullable Object standingSelf = Host.ABSENT;

  private @Handle long standingHandle = Handles.NULL;

  public DirectCalls(Host host, HandleTable handles, CallResults results) {
    this.host = host;
    this.handles = handles;
    this.results = results;
    staged = new StagedHandles(handles);
  }

  /** The call has the lock, and has been counted. It is alone if no other is in progress. */
  @Nullable Object call(
      NativeContext context,
      NativeFunction function,
      boolean isAlone,
      @Nullable Object self,
      @Nullable Object second,
      @Nullable Object last,
      @Nullable Object @Nullable [] array,
      int count) {
    if (isAlone) {
      // An earlier call may have lacked the stack to do this.
      staged.abandon(0);
    }
    long word = start(context.address(), function, isAlone, self, second, last, array, count);
    if (!Crossing.isResult(word)) {
      word = context.serve(word);
    }
    return Crossing.isResult(word)
        ? results.takeClosed(word)
        : results.takeReported(function, word);
  }

  private long start(
      @Address long context,
      NativeFunction function,
      boolean isAlone,
      @Nullable Object self,
      @Nullable Object second,
      @Nullable Object last,
      @Nullable Object @Nullable [] array,
      int count) {
    int first = staged.count();
    try {
      if (array != null) {
        stageAll(array);
      }
      long a = self == standingSelf ? standingHandle : stageSelf(self, isAlone);
      long b = stage(second);
      long c = stage(last);
      long handlesAt = staged.addressOf(first);
      return array == null
          ? staged.handOver(
              first, context, function.options(), function.address(), a, b, c, handlesAt)
          : staged.handOver(
              first, context, function.options(), function.address(), a, handlesAt, count, c);
    } catch (RuntimeException | Error notStarted) {
      staged.abandon(first);
      throw notStarted;
    }
  }

  private void stageAll(@Nullable Object[] arguments) {
    // Setting up a loop costs the compiled code more than one or two turns of it.
    if (arguments.length > 0) {
      staged.stage(arguments[0]);
    }
    if (arguments.length > 1) {
      staged.stage(arguments[1]);
    }
    for (int i = 2; i < arguments.length; i++) {
      staged.stage(arguments[i]);
    }
  }

  private long stage(@Nullable Object argument) {
    if (argument == Host.ABSENT) {
      return Handles.NULL;
    }
    return argument instanceof Word word ? word.value() : staged.stage(argument);
  }

  /** Another call that is in progress may be using the standing handle. */
  private @Handle long stageSelf(@Nullable Object self, boolean isAlone) {
    if (!isAlone
        || self == Host.ABSENT
        || host.instanceData(self) != null
        || !isModuleOrType(self)) {
      return stage(self);
    }
    long previous = standingHandle;
    standingHandle = handles.pin(self);
    standingSelf = self;
    handles.unpin(previous);
    return standingHandle;
  }

  private boolean isModuleOrType(@Nullable Object object) {
    Kind kind = host.kindOf(object);
    return kind == Kind.TYPE || (kind == Kind.OTHER && host.isModule(object));
  }

  public void free() {
    standingSelf = Host.ABSENT;
    staged.free();
  }
}
