using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Preford.Formats.Signals;
using Preford.Formats.Text;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Serving;

namespace Preford.Native;

/// <summary>The arguments that are given as JSON, so that they can grow without a change to the header.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    AllowDuplicateProperties = false,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(FormulaSettings))]
[JsonSerializable(typeof(GivenFeedback))]
[JsonSerializable(typeof(OnlineSettings))]
[JsonSerializable(typeof(QueryOptions))]
internal sealed partial class Arguments : JsonSerializerContext
{
    public static unsafe T Read<T>(byte* json, JsonTypeInfo<T> shape, string name)
    {
        try
        {
            return JsonSerializer.Deserialize(Boundary.Bytes(json), shape) ?? throw new JsonException();
        }
        catch (JsonException fault)
        {
            string[] known = [.. shape.Properties.Select(member => member.Name)];
            string path = fault.Path?.TrimStart('$', '.') ?? "";
            throw new InvalidInputException(
                known.Contains(path.Split('.', '[')[0]) ? $"{name}: {path} is of the wrong type. Correct it."
                : path.Length > 0 ? $"{name}: there is no {path}. Use {string.Join(", ", known)}."
                : $"{name}: it cannot be read. Give a JSON object with {string.Join(", ", known)}.",
                fault);
        }
    }
}

/// <summary>The kinds that a model or a learner has learned. A query without signals does not ask for them.</summary>
internal delegate IReadOnlyDictionary<string, SignalKind> KnownSignals();

internal sealed record QueryOptions(
    string? Context = null,
    string? Query = null,
    string? User = null,
    DateTimeOffset? Time = null,
    JsonElement? Signals = null,
    string[]? Pin = null,
    string[]? Bury = null,
    double? MinProbability = null,
    double? Recall = null,
    double? Budget = null,
    Dictionary<string, double>? Costs = null,
    int? MaxPerGroup = null,
    Dictionary<string, string?>? Groups = null)
{
    public Query<Entry> AddTo(Query<Entry> query, KnownSignals known) =>
        Budget is null == Costs is null && MaxPerGroup is null == Groups is null
        ? Applied(query, known)
        : throw new InvalidInputException("options: give budget together with costs, and max_per_group together with groups.");

    private Query<Entry> Applied(Query<Entry> query, KnownSignals known) => query with
    {
        Context = Context,
        Text = Query,
        User = User,
        Time = Time,
        Tables = Signals is { } signals ? new([CellSignals.Read(signals, known())]) : null,
        Pin = Pin,
        Bury = Bury,
        Cutoffs = (MinProbability ?? Recall ?? Budget ?? MaxPerGroup) is null ? null : new()
        {
            MinProbability = MinProbability,
            Recall = Recall,
            Budget = Budget,
            Cost = Costs is null ? null : CostOf,
            MaxPerGroup = MaxPerGroup,
            Group = Groups is null ? null : entry => Groups.GetValueOrDefault(entry.Id),
        },
    };

    private double CostOf(Entry entry) => Costs!.TryGetValue(entry.Id, out double cost)
        ? cost
        : throw new InvalidInputException($"costs lacks {Excerpt.Quoted(entry.Id)}. Give every hit a cost.");
}

internal sealed record FormulaSettings(
    string Method, Dictionary<string, double>? Weights = null, string? Norm = null, Dictionary<string, double>? Parameters = null)
{
    public Model ToModel() => Model.Named(Method, Weights, Norm, Parameters);
}

internal sealed record OnlineSettings(
    LearnerName Learner = LearnerName.Online,
    double? Exploration = null,
    int Seed = 0,
    bool Remember = false,
    int? MemorySize = null,
    double? Beta = null,
    double? FixedShare = null,
    Unlisted? Unlisted = null,
    Dictionary<string, double>? Priors = null)
{
    public OnlineLearner ToLearner(Model? start)
    {
        (var online, var hedge) = (new OnlineOptions(), new HedgeOptions());
        return this switch
        {
            { Learner: LearnerName.Online, Beta: null, FixedShare: null, Unlisted: null, Priors: null } =>
                OnlineLearner.Additive(new()
                {
                    Start = start,
                    Exploration = Exploration ?? online.Exploration,
                    Seed = Seed,
                    Remember = Remember,
                    MemorySize = MemorySize ?? online.MemorySize,
                }),
            { Learner: LearnerName.Hedge, Exploration: null, Seed: 0, Remember: false, MemorySize: null } => OnlineLearner.Hedge(
                new()
                {
                    Beta = Beta ?? hedge.Beta,
                    FixedShare = FixedShare ?? hedge.FixedShare,
                    Unlisted = Unlisted ?? hedge.Unlisted,
                    Priors = Priors,
                },
                start),
            _ => throw new InvalidInputException(
                "settings: they do not suit the learner. Give online with exploration, seed, remember and memory_size, "
                + "or hedge with beta, fixed_share, unlisted and priors."),
        };
    }
}

internal sealed record GivenFeedback(
    string[]? Clicked = null, string[][]? Pairs = null, Dictionary<string, double>? Values = null, string[]? Shown = null,
    bool Late = false)
{
    public int Teach(OnlineLearner learner, Impression impression)
    {
        impression = Shown is null ? impression : impression.AsShown(Shown);
        return this switch
        {
            { Clicked: { } clicked, Pairs: null, Values: null, Late: false } => learner.Learn(impression, clicked),
            { Clicked: null, Pairs: { } pairs, Values: null, Late: false } =>
                learner.LearnPairs(impression, Array.ConvertAll(pairs, PairOf)),
            { Clicked: null, Pairs: null, Values: { } values } =>
                learner.LearnValues(impression, values.Select(value => (value.Key, value.Value)), Late),
            _ =>
                throw new InvalidInputException("feedback: give just one of clicked, pairs and values. Only values can be late."),
        };
    }

    private static (string, string) PairOf(string[] pair) => pair is [{ } winner, { } loser]
        ? (winner, loser)
        : throw new InvalidInputException("feedback: a pair is not two ids. Give the winner, and then the loser.");
}
