namespace Preford.Exact;

/// <summary>An optimum of the LP.</summary>
/// <param name="Overruled">How far each edge is overruled, from 0 to 1.</param>
/// <param name="LeastLoss">Every order that follows the decisions overrules at least this much weight.</param>
internal sealed record Relaxation(double[] Overruled, long LeastLoss);
