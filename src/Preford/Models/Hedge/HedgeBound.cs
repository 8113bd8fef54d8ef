using System.Text.Json;

namespace Preford.Models;

/// <summary>Theorem 1 of Cohen, Schapire and Singer, with the figures of one training.</summary>
/// <param name="Rounds">The rounds that had feedback.</param>
/// <param name="Loss">The vote's cumulative loss over them.</param>
/// <param name="BestRankerLoss">The least cumulative loss of a single ranker.</param>
/// <param name="Bound">What the theorem promises that <paramref name="Loss"/> does not exceed.</param>
internal sealed record HedgeBound(long Rounds, double Loss, double BestRankerLoss, double Bound)
{
    public static HedgeBound Read(JsonField bound)
    {
        bound.AllowOnly("rounds", "loss", "bestRankerLoss", "bound");
        return new(
            bound["rounds"].Whole(0, long.MaxValue),
            bound["loss"].Number(0, double.MaxValue),
            bound["bestRankerLoss"].Number(0, double.MaxValue),
            bound["bound"].Number(0, double.MaxValue));
    }

    public void Write(Utf8JsonWriter json) => json.WriteObject("theorem1", () =>
    {
        json.WriteNumber("rounds", Rounds);
        json.WriteNumber("loss", Loss);
        json.WriteNumber("bestRankerLoss", BestRankerLoss);
        json.WriteNumber("bound", Bound);
    });
}
