/* Every wrong argument must give a status and a message. Usage: errors MODEL_OF_ONE_AND_SIX */

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sayso.h"

#define FAILS(call, status, words)                                                      \
    if ((call) != SAYSO_STATUS_##status || !strstr(sayso_last_error(), words)) {        \
        fprintf(stderr, "line %d: %s gave \"%s\"\n", __LINE__, #call, sayso_last_error()); \
        exit(1);                                                                        \
    }

static uint8_t bytes[1 << 20];

static void models(size_t size) {
    SaysoModel *model = (SaysoModel *)bytes;
    FAILS(sayso_model_open(NULL, size, &model), ARGUMENT, "`bytes` is null");
    assert(!model);
    FAILS(sayso_model_open(bytes, size, NULL), ARGUMENT, "`model` is null");
    FAILS(sayso_model_open(bytes, (size_t)-1, &model), ARGUMENT, "length of `bytes`");
    FAILS(sayso_model_open(bytes, size - 1, &model), MODEL, "damaged");
    FAILS(sayso_model_open(bytes, size + 1, &model), MODEL, "damaged");
    FAILS(sayso_model_open(bytes, 0, &model), MODEL, "ends after 0 bytes");
    FAILS(sayso_model_open(bytes + 9, size - 9, &model), MODEL, "not a Sayso model");
    for (size_t place = 0; place < size; place += size / 16) {
        bytes[place] ^= 1;
        FAILS(sayso_model_open(bytes, size, &model), MODEL, "damaged");
        bytes[place] ^= 1;
    }
    FAILS(sayso_model_set_threshold(NULL, 0.5), ARGUMENT, "`model` is null");
    FAILS(sayso_model_set_grammar(NULL, ""), ARGUMENT, "`model` is null");
    assert(!sayso_model_word(NULL, 0));
    sayso_model_free(NULL);
}

static void settings(SaysoModel *model) {
    SaysoListener *listener;
    assert(!strcmp(sayso_model_word(model, 1), "six") && !sayso_model_word(model, 2));
    FAILS(sayso_model_set_threshold(model, NAN), ARGUMENT, "from 0 to 1, not NaN");
    FAILS(sayso_model_set_grammar(model, NULL), ARGUMENT, "`grammar` is null");
    FAILS(sayso_model_set_grammar(model, "caf\xe9"), ARGUMENT, "not UTF-8");
    FAILS(sayso_model_set_grammar(model, "public <s> = (one;"), OK, "");
    FAILS(sayso_listener_new(model, 16000, NULL, 0, &listener), GRAMMAR, "the grammar, line 1");
    FAILS(sayso_model_set_grammar(model, "public <s> = two;"), OK, "");
    FAILS(sayso_listener_new(model, 16000, NULL, 0, &listener), GRAMMAR, "\"two\"");
    FAILS(sayso_model_set_grammar(model, "public <s> = one six;"), OK, "");
}

static void listeners(const SaysoModel *model) {
    SaysoListener *listener;
    const SaysoModel *wake[] = {model, NULL};
    FAILS(sayso_listener_new(NULL, 16000, NULL, 0, &listener), ARGUMENT, "`model` is null");
    assert(!listener);
    FAILS(sayso_listener_new(model, 16000, NULL, 0, NULL), ARGUMENT, "`listener` is null");
    FAILS(sayso_listener_new(model, 16, NULL, 0, &listener), ARGUMENT, "rate of 16 Hz");
    FAILS(sayso_listener_new(model, 16000, NULL, 1, &listener), ARGUMENT, "`wake` is null");
    FAILS(sayso_listener_new(model, 16000, wake, 2, &listener), ARGUMENT, "`wake[]` is null");
    FAILS(sayso_listener_new(model, 44100, wake, 1, &listener), OK, "");

    float samples[] = {0.5f, NAN, INFINITY, -1e30f};
    FAILS(sayso_listener_push(NULL, samples, 4), ARGUMENT, "`listener` is null");
    FAILS(sayso_listener_push(listener, NULL, 4), ARGUMENT, "`samples` is null");
    FAILS(sayso_listener_push_i16(listener, NULL, 4), ARGUMENT, "`samples` is null");
    FAILS(sayso_listener_push(listener, samples, (size_t)-4), ARGUMENT, "length of `samples`");
    FAILS(sayso_listener_push(listener, (float *)((char *)samples + 1), 1), ARGUMENT, "aligned");
    FAILS(sayso_listener_push(listener, NULL, 0), OK, "");
    FAILS(sayso_listener_push(listener, samples, 4), OK, "");
    FAILS(sayso_listener_finish(NULL), ARGUMENT, "`listener` is null");
    FAILS(sayso_listener_finish(listener), OK, "");
    assert(!sayso_listener_next(listener) && !sayso_listener_next(NULL));
    sayso_listener_free(listener);
    sayso_listener_free(NULL);
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    assert(file && !*sayso_last_error() && strchr(sayso_version(), '.'));
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    models(size);
    SaysoModel *model;
    FAILS(sayso_model_open(bytes, size, &model), OK, "");
    settings(model);
    listeners(model);
    sayso_model_free(model);
    return 0;
}
