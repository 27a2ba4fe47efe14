/* The C strings that extensions borrow.
 *
 * On CPython such a string lives as long as its object, and extensions count on that after they
 * have closed the handle. Following an object's life is costly, so a short string is a *loan*: a
 * copy that lasts until no call is in progress, or longer while its handle stays open. Where a loan
 * will not do, Java makes a string that belongs to the object. BorrowedText.java has the rules. */
#ifndef HPY4J_TEXT_H
#define HPY4J_TEXT_H

#include "state.h"

/* Lends a copy, which the caller holds until let_go_of_text. NULL if no loan can be had. */
Text *lend_copy(RuntimeState *state, const char *bytes, size_t size, bool is_for_temporary);

/* The text stays readable until the loans end. */
void let_go_of_text(RuntimeState *state, Text *text);

/* As let_go_of_text, for an object that is known to have died. */
void take_back_text(RuntimeState *state, Text *text);

/* Ends the loans whose handles are closed. No call may be in progress. */
void end_loans(RuntimeState *state);

/* For a runtime that closes. Nothing may hold a text any longer. */
void free_loans(RuntimeState *state);

#endif
