using Preford.Rankings;

namespace Preford.Models.Engines;

/// <summary>One of an engine's ways to fuse: a sum with one term for each ranker that listed the item.</summary>
/// <param name="Name">The engine's own word for it.</param>
/// <param name="Since">The first versions that take the request and compute it as <paramref name="WriteTerms"/> does.</param>
/// <param name="Reads">What it reads from a ranking.</param>
/// <param name="WriteTerms">The formula.</param>
internal sealed record Technique(string Name, string Since, Reading Reads, Technique.Terms WriteTerms)
{
    /// <summary>Writes the term of each place in a column that is not empty.</summary>
    public delegate void Terms(Column column, double weight, Span<double> terms);

    /// <summary>Writes each place's term at weight 1.</summary>
    public delegate void Unweighted(Column column, Span<double> terms);

    /// <summary>The rank constant, if the technique has one.</summary>
    public int? K { get; init; }

    public WeightForm WeightForm { get; init; }

    /// <summary>Whether a ranker's numbers can be those that the engine would fuse.</summary>
    public bool Takes(ScoreKind kind, bool hasNegative) =>
        Reads == Reading.Ranks || (kind == ScoreKind.HigherIsBetter && (Reads == Reading.ScoreGaps || !hasNegative));

    /// <summary>weight ÷ (k + place), from place 1. Engines count places, so tied items do not share a rank.</summary>
    public static Technique Rrf(string since, int k)
    {
        return Weighted("rrf", since, Reading.Ranks, Write) with { K = k };

        void Write(Column _, Span<double> terms)
        {
            for (int place = 0; place < terms.Length; place++)
            {
                terms[place] = 1.0 / (k + place + 1);
            }
        }
    }

    /// <summary>weight × score.</summary>
    public static Technique Raw(string name, string since) =>
        Weighted(name, since, Reading.Scores, WriteScores) with { WeightForm = WeightForm.RawFactor };

    public static Technique Weighted(string name, string since, Reading reads, Unweighted write) =>
        new(name, since, reads, (column, weight, terms) =>
        {
            write(column, terms);
            foreach (ref double term in terms)
            {
                // Engines hold scores as floats. Within their range, no sum overflows.
                term = weight * Math.Clamp(term, float.MinValue, float.MaxValue);
            }
        });

    public override string ToString() => K is int k ? Invariant($"{Name} with k = {k}") : Name;

    private static void WriteScores(Column column, Span<double> terms) => column.Scores.CopyTo(terms);
}

/// <summary>What a technique reads from a ranking. Each asks more of a run than the one before.</summary>
internal enum Reading
{
    /// <summary>Only the order, so any run will do.</summary>
    Ranks,

    /// <summary>Scores, but not where their zero lies, so a run may have negative ones. Distances will not do.</summary>
    ScoreGaps,

    /// <summary>The engine's very scores, measured from 0.</summary>
    Scores,
}

/// <summary>How weights enter a technique.</summary>
internal enum WeightForm
{
    /// <summary>A weight multiplies a normalised term.</summary>
    Factor,

    /// <summary>A weight multiplies a raw score, and so must also make up for the ranker's scale.</summary>
    RawFactor,

    /// <summary>A weight divides the rank, so that the weights' common scale matters too.</summary>
    RankDivisor,

    /// <summary>The technique takes no weights.</summary>
    None,
}
