namespace Preford.Ordering.Search;

/// <summary>
/// How long a search goes on. It plans its course by the iterations if they are given, and otherwise by the time.
/// </summary>
/// <param name="Deadline">When it must stop in any case.</param>
/// <param name="Iterations">Generations, or sweeps.</param>
/// <param name="Target">A net agreement that no order can exceed. The search stops on reaching it.</param>
/// <param name="Seed">The seed of its random choices.</param>
internal readonly record struct Effort(Deadline Deadline, int? Iterations, long Target, long Seed)
{
    /// <summary>From 0 at the start to 1 when the search must stop.</summary>
    public double Progress(int iterationsDone) =>
        Iterations is int budget && !Deadline.HasPassed ? (double)iterationsDone / budget : Deadline.FractionUsed;
}
