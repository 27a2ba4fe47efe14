package io.hpy4j.internal.cli;

import static io.hpy4j.internal.cli.JsonLine.writeObject;
import static io.hpy4j.internal.cli.JsonLine.writeObjects;
import static io.hpy4j.internal.cli.JsonLine.writeStrings;

import com.fasterxml.jackson.core.JsonGenerator;
import io.hpy4j.internal.inspection.Contents;
import io.hpy4j.internal.inspection.Inspection;
import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.loader.AbiRecord;
import io.hpy4j.internal.porting.Advice;
import io.hpy4j.internal.porting.HiddenApi;
import io.hpy4j.internal.porting.Linkage;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The JSON form of {@code hpy4j inspect}. docs/command-line.md describes it. */
final class InspectionJson {
  private InspectionJson() {}

  static String of(Inspection inspection) {
    return JsonLine.of(inspection, InspectionJson::library);
  }

  private static void library(JsonGenerator json, Inspection inspection) throws IOException {
    Linkage linkage = inspection.linkage();
    json.writeStringField("file", inspection.file().toString());
    json.writeStringField(
        "abi", linkage.target().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    json.writeBooleanField("loads", inspection.loads());
    writeStrings(json, "moduleNames", linkage.modules());
    writeObjects(json, "modules", inspection.modules(), InspectionJson::module);
    writeObjects(json, "toPort", inspection.toPort(), InspectionJson::advice);
    writeStrings(json, "otherApis", linkage.hiddenApis().stream().map(HiddenApi::module).toList());
  }

  private static void advice(JsonGenerator json, Advice advice) throws IOException {
    json.writeStringField("symbol", advice.symbol());
    json.writeStringField("replacement", advice.replacement());
    json.writeStringField("note", advice.note());
  }

  private static void module(JsonGenerator json, Inspection.Extension module) throws IOException {
    json.writeStringField("name", module.name());
    json.writeStringField("problem", module.problem());
    Inspection.Declaration declaration = module.declaration();
    if (declaration != null) {
      json.writeStringField("abiVersion", declaration.abiVersion());
      writeObject(json, "record", declaration.record(), InspectionJson::abiRecord);
    }
    Inspection.Definition definition = module.definition();
    if (definition != null) {
      json.writeNumberField("stateSize", definition.stateSize());
      writeStrings(json, "slots", definition.contents().slots());
      writeObjects(json, "functions", definition.contents().methods(), InspectionJson::method);
      writeObjects(json, "types", definition.types(), InspectionJson::type);
    }
  }

  private static void abiRecord(JsonGenerator json, AbiRecord record) throws IOException {
    json.writeStringField("headerVersion", versionOrNull(record.headerVersion()));
    json.writeStringField("targetVersion", versionOrNull(record.targetVersion()));
    json.writeNumberField("contextSize", record.contextSize());
    json.writeNumberField("pointerSize", record.pointerSize());
    writeStrings(json, "flags", record.flagNames());
  }

  private static @Nullable String versionOrNull(int version) {
    return version == 0 ? null : ContextLayout.versionText(version);
  }

  private static void type(JsonGenerator json, Contents.Type type) throws IOException {
    json.writeStringField("name", type.name());
    json.writeNumberField("structSize", type.structSize());
    json.writeBooleanField("subclassable", type.subclassable());
    writeStrings(json, "slots", type.contents().slots());
    writeObjects(json, "methods", type.contents().methods(), InspectionJson::method);
    writeObjects(json, "members", type.contents().members(), InspectionJson::member);
    writeObjects(json, "properties", type.contents().properties(), InspectionJson::property);
  }

  private static void method(JsonGenerator json, Contents.Method method) throws IOException {
    json.writeStringField("name", method.name());
    json.writeStringField("signature", method.signature());
  }

  private static void member(JsonGenerator json, Contents.Member member) throws IOException {
    json.writeStringField("name", member.name());
    json.writeNumberField("offset", member.offset());
    json.writeBooleanField("writable", member.writable());
  }

  private static void property(JsonGenerator json, Contents.Property property) throws IOException {
    json.writeStringField("name", property.name());
    json.writeBooleanField("readable", property.readable());
    json.writeBooleanField("writable", property.writable());
  }
}
