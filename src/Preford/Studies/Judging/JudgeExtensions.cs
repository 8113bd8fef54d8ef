using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Asks a judge for feedback, and asks as little as it can.</summary>
public static class JudgeExtensions
{
    /// <summary>Chooses the items whose grades teach a fusion most, and has a judge grade them.</summary>
    /// <remarks>The judgments name their judge, so that a study leaves their unjudged items out.</remarks>
    /// <param name="source">The runs.</param>
    /// <param name="judge">Who is asked.</param>
    /// <param name="options">The texts, the budget, and any judgments to fill or to audit.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">There is nothing to ask about, or no answer can be read.</exception>
    public static Task<GradingResult> JudgeAsync(
        this QuerySource source, IJudge judge, GradingOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(judge);
        options ??= new();
        return new Grading(source, judge, options, options.Begin(null, cancellation)).RunAsync();
    }

    /// <summary>Finds the best items of each ranking by having a judge compare pairs, starting from the run's order.</summary>
    /// <param name="run">One ranker's lists. Only the first 1,000 items of each can move.</param>
    /// <param name="judge">Who is asked. It may be noisy, contradict itself, and lean to one side.</param>
    /// <param name="options">The texts, how many items to find, and the budget.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">There is nothing to ask about, or no answer can be read.</exception>
    public static Task<SortResult> SortAsync(
        this QuerySource run, IJudge judge, SortOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(run);
        ArgumentNullException.ThrowIfNull(judge);
        options ??= new();
        return run.Rankers.Count == 1
            ? Sorting.RunAsync(run, judge, options, options.Begin(null, cancellation))
            : throw new InvalidInputException(Invariant($"There are {run.Rankers.Count} runs. Give one, or fuse them first."));
    }
}
