using Preford.Features;
using Preford.Models;
using Preford.Rankings;
using Preford.Search.Engines;
using Preford.Search.Files;
using Preford.Search.Templates;

namespace Preford.Search.FanOut;

/// <summary>Rankers that suit most collections, and weights for them that need no learning.</summary>
/// <example>
/// <code>
/// Answers answers = await new Metasearch(DefaultRankers.Of(index)).AskAsync(new("connection pooling"));
/// var hits = DefaultRankers.ModelOf(index).Rank(answers.Rankings, top: 10);
/// </code>
/// </example>
public static class DefaultRankers
{
    private const string Words = "words", Stemmed = "stemmed";

    // The usual gaps between a list's first and last score. They set the scale of a feature that only later learning weighs.
    private const double RangeOfBm25 = 10, RangeOfCosine = 0.3;

    // The rankers that need every word seldom answer a question, and are then good evidence.
    private static readonly (RankerLine Line, double Weight)[] All =
    [
        Row(Words, "{query}", 0.1),
        Row("all-words", "+{query}", 0.2),
        Row("phrase", "\"{query}\"", 0.2),
        Row("title", "title:{query}", 0.1),
        Row("title-phrase", "title:\"{query}\"", 0.2),
        Row("url", "+{query} url:{query}", 0.2),
        Row(Stemmed, "stems:{query}", 1),
        Row("vector", "vector:{query}", 1),
        Row("nearest", "nearest:{query}", 0.5),
    ];

    /// <summary>Six rankers on the exact words, one on the stems, and two on the vectors, as far as the index has them.</summary>
    public static IReadOnlyList<Ranker> Of(SearchEngine engine)
    {
        ArgumentNullException.ThrowIfNull(engine);
        return [.. LinesOf(engine).Select(line => new Ranker.OnEngine(line.Name, engine, line.Template, line.Depth))];
    }

    /// <summary>The starting weights for those rankers. An online learner can start from this model.</summary>
    public static Model ModelOf(SearchEngine engine)
    {
        ArgumentNullException.ThrowIfNull(engine);
        RankerLine[] lines = LinesOf(engine);
        var weights = All.ToDictionary(row => row.Line.Name, row => row.Weight);
        weights[Words] = engine.Language is null ? weights[Stemmed] : weights[Words];
        return new(new AdditiveScorer(
            new([.. lines.Select(line => new RankerBlock(line.Name, line.Template.NeedsVectors ? RangeOfCosine : RangeOfBm25))]),
            [.. lines.SelectMany(line => OnMinMax(weights[line.Name]))],
            lines.ToDictionary(line => line.Name, line => new RankerProfile(line.Depth, ScoreKind.HigherIsBetter))));
    }

    internal static RankerLine[] LinesOf(SearchEngine engine) =>
    [
        .. All.Select(row => row.Line)
            .Where(line => line.Template.NeedsVectors ? engine.HasVectors : line.Name != Stemmed || engine.Language is not null),
    ];

    /// <summary>The default rankers that a model names, whatever the index has.</summary>
    internal static RankerLine[] NamedBy(Model model) =>
        [.. All.Select(row => row.Line).Where(line => model.Profiles?.ContainsKey(line.Name) == true)];

    private static IEnumerable<double> OnMinMax(double weight) =>
        Enum.GetValues<RankerFeature>().Select(feature => feature == RankerFeature.MinMax ? weight : 0);

    private static (RankerLine, double) Row(string name, string template, double weight) =>
        (new(name, Engine: null, Ranker.DefaultDepth, QueryTemplate.Parse(template)), weight);
}
