package io.hpy4j.internal.cli;

import io.hpy4j.internal.inspection.Contents;
import io.hpy4j.internal.inspection.Inspection;
import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.loader.AbiRecord;
import io.hpy4j.internal.porting.Advice;
import io.hpy4j.internal.porting.Linkage;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** The text form of {@code hpy4j inspect}. */
final class InspectionText {
  private static final String INDENT = "  ";

  private final StringJoiner lines = new StringJoiner("\n");

  private InspectionText() {}

  static String of(Inspection inspection) {
    InspectionText text = new InspectionText();
    if (inspection.linkage().needsPorting()) {
      text.porting(inspection);
      inspection.linkage().hiddenApis().forEach(api -> text.line(0, api.advice()));
    } else {
      text.line(0, inspection.file() + ": HPy's universal ABI");
      inspection.modules().forEach(text::module);
    }
    return text.lines.toString();
  }

  private void porting(Inspection inspection) {
    Linkage linkage = inspection.linkage();
    line(0, inspection.file() + " cannot load: " + linkage.obstacle());
    linkage.modules().forEach(name -> line(0, "module " + name));
    List<Advice> symbols = inspection.toPort();
    if (symbols.isEmpty()) {
      line(0, linkage.rebuildAdvice());
      return;
    }
    long replaced = symbols.stream().filter(advice -> advice.replacement() != null).count();
    line(0, "symbols to port: " + symbols.size() + ", with a replacement: " + replaced);
    int width = symbols.stream().mapToInt(advice -> advice.symbol().length()).max().orElseThrow();
    for (Advice advice : symbols) {
      String replacement =
          Objects.requireNonNullElse(
              advice.replacement(), advice.note() == null ? "no known replacement" : "none");
      line(
          1,
          advice.symbol()
              + " ".repeat(width + 2 - advice.symbol().length())
              + replacement
              + (advice.note() == null ? "" : " (" + advice.note() + ")"));
    }
  }

  private void module(Inspection.Extension module) {
    line(0, "module " + module.name());
    Inspection.Declaration declaration = module.declaration();
    if (declaration != null) {
      line(1, "ABI version " + declaration.abiVersion());
      AbiRecord record = declaration.record();
      line(1, record == null ? "no ABI record" : "ABI record: " + describe(record));
    }
    Inspection.Definition definition = module.definition();
    if (definition == null) {
      line(1, "cannot load: " + module.problem());
      return;
    }
    if (definition.stateSize() > 0) {
      line(1, "state of " + definition.stateSize() + " bytes");
    }
    contents(1, "function", definition.contents());
    for (Contents.Type type : definition.types()) {
      line(1, "type " + type.name() + " (" + describe(type) + ")");
      contents(2, "method", type.contents());
    }
  }

  private static String describe(Contents.Type type) {
    // A negative size is that of the data which a subtype adds to its base's.
    String size =
        type.structSize() < 0
            ? "adds " + -type.structSize() + " bytes to its base"
            : "struct of " + type.structSize() + " bytes";
    return size + (type.subclassable() ? ", subclassable" : "");
  }

  /** A zero field was not given. */
  private static String describe(AbiRecord record) {
    StringJoiner fields = new StringJoiner(", ").setEmptyValue("empty");
    if (record.headerVersion() != 0) {
      fields.add("headers " + ContextLayout.versionText(record.headerVersion()));
    }
    if (record.targetVersion() != 0) {
      fields.add("target " + ContextLayout.versionText(record.targetVersion()));
    }
    if (record.contextSize() != 0) {
      fields.add("context of " + record.contextSize() + " bytes");
    }
    if (record.pointerSize() != 0) {
      fields.add("pointers of " + record.pointerSize() + " bytes");
    }
    record.flagNames().forEach(fields::add);
    return fields.toString();
  }

  private void contents(int depth, String methodKind, Contents contents) {
    contents.slots().forEach(slot -> line(depth, "slot " + slot));
    for (Contents.Method method : contents.methods()) {
      line(depth, methodKind + " " + method.name() + " (" + method.signature() + ")");
    }
    for (Contents.Member member : contents.members()) {
      line(depth, "member " + member.name() + (member.writable() ? "" : " (read-only)"));
    }
    for (Contents.Property property : contents.properties()) {
      String limit =
          !property.writable() ? " (read-only)" : property.readable() ? "" : " (write-only)";
      line(depth, "property " + property.name() + limit);
    }
  }

  private void line(int depth, String text) {
    lines.add(INDENT.repeat(depth) + text);
  }
}
