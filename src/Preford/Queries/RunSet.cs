namespace Preford.Rankings;

/// <summary>The runs of several rankers, held in memory.</summary>
public sealed class RunSet : QuerySource
{
    /// <summary>Puts runs together. They need not have the same queries.</summary>
    /// <param name="runs">One or more, each with a ranker of its own.</param>
    /// <exception cref="InvalidInputException">There is no run, there are more than 512, or two share a name.</exception>
    public RunSet(params IEnumerable<Run> runs)
        : this(Checked(runs))
    {
    }

    private RunSet(Run[] runs)
        : base(Array.ConvertAll(runs, run => run.Header)) =>
        (Runs, ReadWarnings) = (runs.AsReadOnly(), [.. runs.SelectMany(run => run.ReadWarnings).Distinct()]);

    /// <summary>The runs, in the order of <see cref="QuerySource.Rankers"/>.</summary>
    public IReadOnlyList<Run> Runs { get; }

    /// <summary>The run of a ranker.</summary>
    /// <exception cref="KeyNotFoundException">No run has this name.</exception>
    public Run this[string ranker] =>
        Runs.FirstOrDefault(run => run.Ranker == ranker) ?? throw Words.NotFound("ranker", ranker, Rankers);

    /// <summary>The runs without the hits whose id is that of their query, as BEIR evaluates them.</summary>
    public RunSet WithoutIdenticalIds() => new(Runs.Select(run =>
    {
        var rankings = run.Rankings.Select(query => (query.Key, Entries: query.Value.Without(Utf8Id.From(query.Key))));
        return new Run(run.Header, rankings.Where(query => query.Entries.Count > 0).ToDictionary())
        {
            ReadWarnings = run.ReadWarnings,
        };
    }));

    internal override RunRanking EntriesOf(int ranker, string query) => Runs[ranker].EntriesOf(0, query);

    internal override int CountOf(int ranker, string query) => Runs[ranker].CountOf(0, query);

    private protected override IEnumerable<string> FindQueries() => Runs.SelectMany(run => run.Rankings.Keys).Distinct();

    private static Run[] Checked(IEnumerable<Run> runs)
    {
        ArgumentNullException.ThrowIfNull(runs);
        Run[] all = [.. runs.Select(run => run ?? throw new ArgumentNullException(nameof(runs), "A run is null."))];
        if (all.Length is 0 or > Limits.Rankers)
        {
            throw new InvalidInputException(Invariant($"There are {all.Length} runs. Give 1 to {Limits.Rankers}."));
        }

        HashSet<string> names = [];
        return Array.Find(all, run => !names.Add(run.Ranker))?.Ranker is { } repeated
            ? throw new InvalidInputException($"Two runs are named \"{repeated}\". Give each ranker a name of its own.")
            : all;
    }
}
