/* The module preford._binding: preford.h for Python. It only converts arguments and results.
 *
 * Every call keeps the interpreter's lock. So the ids' bytes can be borrowed, and no other thread is in the library at a fork. */
#define Py_LIMITED_API 0x030A0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <math.h>

#include "preford.h"

static PyObject *InvalidInputError, *hits_of;
static PyTypeObject *Hit;

static PyObject *failure(void)
{
    PyErr_SetString(InvalidInputError, preford_error());
    return NULL;
}

static void free_handle(PyObject *capsule) { preford_free(PyCapsule_GetPointer(capsule, "preford")); }

static PyObject *from_handle(void *handle) { return handle ? PyCapsule_New(handle, "preford", free_handle) : failure(); }

static PyObject *from_count(int32_t count) { return count >= 0 ? PyLong_FromLong(count) : failure(); }

static PyObject *from_text(char *text)
{
    PyObject *result = text ? PyUnicode_FromString(text) : failure();
    preford_free_text(text);
    return result;
}

/* A converter for PyArg_ParseTuple. None is NULL. */
static int to_handle(PyObject *capsule, void **handle)
{
    *handle = capsule == Py_None ? NULL : PyCapsule_GetPointer(capsule, "preford");
    return !PyErr_Occurred();
}

/* A query, with what keeps its memory alive. */
typedef struct {
    preford_query query;
    preford_ranking *rankings;
    PyObject *lists; /* a tuple of hits for each ranking */
    PyObject *kept;  /* the names, and the texts of integer ids */
    preford_hit *hits;
} Query;

static void free_query(Query *query)
{
    for (int32_t index = 0; index < query->query.count; index++) {
        PyMem_Free((void *)query->rankings[index].ids);
    }
    PyMem_Free(query->rankings);
    PyMem_Free(query->hits);
    Py_XDECREF(query->lists);
    Py_XDECREF(query->kept);
}

static int refuse(PyObject *name, Py_ssize_t position, PyObject *hit, const char *advice)
{
    PyErr_Clear();
    PyErr_Format(InvalidInputError, "rankings[%R][%zd] is %.80R. %s", name, position, hit, advice);
    return 0;
}

/* Reads a string, or an integer as its digits. */
static int read_id(PyObject *id, PyObject *kept, preford_id *result)
{
    if (!PyUnicode_CheckExact(id) && !PyUnicode_Check(id)) {
        PyObject *number = PyBool_Check(id) ? NULL : PyNumber_Index(id);
        id = number ? PyObject_Str(number) : NULL;
        int is_kept = id && PyList_Append(kept, id) == 0;
        Py_XDECREF(number);
        Py_XDECREF(id);
        if (!is_kept) {
            return 0;
        }
    }
    Py_ssize_t length = 0;
    result->bytes = PyUnicode_AsUTF8AndSize(id, &length);
    result->length = (size_t)length;
    return result->bytes != NULL;
}

/* The exact checks cost no call, and decide nearly every case. */
static int is_tuple(PyObject *value)
{
    return PyTuple_CheckExact(value) || (!PyUnicode_CheckExact(value) && PyTuple_Check(value));
}

/* The hits as a tuple, which nothing can change meanwhile. A mapping gives pairs, and pairs that are lists become tuples. */
static PyObject *list_hits(PyObject *name, PyObject *given)
{
    PyObject *source = PyList_CheckExact(given) || PyTuple_CheckExact(given) ? Py_NewRef(given)
        : PyDict_CheckExact(given) ? PyDict_Items(given)
        : PyObject_CallFunction(hits_of, "ON", given, PyUnicode_FromFormat("rankings[%R]", name));
    PyObject *hits = source ? PySequence_Tuple(source) : NULL;
    Py_XDECREF(source);
    if (!hits || PyTuple_Size(hits) == 0 || !PyList_Check(PyTuple_GetItem(hits, 0))) {
        return hits;
    }
    PyObject *pairs = PyTuple_New(PyTuple_Size(hits));
    for (Py_ssize_t position = 0; pairs && position < PyTuple_Size(hits); position++) {
        PyObject *hit = PyTuple_GetItem(hits, position);
        PyObject *pair = PyList_Check(hit) ? PyList_AsTuple(hit) : Py_NewRef(hit);
        if (!pair || PyTuple_SetItem(pairs, position, pair) < 0) {
            Py_CLEAR(pairs);
        }
    }
    Py_DECREF(hits);
    return pairs;
}

static int read_ranking(PyObject *name, PyObject *hits, PyObject *kept, preford_ranking *ranking)
{
    Py_ssize_t count = PyTuple_Size(hits);
    preford_id *ids = PyMem_Malloc((size_t)count * (sizeof(preford_id) + sizeof(double)));
    if (!ids) {
        return PyErr_NoMemory() != NULL;
    }
    double *scores = count > 0 && is_tuple(PyTuple_GetItem(hits, 0)) ? (double *)(ids + count) : NULL;
    *ranking = (preford_ranking){.ids = ids, .scores = scores, .count = (int32_t)count};
    if (name != Py_None && !PyArg_Parse(name, "s", &ranking->ranker)) {
        PyErr_Clear();
        return PyErr_Format(InvalidInputError, "A ranker's name is %.80R. Give a string.", name) != NULL;
    }
    for (Py_ssize_t position = 0; position < count; position++) {
        PyObject *hit = PyTuple_GetItem(hits, position);
        if (is_tuple(hit) != (scores != NULL) || (scores && PyTuple_Size(hit) != 2)) {
            return refuse(name, position, hit, "Give every hit of a ranking as an id, or every one as (id, score).");
        }
        if (!read_id(scores ? PyTuple_GetItem(hit, 0) : hit, kept, &ids[position])) {
            return refuse(name, position, hit, "Give a string or an integer as its id.");
        }
        if (scores && (scores[position] = PyFloat_AsDouble(PyTuple_GetItem(hit, 1))) == -1 && PyErr_Occurred()) {
            return refuse(name, position, hit, "Give a number as its score.");
        }
    }
    return 1;
}

/* Reads (handle, rankings, top, lower_is_better, options[, explore]). The caller frees the query even after a failure. */
static int read_query(PyObject *args, void **handle, Query *query, int *explore)
{
    PyObject *rankings, *distances, *name, *given;
    if (!PyArg_ParseTuple(args, "O&O!iOz|p", to_handle, handle, &PyDict_Type, &rankings, &query->query.top, &distances,
                          &query->query.options, explore)) {
        return 0;
    }
    Py_ssize_t count = PyDict_Size(rankings), next = 0, entries = 0;
    query->query.rankings = query->rankings = PyMem_Calloc((size_t)count, sizeof(preford_ranking));
    query->lists = PyTuple_New(count);
    query->kept = PyList_New(0);
    if (!query->rankings || !query->lists || !query->kept) {
        return PyErr_NoMemory() != NULL;
    }
    while (query->query.count < count && PyDict_Next(rankings, &next, &name, &given)) {
        int32_t index = query->query.count++;
        preford_ranking *ranking = &query->rankings[index];
        PyObject *hits = PyList_Append(query->kept, name) == 0 ? list_hits(name, given) : NULL;
        if (!hits || PyTuple_SetItem(query->lists, index, hits) < 0 || !read_ranking(name, hits, query->kept, ranking)
            || (ranking->lower_is_better = PySequence_Contains(distances, name)) < 0) {
            return 0;
        }
        entries += ranking->count;
    }
    query->hits = PyMem_Malloc((size_t)entries * sizeof(preford_hit));
    return query->hits || PyErr_NoMemory();
}

/* The caller's own object. The reference is borrowed. */
static PyObject *id_at(const Query *query, int32_t ranking, int32_t position)
{
    PyObject *hit = PyTuple_GetItem(PyTuple_GetItem(query->lists, ranking), position);
    return query->rankings[ranking].scores ? PyTuple_GetItem(hit, 0) : hit;
}

static PyObject *from_hits(const Query *query, int32_t count)
{
    PyObject *list = count >= 0 ? PyList_New(count) : failure();
    for (int32_t place = 0; list && place < count; place++) {
        preford_hit found = query->hits[place];
        PyObject *hit = PyStructSequence_New(Hit), *score = PyFloat_FromDouble(found.score);
        PyObject *probability = isnan(found.probability) ? Py_NewRef(Py_None) : PyFloat_FromDouble(found.probability);
        if (hit && score && probability) {
            PyStructSequence_SetItem(hit, 0, Py_NewRef(id_at(query, found.ranking, found.position)));
            PyStructSequence_SetItem(hit, 1, score);
            PyStructSequence_SetItem(hit, 2, probability);
            PyList_SetItem(list, place, hit);
        } else {
            Py_XDECREF(hit);
            Py_XDECREF(score);
            Py_XDECREF(probability);
            Py_CLEAR(list);
        }
    }
    return list;
}

/* Defines a function of a query, whose result may use handle, query and explore. */
#define OF_QUERY(name, result)                                                                                                  \
    static PyObject *name(PyObject *Py_UNUSED(module), PyObject *args)                                                          \
    {                                                                                                                           \
        void *handle;                                                                                                           \
        int explore = 0;                                                                                                        \
        Query query = {0};                                                                                                      \
        PyObject *value = read_query(args, &handle, &query, &explore) ? (result) : NULL;                                        \
        free_query(&query);                                                                                                     \
        return value;                                                                                                           \
    }

static PyObject *show(preford_learner *learner, Query *query, int explore)
{
    preford_impression *impression = NULL;
    int32_t count = preford_learner_rank(learner, &query->query, explore, query->hits, &impression);
    return count < 0 ? failure() : Py_BuildValue("NN", from_handle(impression), from_hits(query, count));
}

OF_QUERY(model_rank, from_hits(&query, preford_model_rank(handle, &query.query, query.hits)))
OF_QUERY(model_explain, Py_BuildValue("NO", from_text(preford_model_explain(handle, &query.query)), query.lists))
OF_QUERY(model_check, from_text(preford_model_check(handle, &query.query)))
OF_QUERY(learner_rank, show(handle, &query, explore))

/* Defines a function of up to two handles and two texts. */
#define SIMPLE(name, result, ...)                                                                                               \
    static PyObject *name(PyObject *Py_UNUSED(module), PyObject *args)                                                          \
    {                                                                                                                           \
        struct { void *handle, *other; const char *text, *source; } given;                                                      \
        return PyArg_ParseTuple(args, __VA_ARGS__) ? (result) : NULL;                                                           \
    }
#define HANDLE to_handle, &given.handle

SIMPLE(model_read, from_handle(preford_model_read(given.text, given.source)), "ss", &given.text, &given.source)
SIMPLE(model_named, from_handle(preford_model_named(given.text)), "s", &given.text)
SIMPLE(model_write, from_text(preford_model_write(given.handle)), "O&", HANDLE)
SIMPLE(model_describe, from_text(preford_model_describe(given.handle)), "O&", HANDLE)
SIMPLE(learner_new, from_handle(preford_learner_new(given.text, given.handle)), "sO&", &given.text, HANDLE)
SIMPLE(learner_read, from_handle(preford_learner_read(given.text)), "s", &given.text)
SIMPLE(learner_write, from_text(preford_learner_write(given.handle)), "O&", HANDLE)
SIMPLE(learner_counts, from_text(preford_learner_counts(given.handle)), "O&", HANDLE)
SIMPLE(learner_model, from_handle(preford_learner_model(given.handle)), "O&", HANDLE)
SIMPLE(learner_forget, from_count(preford_learner_forget(given.handle, given.text)), "O&s", HANDLE, &given.text)
SIMPLE(learner_learn, from_count(preford_learner_learn(given.handle, given.other, given.text)), "O&O&s", HANDLE, to_handle,
       &given.other, &given.text)

/* The probabilities come as the bytes of an array of doubles. */
static PyObject *model_chance_of_any(PyObject *Py_UNUSED(module), PyObject *args)
{
    void *model;
    const char *bytes;
    Py_ssize_t size;
    if (!PyArg_ParseTuple(args, "O&y#", to_handle, &model, &bytes, &size)) {
        return NULL;
    }
    double chance = preford_model_chance_of_any(model, (const double *)bytes, (int32_t)(size / (Py_ssize_t)sizeof(double)));
    return chance >= 0 ? PyFloat_FromDouble(chance) : failure();
}

static PyObject *before_fork(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(args))
{
    preford_before_fork();
    return Py_NewRef(Py_None); /* Py_RETURN_NONE of later headers counts no reference, which 3.10 needs. */
}

#define METHOD(name) {#name, name, METH_VARARGS, NULL}

static PyMethodDef methods[] = {
    METHOD(model_read),    METHOD(model_named),   METHOD(model_write),    METHOD(model_describe), METHOD(model_rank),
    METHOD(model_explain), METHOD(model_check),   METHOD(learner_new),    METHOD(learner_read),   METHOD(learner_write),
    METHOD(learner_model), METHOD(learner_rank),  METHOD(learner_counts), METHOD(learner_learn),  METHOD(learner_forget),
    METHOD(before_fork),   METHOD(model_chance_of_any), {0},
};

static PyStructSequence_Field hit_fields[] = {
    {"id", "The id as it was given."},
    {"score", "From 0 to 1. Scores compare the hits of one query."},
    {"probability", "The chance that the item is relevant, or None unless the model is calibrated."},
    {0},
};

static PyStructSequence_Desc hit_type = {"preford.Hit", "One item of a fused order. It unpacks as (id, score).", hit_fields, 2};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "preford._binding", .m_size = -1, .m_methods = methods};

static PyObject *imported(const char *source, const char *name)
{
    PyObject *module = PyImport_ImportModule(source);
    PyObject *value = module ? PyObject_GetAttrString(module, name) : NULL;
    Py_XDECREF(module);
    return value;
}

PyMODINIT_FUNC PyInit__binding(void)
{
    InvalidInputError = imported("preford._errors", "InvalidInputError");
    hits_of = InvalidInputError ? imported("preford._values", "hits_of") : NULL;
    Hit = hits_of ? PyStructSequence_NewType(&hit_type) : NULL;
    PyObject *module = Hit ? PyModule_Create(&definition) : NULL;
    if (module && PyModule_AddObjectRef(module, "Hit", (PyObject *)Hit) < 0) {
        Py_CLEAR(module);
    }
    return module;
}
