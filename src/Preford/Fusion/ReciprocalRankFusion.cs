using Preford.Rankings;

namespace Preford.Fusion;

/// <summary>RRF: Σ w ÷ (k + rank), here divided by its maximum (Cormack, Clarke and Büttcher, 2009).</summary>
internal sealed class ReciprocalRankFusion(RankerWeights weights, double k) : FixedFormula(weights)
{
    public const string Name = "rrf";
    public const string KName = "k";
    public const double DefaultK = 60;
    public const double LargestK = 1e6;

    private readonly double _k = k is >= 0 and <= LargestK
        ? k
        : throw new InvalidInputException(Invariant($"RRF's k is {k}. Give it a number from 0 to {LargestK:N0}; 60 is usual."));

    public override string Method => Name;

    public override IEnumerable<KeyValuePair<string, double>> Parameters => [new(KName, _k)];

    protected override void WriteTerms(Column column, double scale, Span<double> terms)
    {
        double numerator = Weights.Of(column.Ranker) * scale * (_k + 1);
        for (int place = 0; place < terms.Length; place++)
        {
            terms[place] = numerator / (_k + column.Ranks[place]);
        }
    }
}
