// The text of numbers and constraints, for reprs and dumps.
#pragma once

#include "model.h"

#include <charconv>

namespace kiwisolver {

// Writes what "%g" does in the C locale. A JVM sets the locale, so printf might write a comma.
inline void appendNumber(std::string &text, double value) {
    char digits[32];
    text.append(
        digits,
        std::to_chars(digits, digits + sizeof digits, value, std::chars_format::general, 6).ptr);
}

inline void appendTerm(std::string &text, double coefficient, const Unknown &unknown) {
    appendNumber(text, coefficient);
    text.append(" * ").append(unknown.name);
}

inline const char *spelling(Relation relation) {
    return relation == Relation::Equal ? "==" : relation == Relation::AtMost ? "<=" : ">=";
}

inline void appendConstraint(std::string &text, const LinearConstraint &constraint) {
    for (const LinearTerm &term : constraint.form->terms) {
        appendTerm(text, term.coefficient, *term.unknown.get());
        text.append(" + ");
    }
    appendNumber(text, constraint.form->constant);
    text.append(" ").append(spelling(constraint.relation)).append(" 0 | strength = ");
    appendNumber(text, constraint.strength);
}

} // namespace kiwisolver
