package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.types.Instance;
import io.hpy4j.internal.types.ModuleRecord;
import io.hpy4j.internal.types.Scopes;
import org.jspecify.annotations.Nullable;

/** References that outlive a call: fields and globals. */
final class FieldApi extends ApiFamily {

  private final Scopes scopes;

  FieldApi(Engine engine) {
    super(engine);
    scopes = Scopes.of(engine);
  }

  void HPyField_Store(@Handle long target, @Address long field, @Nullable Object h) {
    borrowedText.noteStore(h);
    String what = "HPyField_Store: target_object";
    Object owner = reader.inspect(target, what);
    fieldsOf(owner, what).storeField(reader.pointer(field, "HPyField_Store: target_field"), h);
    if (host.instanceData(owner) == null) {
      scopes.noteStoredInModule(field, h);
    }
  }

  @Nullable Object HPyField_Load(@Nullable Object source, long field) {
    return fieldsOf(source, "HPyField_Load: source_object").loadField(field);
  }

  private Instance fieldsOf(@Nullable Object owner, String what) {
    return Instance.of(engine, ModuleRecord.holderOfFields(engine.host(), owner), what);
  }

  void HPyGlobal_Store(@Address long global, @Nullable Object h) {
    borrowedText.noteStore(h);
    engine.globals().store(reader.pointer(global, "HPyGlobal_Store: global"), h);
    scopes.noteStoredInModule(global, h);
  }

  @Nullable Object HPyGlobal_Load(long global) {
    return engine.globals().load(global);
  }
}
