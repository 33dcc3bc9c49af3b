/* Prints what a model hears in 16-bit mono samples at 16 kHz, which it reads from its input:
 *
 *     arecord -q -f S16_LE -r 16000 -t raw | ./listen MODEL [WAKE_MODEL]
 */

#include <stdio.h>
#include <stdlib.h>

#include "sayso.h"

static void check(SaysoStatus status) {
    if (status != SAYSO_STATUS_OK) {
        fprintf(stderr, "error: %s\n", sayso_last_error());
        exit(1);
    }
}

static SaysoModel *open_model(const char *path) {
    FILE *file = fopen(path, "rb");
    long size = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    uint8_t *bytes = size < 0 || fseek(file, 0, SEEK_SET) ? NULL : malloc((size_t)size + 1);
    if (!bytes || fread(bytes, 1, (size_t)size, file) != (size_t)size) {
        perror(path);
        exit(1);
    }
    fclose(file);
    SaysoModel *model;
    SaysoStatus status = sayso_model_open(bytes, (size_t)size, &model);
    free(bytes);
    check(status);
    return model;
}

static void print_utterances(SaysoListener *listener) {
    for (const SaysoUtterance *heard; (heard = sayso_listener_next(listener));) {
        if (!heard->text) {
            continue;
        }
        printf("%.2f s: %s%s\n", heard->start, heard->text, heard->is_wake ? " (wake)" : "");
        if (heard->intent) {
            printf("    intent: %s\n", heard->intent);
        }
        for (size_t slot = 0; slot < heard->slot_count; slot++) {
            printf("    %s: %s\n", heard->slots[slot].name, heard->slots[slot].value);
        }
        fflush(stdout);
    }
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 3) {
        fprintf(stderr, "usage: %s MODEL [WAKE_MODEL] < SAMPLES\n", argv[0]);
        return 2;
    }
    SaysoModel *model = open_model(argv[1]);
    SaysoModel *wake = argc == 3 ? open_model(argv[2]) : NULL;
    const SaysoModel *wake_models[] = {wake};
    SaysoListener *listener;
    check(sayso_listener_new(model, 16000, wake_models, wake ? 1 : 0, &listener));
    sayso_model_free(model);
    sayso_model_free(wake);

    int16_t samples[320];
    for (size_t count; (count = fread(samples, sizeof *samples, 320, stdin));) {
        check(sayso_listener_push_i16(listener, samples, count));
        print_utterances(listener);
    }
    check(sayso_listener_finish(listener));
    print_utterances(listener);
    sayso_listener_free(listener);
    return 0;
}
