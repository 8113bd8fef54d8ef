using Preford.Evaluation;
using Preford.Evaluation.Trec;
using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Scores one run as trec_eval does, where that differs from the rest of Preford too.</summary>
/// <param name="Figures">What to work out for each query.</param>
internal sealed record TrecEvaluation(TrecFigure[] Figures)
{
    public int RelevanceLevel { get; init; } = 1;

    /// <summary>How many of each ranking's best items are used.</summary>
    public int Depth { get; init; } = int.MaxValue;

    /// <summary>Whether items that nobody assessed are dropped, after the cut to <see cref="Depth"/>.</summary>
    public bool AssessedOnly { get; init; }

    /// <summary>Whether judged queries that the run lacks count, as empty rankings. Otherwise they are left out.</summary>
    public bool Complete { get; init; }

    /// <summary>The queries' values, in byte order of their ids. Grades are cut to whole numbers.</summary>
    public QueryFigures[] Score(Run run, Judgments judgments, Action<double> progress, CancellationToken cancellation)
    {
        string[] queries =
            [.. judgments.Grades.Keys.Where(query => Complete || run.Rankings.ContainsKey(query)).Order(ByteOrder.Instance)];
        QuerySource source = run.CutTo(Depth);
        using var graders = new ThreadLocal<RankingGrader>(() => new());
        QueryFigures[] scored = Cores.Map(
            queries, query => ScoreQuery(source, query, judgments.Grades[query], graders.Value!), progress, cancellation);
        return Array.Find(scored, query => query.RepeatedItem is not null) is { } faulty
            ? throw new InvalidInputException(
                $"{run.Ranker} lists \"{faulty.RepeatedItem}\" twice for query {faulty.Query}, which trec_eval refuses.",
                new Remedy.KeepOneLine())
            : scored;
    }

    private QueryFigures ScoreQuery(
        QuerySource source, string query, IReadOnlyDictionary<string, double> grades, RankingGrader grader)
    {
        string? repeated = null;
        if (!grader.TryGrade(source, 0, query, grades, out Span<double> retrieved))
        {
            Pool pool = source.PoolOf(query);
            Column column = pool.ColumnAt(0);
            repeated = column.RepeatedItem is int item ? pool.IdOf(item) : null;
            retrieved = new double[column.Count];
            new PoolGrades(pool, grades).Write(column.Items, retrieved);
        }

        double[] judged = Array.ConvertAll(PoolGrades.HighestFirst(grades), Math.Truncate);
        var order = new JudgedOrder(KeepWhole(retrieved), judged, RelevanceLevel);
        var values = new (double Number, string? Text)[Figures.Length];
        foreach ((int index, TrecFigure figure) in Figures.Index())
        {
            values[index] = (figure.Number?.Invoke(order) ?? 0, figure.Text?.Invoke(order));
        }

        return new(query, values, repeated);
    }

    /// <summary>Cuts the grades to whole numbers, and drops those that do not count, in place.</summary>
    private Span<double> KeepWhole(Span<double> grades)
    {
        int count = 0;
        foreach (double grade in grades)
        {
            grades[count] = Math.Truncate(grade);
            count += AssessedOnly && !JudgedOrder.IsAssessed(grades[count]) ? 0 : 1;
        }

        return grades[..count];
    }
}

/// <summary>What <see cref="TrecEvaluation"/> found for one query.</summary>
/// <param name="Query">Its id.</param>
/// <param name="Values">One for each figure.</param>
/// <param name="RepeatedItem">An item that its ranking lists more than once, if any.</param>
internal sealed record QueryFigures(string Query, (double Number, string? Text)[] Values, string? RepeatedItem);
