package io.hpy4j.internal.call;

import io.hpy4j.internal.call.NativeFunction.Word;
import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.handles.StagedHandles;
import io.hpy4j.internal.host.Host;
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

  /**
   * The call has the lock, and has been counted. It is alone if no other is in progress.
   *
   * <p>This is long on purpose. HotSpot inlines no method of over 325 bytes, so it compiles this
   * once and not again for each caller, and has all its depth of inlining left for the steps.
   */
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
    int first = staged.count();
    long word;
    try {
      if (array != null) {
        // Setting up a loop costs the compiled code more than one or two turns of it.
        if (array.length > 0) {
          staged.stage(array[0]);
        }
        if (array.length > 1) {
          staged.stage(array[1]);
        }
        for (int i = 2; i < array.length; i++) {
          staged.stage(array[i]);
        }
      }
      long a = self == standingSelf ? standingHandle : stageSelf(self, isAlone);
      long b = second == Host.ABSENT ? Handles.NULL : stage(second);
      long c = last == Host.ABSENT ? Handles.NULL : stage(last);
      long d = staged.addressOf(first);
      if (array != null) {
        b = d;
        d = c;
        c = count;
      }
      word =
          staged.handOver(
              first, context.address(), function.options(), function.address(), a, b, c, d);
    } catch (RuntimeException | Error notStarted) {
      staged.abandon(first);
      throw notStarted;
    }
    if (!Crossing.isResult(word)) {
      word = context.serve(word);
      if (!Crossing.isResult(word)) {
        return results.takeReported(function, word);
      }
    }
    // C has closed the result's handle.
    Object result;
    try {
      result = handles.hasNews() ? handles.catchUpAndFind(word) : handles.find(word);
    } catch (RuntimeException | Error e) {
      handles.forgetLostWrite();
      throw e;
    }
    handles.reportLostWrite();
    return result;
  }

  private long stage(@Nullable Object argument) {
    return argument instanceof Word word ? word.value() : staged.stage(argument);
  }

  /** Another call that is in progress may be using the standing handle. */
  private @Handle long stageSelf(@Nullable Object self, boolean isAlone) {
    if (self == Host.ABSENT) {
      return Handles.NULL;
    } else if (!isAlone || host.instanceData(self) != null || !isModuleOrType(self)) {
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
