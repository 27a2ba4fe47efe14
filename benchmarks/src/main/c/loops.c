/* Everyday uses of the API, each in a loop of its own. */
#include "benchmark.h"

enum { TURNS = 2000, WORD_LENGTH = 10, SUM_OF_TURNS = TURNS * (TURNS - 1) / 2 };

#define EACH_TURN for (long i = 0; i < TURNS; i++)
#define INPUT(name) HPy name = HPy_GetItem_s(ctx, input, #name)

typedef struct {
    double x;
    HPyField next;
} Node;
HPyType_HELPERS(Node)

HPyDef_MEMBER(node_x, "x", HPyMember_DOUBLE, offsetof(Node, x))

HPyDef_SLOT(node_traverse, HPy_tp_traverse)
static int node_traverse_impl(void *self, HPyFunc_visitproc visit, void *arg) {
    HPy_VISIT(&((Node *)self)->next);
    return 0;
}

HPyDef_METH(node_get, "get", HPyFunc_NOARGS)
static HPy node_get_impl(HPyContext *ctx, HPy self) {
    return HPyFloat_FromDouble(ctx, Node_AsStruct(ctx, self)->x);
}

static HPyType_Spec node_spec = {.name = "loops.Node",
                                 .basicsize = sizeof(Node),
                                 .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_HAVE_GC,
                                 .defines = (HPyDef *[]){&node_x, &node_traverse, &node_get, NULL}};

HPyDef_METH(same, "same", HPyFunc_O)
static HPy same_impl(HPyContext *ctx, HPy module, HPy argument) {
    return HPy_Dup(ctx, argument);
}

HPyDef_METH(prepare, "prepare", HPyFunc_NOARGS)
static HPy prepare_impl(HPyContext *ctx, HPy module) {
    Node *node;
    HPy type = HPy_GetAttr_s(ctx, module, "Node"), input = HPyDict_New(ctx);
    HPy numbers = HPyList_New(ctx, 0), words = HPyList_New(ctx, 0), by_number = HPyDict_New(ctx);
    HPy chain = HPy_New(ctx, type, &node);
    EACH_TURN {
        HPy number = HPyLong_FromLong(ctx, i), word = new_word(ctx, i);
        HPy_SetItem(ctx, by_number, number, word);
        append_new(ctx, numbers, number);
        append_new(ctx, words, word);
        HPy link = HPy_New(ctx, type, &node);
        node->x = (double)i;
        HPyField_Store(ctx, link, &node->next, chain);
        CLOSE(chain);
        chain = link;
    }
    set_new(ctx, input, "numbers", numbers);
    set_new(ctx, input, "words", words);
    set_new(ctx, input, "by_number", by_number);
    set_new(ctx, input, "chain", chain);
    set_new(ctx, input, "node", HPy_New(ctx, type, &node));
    CLOSE(type);
    return input;
}

WORKLOAD(iterate) {
    INPUT(numbers);
    long sum = 0;
    HPy iterator = HPy_GetIter(ctx, numbers);
    for (HPy item; !HPy_IsNull(item = HPyIter_Next(ctx, iterator));)
        sum += take_long(ctx, item);
    CLOSE(iterator);
    CLOSE(numbers);
    return sum == SUM_OF_TURNS;
}

WORKLOAD(index_backwards) {
    INPUT(words);
    long letters = 0;
    EACH_TURN letters += take_length(ctx, HPy_GetItem_i(ctx, words, TURNS - 1 - i));
    CLOSE(words);
    return letters == TURNS * WORD_LENGTH;
}

WORKLOAD(index_scattered) {
    INPUT(numbers);
    long sum = 0;
    EACH_TURN sum += take_long(ctx, HPy_GetItem_i(ctx, numbers, i * 769 % TURNS));
    CLOSE(numbers);
    return sum == SUM_OF_TURNS;
}

/* It swaps neighbouring values, so the sum stays. */
WORKLOAD(update_in_place) {
    INPUT(numbers);
    long sum = 0;
    EACH_TURN {
        long value = take_long(ctx, HPy_GetItem_i(ctx, numbers, i)) ^ 1;
        HPy updated = HPyLong_FromLong(ctx, value);
        HPy_SetItem_i(ctx, numbers, i, updated);
        CLOSE(updated);
        sum += value;
    }
    CLOSE(numbers);
    return sum == SUM_OF_TURNS;
}

WORKLOAD(add) {
    HPy total = HPyLong_FromLong(ctx, 0);
    EACH_TURN {
        HPy term = HPyLong_FromLong(ctx, i), next = HPy_Add(ctx, total, term);
        CLOSE(total);
        CLOSE(term);
        total = next;
    }
    return take_long(ctx, total) == SUM_OF_TURNS;
}

WORKLOAD(compare_words) {
    INPUT(words);
    enum { PIVOT = 700 };
    HPy pivot = HPy_GetItem_i(ctx, words, PIVOT);
    bool is_right = true;
    EACH_TURN {
        HPy word = HPy_GetItem_i(ctx, words, i);
        is_right &=
            HPy_RichCompareBool(ctx, word, pivot, HPy_LT) == (word_rank(i) < word_rank(PIVOT));
        CLOSE(word);
    }
    CLOSE(pivot);
    CLOSE(words);
    return is_right;
}

WORKLOAD(hash_words) {
    INPUT(words);
    HPy_hash_t first = 0, last = 0;
    EACH_TURN {
        HPy word = HPy_GetItem_i(ctx, words, i % (TURNS - 1));
        last = HPy_Hash(ctx, word);
        first = i == 0 ? last : first;
        CLOSE(word);
    }
    CLOSE(words);
    return first == last;
}

WORKLOAD(truth) {
    INPUT(words);
    long count = 0;
    EACH_TURN {
        HPy word = HPy_GetItem_i(ctx, words, i);
        count += HPy_IsTrue(ctx, word);
        CLOSE(word);
    }
    CLOSE(words);
    return count == TURNS;
}

WORKLOAD(look_up_number) {
    INPUT(by_number);
    long count = 0;
    EACH_TURN {
        HPy key = HPyLong_FromLong(ctx, i), word = HPy_GetItem(ctx, by_number, key);
        count += !HPy_IsNull(word);
        CLOSE(key);
        CLOSE(word);
    }
    CLOSE(by_number);
    return count == TURNS;
}

WORKLOAD(count_words) {
    INPUT(words);
    enum { DIFFERENT = 100 };
    HPy counts = HPyDict_New(ctx);
    long count = 0;
    EACH_TURN {
        HPy word = HPy_GetItem_i(ctx, words, i % DIFFERENT);
        count =
            1 +
            (HPy_Contains(ctx, counts, word) ? take_long(ctx, HPy_GetItem(ctx, counts, word)) : 0);
        HPy value = HPyLong_FromLong(ctx, count);
        HPy_SetItem(ctx, counts, word, value);
        CLOSE(value);
        CLOSE(word);
    }
    CLOSE(words);
    return take_length(ctx, counts) == DIFFERENT && count == TURNS / DIFFERENT;
}

WORKLOAD(get_attribute) {
    long count = 0;
    EACH_TURN {
        HPy type = HPy_GetAttr_s(ctx, module, "Node");
        count += !HPy_IsNull(type);
        CLOSE(type);
    }
    return count == TURNS;
}

WORKLOAD(set_member) {
    INPUT(node);
    EACH_TURN {
        HPy value = HPyFloat_FromDouble(ctx, (double)i);
        HPy_SetAttr_s(ctx, node, "x", value);
        CLOSE(value);
    }
    bool is_right = Node_AsStruct(ctx, node)->x == TURNS - 1;
    CLOSE(node);
    return is_right;
}

WORKLOAD(call_back) {
    HPy function = HPy_GetAttr_s(ctx, module, "same");
    long sum = 0;
    EACH_TURN {
        HPy argument = HPyLong_FromLong(ctx, i);
        sum += take_long(ctx, HPy_Call(ctx, function, &argument, 1, HPy_NULL));
        CLOSE(argument);
    }
    CLOSE(function);
    return sum == SUM_OF_TURNS;
}

WORKLOAD(call_method) {
    INPUT(chain);
    HPy name = HPyUnicode_FromString(ctx, "get");
    double sum = 0;
    EACH_TURN {
        HPy x = HPy_CallMethod(ctx, name, &chain, 1, HPy_NULL);
        sum += HPyFloat_AsDouble(ctx, x);
        CLOSE(x);
    }
    CLOSE(name);
    CLOSE(chain);
    return sum == TURNS * (TURNS - 1.0);
}

WORKLOAD(raise_and_clear) {
    long count = 0;
    EACH_TURN {
        HPyErr_SetString(ctx, ctx->h_KeyError, "absent");
        count += HPyErr_ExceptionMatches(ctx, ctx->h_LookupError);
        HPyErr_Clear(ctx);
    }
    return count == TURNS;
}

WORKLOAD(walk_fields) {
    INPUT(chain);
    long sum = 0;
    EACH_TURN {
        Node *node = Node_AsStruct(ctx, chain);
        sum += (long)node->x;
        HPy next = HPyField_Load(ctx, chain, node->next);
        CLOSE(chain);
        chain = next;
    }
    CLOSE(chain);
    return sum == SUM_OF_TURNS;
}

WORKLOAD(build_value) {
    long count = 0;
    EACH_TURN {
        HPy record = HPy_BuildValue(ctx, "{s:l,s:(dd)}", "id", i, "at", 1.5, 2.5);
        count += !HPy_IsNull(record);
        CLOSE(record);
    }
    return count == TURNS;
}

WORKLOAD(format_text) {
    HPy text = HPy_NULL;
    EACH_TURN {
        CLOSE(text);
        text = HPyUnicode_FromFormat(ctx, "item %ld of %s", i, "many");
    }
    return take_length(ctx, text) == sizeof "item 1999 of many" - 1;
}

WORKLOAD(encode_text) {
    INPUT(words);
    long count = 0;
    EACH_TURN {
        HPy word = HPy_GetItem_i(ctx, words, i), bytes = HPyUnicode_AsUTF8String(ctx, word);
        count += HPyBytes_AsString(ctx, bytes)[0] == 'w';
        CLOSE(bytes);
        CLOSE(word);
    }
    CLOSE(words);
    return count == TURNS;
}

WORKLOAD(decode_text) {
    HPy text = HPy_NULL;
    EACH_TURN {
        CLOSE(text);
        text = HPyUnicode_DecodeASCII(ctx, "a field of a record", 7 + i % 9, NULL);
    }
    return take_length(ctx, text) == 7 + (TURNS - 1) % 9;
}

WORKLOAD(release_lock) {
    volatile long count = 0;
    EACH_TURN {
        HPy_BEGIN_LEAVE_PYTHON(ctx);
        count++;
        HPy_END_LEAVE_PYTHON(ctx);
    }
    return count == TURNS;
}

HPyDef_SLOT(execute, HPy_mod_exec)
static int execute_impl(HPyContext *ctx, HPy module) {
    return HPyHelpers_AddType(ctx, module, "Node", &node_spec, NULL) ? 0 : -1;
}

static HPyDef *definitions[] = {&execute,
                                &same,
                                &prepare,
                                &iterate,
                                &index_backwards,
                                &index_scattered,
                                &update_in_place,
                                &add,
                                &compare_words,
                                &hash_words,
                                &truth,
                                &look_up_number,
                                &count_words,
                                &get_attribute,
                                &set_member,
                                &call_back,
                                &call_method,
                                &raise_and_clear,
                                &walk_fields,
                                &build_value,
                                &format_text,
                                &encode_text,
                                &decode_text,
                                &release_lock,
                                NULL};
static HPyModuleDef definition = {.defines = definitions};
HPy_MODINIT(loops, definition)
