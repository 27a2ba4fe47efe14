package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.types.Instance;
import io.hpy4j.internal.types.ModuleRecord;
import org.jspecify.annotations.Nullable;

/** References that outlive a call: fields and globals. */
final class FieldApi extends ApiFamily {

  FieldApi(Engine engine) {
    super(engine);
  }

  void HPyField_Store(@Handle long target, @Address long field, @Nullable Object h) {
    borrowedText.noteStore(h);
    String what = "HPyField_Store: target_object";
    fieldsOf(reader.inspect(target, what), what)
        .storeField(reader.pointer(field, "HPyField_Store: target_field"), h);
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
  }

  @Nullable Object HPyGlobal_Load(long global) {
    return engine.globals().load(global);
  }
}
