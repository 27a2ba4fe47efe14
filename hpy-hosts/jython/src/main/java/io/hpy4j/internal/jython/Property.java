package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.PropertyDefinition;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyDataDescr;
import org.python.core.PyNone;
import org.python.core.PyObject;
import org.python.core.PyType;
import org.python.expose.ExposeAsSuperclass;

/** A member or a getter and setter, as a {@code getset_descriptor}. */
final class Property extends PyDataDescr implements ExposeAsSuperclass {
  private final PropertyDefinition definition;

  Property(PyType owner, PropertyDefinition definition) {
    super(
        owner,
        Strings.name(definition.name()),
        PyObject.class,
        definition.doc() == null ? null : Strings.encoded(definition.doc()));
    this.definition = definition;
  }

  @Override
  public boolean implementsDescrGet() {
    return true;
  }

  @Override
  public boolean implementsDescrSet() {
    return true;
  }

  @Override
  public boolean implementsDescrDelete() {
    return true;
  }

  @Override
  public PyObject getset_descriptor___get__(@Nullable PyObject instance, @Nullable PyObject type) {
    return instance == null || instance instanceof PyNone ? this : invokeGet(instance);
  }

  @Override
  public PyObject invokeGet(PyObject instance) {
    return invoke(definition.getter(), "readable", instance, Py.EmptyObjects);
  }

  @Override
  public void getset_descriptor___set__(PyObject instance, PyObject value) {
    invoke(definition.setter(), "writable", instance, new PyObject[] {value});
  }

  @Override
  public void invokeDelete(PyObject instance) {
    invoke(definition.setter(), "writable", instance, Py.EmptyObjects);
  }

  private PyObject invoke(
      @Nullable HostFunction accessor, String ability, PyObject instance, PyObject[] arguments) {
    checkGetterType(instance.getType());
    if (accessor == null) {
      throw Py.AttributeError(
          "attribute '%s' of '%s' objects is not %s"
              .formatted(name, TypeRecord.nameOf(dtype), ability));
    }
    return Errors.call(accessor, instance, arguments, Py.NoKeywords);
  }
}
