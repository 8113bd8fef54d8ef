using System.Text.Json.Nodes;
using Preford.Rankings;

namespace Preford.Models.Engines;

/// <summary>How one search engine fuses rankings itself: its formulas, its limits, and the request that sets them.</summary>
internal abstract class EngineDialect
{
    public static IReadOnlyList<EngineDialect> All { get; } = [new Elasticsearch(), new OpenSearch(), new Qdrant()];

    /// <summary>The name as its makers write it.</summary>
    public abstract string Title { get; }

    /// <summary>The name in flags and model files.</summary>
    public string Name => Title.ToLowerInvariant();

    /// <summary>The method and path that a request is sent to.</summary>
    public abstract string Route { get; }

    /// <summary>The candidates for learning. Of two that do equally well, the earlier is taken.</summary>
    /// <remarks>Model files name them, so none may be taken away.</remarks>
    public abstract IReadOnlyList<Technique> Techniques { get; }

    /// <summary>Whether one depth serves all rankers.</summary>
    public virtual bool SharesDepth => true;

    public virtual int MostRankers => Limits.Rankers;

    protected virtual int MostDepth => Limits.PoolItems;

    /// <summary>The values of k that learning tries, where ranks start at 1.</summary>
    protected static IEnumerable<int> RankConstants => [60, 20, 5, 1];

    public static EngineDialect Named(string name) => Names.Find(All, name, "engine", engine => [engine.Name]);

    /// <summary>The body of a search, with a <see cref="Placeholder"/> where each ranker's own query goes.</summary>
    public abstract JsonObject Request(EngineScorer formula);

    /// <summary>What a user must know to get from the engine the order that was measured.</summary>
    public abstract IEnumerable<string> Notes(EngineScorer formula);

    /// <summary>How many of a ranking's best items reach the fusion, if the depth allows.</summary>
    public virtual int HitsIn(Column column) => column.Count;

    /// <summary>Makes weights short enough to read, and such as the engine takes.</summary>
    public virtual double[] Round(double[] weights) => Array.ConvertAll(weights, RankerWeights.Shorten);

    /// <summary>Refuses rankers that the engine would not fuse.</summary>
    public void Check(IReadOnlyDictionary<string, RankerProfile> rankers)
    {
        if (rankers.Count < 2)
        {
            throw new InvalidInputException($"There is one ranker, and so nothing for {Title} to weigh. Give two runs or more.");
        }

        if (rankers.Count > MostRankers)
        {
            throw new InvalidInputException(
                Invariant($"There are {rankers.Count} rankers, and {Title} fuses at most {MostRankers}. ")
                + "Give only the runs that it will use.");
        }

        if (rankers.MaxBy(ranker => ranker.Value.Depth) is (string name, { Depth: int depth }) && depth > MostDepth)
        {
            throw new InvalidInputException(
                Invariant($"{name} lists {depth:N0} items, and {Title} fuses at most {MostDepth:N0} by default."),
                new Remedy.CutRuns());
        }
    }

    protected static string Placeholder(string ranker) => "{{" + ranker + "}}";

    protected static JsonArray ForEach(EngineScorer formula, Func<WeightedRanker, JsonNode> element) =>
        new([.. formula.Rankers.Select(element)]);
}
