/* Sayso's runtime: a model's bytes and samples in, words and intents out.
 *
 * A function that can fail returns a status, and sayso_last_error() then says why. Text is UTF-8.
 * A pointer may be null only where that is stated; any other null is an error, and no crash. Every
 * other pointer must be valid for what it is said to point at. A model may be read by several
 * threads at once, and a listener used by one at a time.
 *
 * cbindgen writes this file from c/src. */

#ifndef SAYSO_H
#define SAYSO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// How a call ended. Later releases may add to these.
typedef enum SaysoStatus {
  // It did what it was asked.
  SAYSO_STATUS_OK = 0,
  // A pointer is null, a size is impossible, or a value is out of range.
  SAYSO_STATUS_ARGUMENT = 1,
  // The bytes are no model, a damaged one, or one from a newer release.
  SAYSO_STATUS_MODEL = 2,
  // A grammar has a fault, or a word that the model cannot hear.
  SAYSO_STATUS_GRAMMAR = 3,
  // A fault of Sayso's own. Free the listener or the model that the call was given.
  SAYSO_STATUS_INTERNAL = 4,
} SaysoStatus;

// Finds words or sentences in one stream. However the samples are cut, it finds the same.
typedef struct SaysoListener SaysoListener;

// A model with its settings. Changing or freeing it does not affect the listeners that it has made.
typedef struct SaysoModel SaysoModel;

// A named part of a sentence.
typedef struct SaysoSlot {
  // As the grammar calls it.
  const char *name;
  // What fills it. A number is in digits.
  const char *value;
} SaysoSlot;

// A wake word, a word or sentence that was understood, or speech that was not. Later releases may
// add fields at the end.
typedef struct SaysoUtterance {
  // All of it, with each word's times, as `sayso listen --utterances --json` prints it.
  const char *json;
  // Its words parted by spaces, or null if it was rejected.
  const char *text;
  // What a sentence of a grammar asks for, or else null.
  const char *intent;
  // The slots of the intent, in the order of their names.
  const struct SaysoSlot *slots;
  // How many slots there are.
  size_t slot_count;
  // What a verifier heard instead of speech that it rejected, or else null.
  const char *heard;
  // When it started, in seconds from the start of the stream.
  double start;
  // When it ended.
  double end;
  // The probability that the best word or sentence is what was said.
  double confidence;
  // Whether it is a word of one of the listener's wake models.
  bool is_wake;
} SaysoUtterance;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library, such as "0.3.0".
const char *sayso_version(void);

// Listens to mono samples at `sample_rate` for what `model` was taught. With `wake_count` models
// in `wake`, it waits for any of their words, and then takes one word or sentence; with none,
// `wake` may be null. On failure `*listener` is null.
enum SaysoStatus sayso_listener_new(const struct SaysoModel *model,
                                    uint32_t sample_rate,
                                    const struct SaysoModel *const *wake,
                                    size_t wake_count,
                                    struct SaysoListener **listener);

// Takes `count` samples between -1 and 1. `sayso_listener_next` then gives what they complete.
// That can take a good part of a second, so call it from a thread that is not the audio device's.
enum SaysoStatus sayso_listener_push(struct SaysoListener *listener,
                                     const float *samples,
                                     size_t count);

// The same for 16-bit samples.
enum SaysoStatus sayso_listener_push_i16(struct SaysoListener *listener,
                                         const int16_t *samples,
                                         size_t count);

// Ends the stream, so that `sayso_listener_next` gives whatever was still being said. The listener
// is then ready for another stream, whose times start from 0.
enum SaysoStatus sayso_listener_finish(struct SaysoListener *listener);

// The oldest utterance that has not been given yet, or null if there is none. It belongs to the
// listener, and is valid until this is called again or the listener is freed.
const struct SaysoUtterance *sayso_listener_next(struct SaysoListener *listener);

// Frees a listener, which may be null.
void sayso_listener_free(struct SaysoListener *listener);

// Opens the `size` bytes of a model file, which are not needed afterwards. On failure `*model` is null.
enum SaysoStatus sayso_model_open(const uint8_t *bytes,
                                  size_t size,
                                  struct SaysoModel **model);

// One of the model's words, counted from 0, or null after the last. It lives as long as the model.
const char *sayso_model_word(const struct SaysoModel *model, size_t index);

// Rejects what is heard with less confidence than `threshold`, which is from 0 to 1.
enum SaysoStatus sayso_model_set_threshold(struct SaysoModel *model, double threshold);

// Listens for the sentences of this grammar, in JSGF or YAML, in place of what the model was
// taught. Any fault in it is reported by `sayso_listener_new`.
enum SaysoStatus sayso_model_set_grammar(struct SaysoModel *model, const char *grammar);

// Frees a model, which may be null.
void sayso_model_free(struct SaysoModel *model);

// Why this thread's last failed call failed, or "" if none has. It is valid until another fails.
const char *sayso_last_error(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SAYSO_H */
