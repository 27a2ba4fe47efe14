/* Python's syntax as API calls, for the transcripts of the type tests. */
#include "testing.h"

#include <string.h>

static HPy power(HPyContext *ctx, HPy base, HPy exponent) {
    return HPy_Power(ctx, base, exponent, ctx->h_None);
}

static HPy in_place_power(HPyContext *ctx, HPy base, HPy exponent) {
    return HPy_InPlacePower(ctx, base, exponent, ctx->h_None);
}

static HPy is(HPyContext *ctx, HPy left, HPy right) {
    return HPyBool_FromLong(ctx, HPy_Is(ctx, left, right));
}

static HPy in(HPyContext *ctx, HPy item, HPy container) {
    int found = HPy_Contains(ctx, container, item);
    return found < 0 ? HPy_NULL : HPyBool_FromLong(ctx, found);
}

static const struct {
    const char *symbol;
    HPy (*function)(HPyContext *, HPy, HPy);
} OPERATORS[] = {
    {"+", HPy_Add},
    {"-", HPy_Subtract},
    {"*", HPy_Multiply},
    {"@", HPy_MatrixMultiply},
    {"/", HPy_TrueDivide},
    {"//", HPy_FloorDivide},
    {"%", HPy_Remainder},
    {"**", power},
    {"<<", HPy_Lshift},
    {">>", HPy_Rshift},
    {"&", HPy_And},
    {"^", HPy_Xor},
    {"|", HPy_Or},
    {"+=", HPy_InPlaceAdd},
    {"-=", HPy_InPlaceSubtract},
    {"*=", HPy_InPlaceMultiply},
    {"@=", HPy_InPlaceMatrixMultiply},
    {"/=", HPy_InPlaceTrueDivide},
    {"//=", HPy_InPlaceFloorDivide},
    {"%=", HPy_InPlaceRemainder},
    {"**=", in_place_power},
    {"<<=", HPy_InPlaceLshift},
    {">>=", HPy_InPlaceRshift},
    {"&=", HPy_InPlaceAnd},
    {"^=", HPy_InPlaceXor},
    {"|=", HPy_InPlaceOr},
    {"is", is},
    {"in", in},
    {"[]", HPy_GetItem},
    {".", HPy_GetAttr},
};

/* In the order of HPy_RichCmpOp. */
static const char *const COMPARISONS[] = {"<", "<=", "==", "!=", ">", ">="};

/* binary(symbol, left, right) */
VARARGS(binary) {
    const char *symbol;
    HPy left, right;
    if (!HPyArg_Parse(ctx, NULL, args, nargs, "sOO", &symbol, &left, &right))
        return HPy_NULL;
    for (size_t i = 0; i < sizeof OPERATORS / sizeof *OPERATORS; i++)
        if (strcmp(symbol, OPERATORS[i].symbol) == 0)
            return OPERATORS[i].function(ctx, left, right);
    for (int op = HPy_LT; op <= HPy_GE; op++)
        if (strcmp(symbol, COMPARISONS[op]) == 0)
            return HPy_RichCompare(ctx, left, right, op);
    return HPyErr_Format(ctx, ctx->h_SyntaxError, "no operator %s", symbol);
}

/* unary(symbol, operand) */
VARARGS(unary) {
    const char *symbol;
    HPy operand;
    if (!HPyArg_Parse(ctx, NULL, args, nargs, "sO", &symbol, &operand))
        return HPy_NULL;
    return (*symbol == '-'   ? HPy_Negative
            : *symbol == '+' ? HPy_Positive
                             : HPy_Invert)(ctx, operand);
}

VARARGS(setitem) {
    return HPy_SetItem(ctx, args[0], args[1], args[2]) < 0 ? HPy_NULL : none(ctx);
}

VARARGS(delitem) {
    return HPy_DelItem(ctx, args[0], args[1]) < 0 ? HPy_NULL : none(ctx);
}

ONE_ARG(as_index) {
    return HPy_Index(ctx, arg);
}

ONE_ARG(throw) {
    HPy type = HPy_Type(ctx, arg);
    HPyErr_SetObject(ctx, type, arg);
    HPy_Close(ctx, type);
    return HPy_NULL;
}

MODULE(operations, &binary, &unary, &setitem, &delitem, &as_index, &throw)
