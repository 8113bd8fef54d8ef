/* Preford's C interface: ranking, explaining and online learning in the caller's process. Link with -lpreford.
 *
 * Text is UTF-8, and ends in a zero unless a length is given. A call that fails returns NULL or -1, and preford_error says why.
 * Nothing that is passed in is kept after the call. Any thread may use any handle, and no call waits for another thread to
 * do its work. The library cannot be unloaded. docs/native.md describes the JSON. */
#ifndef PREFORD_H
#define PREFORD_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct preford_model preford_model;
typedef struct preford_learner preford_learner;
typedef struct preford_impression preford_impression;

typedef struct {
    const char *bytes;
    size_t length;
} preford_id;

typedef struct {
    const char *ranker;      /* NULL for items in no order, which their signals are to rank */
    const preford_id *ids;
    const double *scores;    /* NULL if the ids are in order, best first */
    int32_t count;
    int32_t lower_is_better; /* nonzero if the scores are distances */
} preford_ranking;

typedef struct {
    const preford_ranking *rankings;
    int32_t count;
    int32_t top;             /* the most hits to return */
    const char *options;     /* NULL, or a JSON object of signals, rules and cut-offs */
} preford_query;

typedef struct {
    int32_t ranking;         /* the item is rankings[ranking].ids[position] */
    int32_t position;
    double score;
    double probability;      /* NaN unless the model is calibrated */
} preford_hit;

/* The reason for this thread's latest failure. It is valid until its next one. */
const char *preford_error(void);

/* Free a model, a learner or an impression, and a text that a call returned. Both take NULL. */
void preford_free(void *handle);
void preford_free_text(char *text);

/* Call this just before fork, while no other thread is in the library. The child can then use every handle. */
void preford_before_fork(void);

/* source names the file in messages. */
preford_model *preford_model_read(const char *json, const char *source);
preford_model *preford_model_named(const char *formula_json);
char *preford_model_write(const preford_model *model);
char *preford_model_describe(const preford_model *model);

/* Returns how many hits it wrote, best first. hits needs room for top, or for all ids if those are fewer. */
int32_t preford_model_rank(const preford_model *model, const preford_query *query, preford_hit *hits);
char *preford_model_explain(const preford_model *model, const preford_query *query);
char *preford_model_check(const preford_model *model, const preford_query *query);

/* The chance that any of some hits of one query is relevant, given their probabilities. The model must be calibrated. */
double preford_model_chance_of_any(const preford_model *model, const double *probabilities, int32_t count);

/* Both arguments may be NULL. */
preford_learner *preford_learner_new(const char *settings_json, const preford_model *start);
preford_learner *preford_learner_read(const char *json);
char *preford_learner_write(const preford_learner *learner);
char *preford_learner_counts(const preford_learner *learner);
preford_model *preford_learner_model(const preford_learner *learner);

/* Ranks like preford_model_rank, and gives an impression to learn from. */
int32_t preford_learner_rank(
    preford_learner *learner, const preford_query *query, int32_t explore, preford_hit *hits, preford_impression **impression);

/* Returns how many clicks, pairs or events were left out because their items were not shown. */
int32_t preford_learner_learn(preford_learner *learner, const preford_impression *impression, const char *feedback_json);

/* Returns 1 if the learner's memory held anything of the user, and otherwise 0. */
int32_t preford_learner_forget(preford_learner *learner, const char *user);

#ifdef __cplusplus
}
#endif

#endif
