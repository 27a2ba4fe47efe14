package io.hpy4j.internal.javahost;

import io.hpy4j.internal.text.Alphabet;
import io.hpy4j.internal.text.CaseMapping;
import io.hpy4j.internal.text.Classification;

/** The methods of str, bytes and bytearray that classify characters and change their case. */
final class TextCases {
  private TextCases() {}

  static void addTo(TypeBuilder<String> builder, TextFlavor flavor) {
    Alphabet alphabet = flavor.alphabet;
    builder
        .query("lower", text -> flavor.make(CaseMapping.lower(text, alphabet)))
        .query("upper", text -> flavor.make(CaseMapping.upper(text, alphabet)))
        .query("swapcase", text -> flavor.make(CaseMapping.swapCase(text, alphabet)))
        .query("capitalize", text -> flavor.make(CaseMapping.capitalize(text, alphabet)))
        .query("title", text -> flavor.make(CaseMapping.title(text, alphabet)))
        .query("islower", text -> Classification.isLower(text, alphabet))
        .query("isupper", text -> Classification.isUpper(text, alphabet))
        .query("istitle", text -> Classification.isTitle(text, alphabet))
        .query("isalpha", text -> Classification.isAlphabetic(text, alphabet))
        .query("isalnum", text -> Classification.isAlphanumeric(text, alphabet))
        .query("isdigit", text -> Classification.isDigits(text, alphabet))
        .query("isspace", text -> Classification.isSpaces(text, alphabet))
        .query("isascii", Classification::isAscii);
    if (flavor == TextFlavor.STR) {
      builder
          .query("casefold", CaseMapping::fold)
          .query("isdecimal", Classification::isDecimal)
          .query("isnumeric", Classification::isNumeric)
          .query("isprintable", Classification::isPrintable)
          .query("isidentifier", Classification::isIdentifier);
    }
  }
}
