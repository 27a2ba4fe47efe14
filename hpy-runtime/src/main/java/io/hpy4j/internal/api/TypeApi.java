package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.RecentTypes;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Mirrors;
import io.hpy4j.internal.types.Instance;
import io.hpy4j.internal.types.NativeType;
import io.hpy4j.internal.types.TypeSpec;
import org.jspecify.annotations.Nullable;

/** Types, and making their instances. */
final class TypeApi extends ApiFamily {

  private final RecentTypes recentTypes;

  TypeApi(Engine engine) {
    super(engine);
    recentTypes = new RecentTypes(handles, new Mirrors(engine.state()));
  }

  Object HPyType_FromSpec(@Address long spec, @Address long params) {
    return new TypeSpec(engine, engine.calls().callingContext(), spec, /* mayExtend= */ false)
        .makeType(params, Host.ABSENT);
  }

  Object HPyType_FromModuleAndSpec(
      @Nullable Object module, @Address long spec, @Address long params) {
    TypeSpec reading =
        new TypeSpec(engine, engine.calls().callingContext(), spec, /* mayExtend= */ true);
    return reading.makeType(
        params,
        module == Host.ABSENT ? Host.ABSENT : expectModule(module, "HPyType_FromModuleAndSpec"));
  }

  Object HPyType_GetModule(@Nullable Object object) {
    Object type = reader.ofKind(object, Kind.TYPE, "HPyType_GetModule: type");
    Object module = originOf(type).module();
    if (module == Host.ABSENT) {
      throw typeError(type, "was not made with a module by HPyType_FromModuleAndSpec");
    }
    return module;
  }

  Object HPyType_GetBaseBySpec(@Nullable Object object, @Address long spec) {
    Object type = reader.ofKind(object, Kind.TYPE, "HPyType_GetBaseBySpec: type");
    reader.pointer(spec, "HPyType_GetBaseBySpec: spec");
    if (originOf(type).spec() == spec) {
      return type;
    }
    for (Object ancestor : NativeType.ancestorsOf(host, type)) {
      if (ancestor != null && originOf(ancestor).spec() == spec) {
        return ancestor;
      }
    }
    String wanted = reader.text(new Abi.HPyType_Spec(spec).name(), "HPyType_Spec.name");
    throw typeError(type, "has no base that was made from the spec of '" + wanted + "'");
  }

  @Address
  long HPy_GetTypeData(@Nullable Object instance, @Nullable Object object) {
    Object type = reader.ofKind(object, Kind.TYPE, "HPy_GetTypeData: type");
    int offset = extending(type).dataOffset();
    if (!host.isSubtype(host.typeOf(instance), type)) {
      throw typeError(type, "has no data in an object of type '" + host.typeNameOf(instance) + "'");
    }
    return Instance.addressOrAbandon(engine, instance, offset, "HPy_GetTypeData: obj");
  }

  long HPyType_GetTypeDataSize(@Nullable Object type) {
    return extending(reader.ofKind(type, Kind.TYPE, "HPyType_GetTypeDataSize: type")).dataSize();
  }

  private NativeType.Origin originOf(Object type) {
    return host.typeData(type) instanceof NativeType data && data.describes(type)
        ? data.origin()
        : NativeType.Origin.NONE;
  }

  private NativeType.Origin extending(Object type) {
    NativeType.Origin origin = originOf(type);
    if (origin.dataSize() == 0) {
      throw typeError(type, "was not made with a negative basicsize");
    }
    return origin;
  }

  private RuntimeException typeError(Object type, String problem) {
    return host.error(Constant.TypeError, "type '" + host.typeName(type) + "' " + problem);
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
    Object type = host.typeOf(obj);
    recentTypes.offer(type, host.typeIdOf(obj));
    return type;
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
    return borrowedText.ofShortName(name);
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
    instance.setCallFunction(instance.type().callFunctionAt(impl, engine.calls().callingContext()));
  }
}
