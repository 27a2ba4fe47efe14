package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.core.NativeFunction;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Signature;
import io.hpy4j.internal.text.Codecs;
import io.hpy4j.internal.types.Instance;
import io.hpy4j.internal.types.NativeType;
import io.hpy4j.internal.types.TypeSpec;
import org.jspecify.annotations.Nullable;

/** Types, and making their instances. */
final class TypeApi extends ApiFamily {

  TypeApi(Engine engine) {
    super(engine);
  }

  Object HPyType_FromSpec(@Address long spec, @Address long params) {
    return new TypeSpec(engine.callingContext(), spec).makeType(params);
  }

  Object HPyType_GenericNew(
      @Nullable Object type, @Address long args, long nargs, @Nullable Object kw) {
    return host.allocate(instantiable(type, "HPyType_GenericNew"));
  }

  Object _HPy_New(@Nullable Object type, @Address long data) {
    Object instance = host.allocate(instantiable(type, "HPy_New"));
    InstanceData nativePart = host.instanceData(instance);
    if (data != 0) {
      CMemory.putLong(data, nativePart == null ? 0 : nativePart.structAddress());
    }
    return instance;
  }

  private Object instantiable(@Nullable Object type, String function) {
    return expect(type, Kind.TYPE, name -> function + " arg 1 must be a type");
  }

  Object HPy_Type(@Nullable Object obj) {
    return host.typeOf(obj);
  }

  boolean HPy_TypeCheck(@Nullable Object obj, @Nullable Object type) {
    return host.isSubtype(host.typeOf(obj), reader.ofKind(type, Kind.TYPE, "HPy_TypeCheck: type"));
  }

  boolean HPyType_IsSubtype(@Nullable Object sub, @Nullable Object type) {
    return host.isSubtype(
        reader.ofKind(sub, Kind.TYPE, "HPyType_IsSubtype: sub"),
        reader.ofKind(type, Kind.TYPE, "HPyType_IsSubtype: type"));
  }

  @Address
  long HPyType_GetName(@Handle long h) {
    String what = "HPyType_GetName: type";
    String name = host.typeName(reader.ofKind(reader.object(h, what), Kind.TYPE, what));
    return handles.text(
        h, () -> Codecs.encodeUtf8(host, name.substring(name.lastIndexOf('.') + 1)));
  }

  int _HPyType_GetBuiltinShape(@Nullable Object type) {
    TypeData data =
        host.typeData(reader.ofKind(type, Kind.TYPE, "_HPyType_GetBuiltinShape: h_type"));
    return data instanceof NativeType nativeType ? nativeType.shape() : TypeSpec.LEGACY_SHAPE;
  }

  void HPy_SetCallFunction(@Nullable Object h, @Address long func) {
    if (!(host.instanceData(h) instanceof Instance instance) || !instance.isCallable()) {
      throw host.error(
          Constant.TypeError,
          "type '" + host.typeNameOf(h) + "' does not implement the HPy call protocol");
    }
    String what = "HPy_SetCallFunction: func";
    long impl = reader.pointer(new Abi.HPyCallFunction(reader.pointer(func, what)).impl(), what);
    instance.setCallFunction(
        new NativeFunction(
            engine.callingContext(), Signature.HPyFunc_KEYWORDS, impl, "a call function"));
  }
}
