namespace Preford.Models;

/// <summary>Theorem 1 of Cohen, Schapire and Singer, with the figures of one training.</summary>
/// <param name="Rounds">The rounds that had feedback.</param>
/// <param name="Loss">The vote's cumulative loss over them.</param>
/// <param name="BestRankerLoss">The least cumulative loss of a single ranker.</param>
/// <param name="Bound">What the theorem promises that <paramref name="Loss"/> does not exceed.</param>
internal sealed record HedgeBound(long Rounds, double Loss, double BestRankerLoss, double Bound);
