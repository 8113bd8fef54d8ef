using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Relevance grades for many queries, which TREC calls qrels.</summary>
public sealed class Judgments : FeedbackSet
{
    internal Judgments(IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> grades) => Grades = grades;

    /// <summary>The grades by query id, and then by item id. Higher is more relevant.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Grades { get; }

    /// <summary>The judges that Preford asked for these grades, such as "model:gpt-4o". Other judgments have none.</summary>
    /// <remarks>Such a judge was asked about few items, so a study leaves the unjudged ones out.</remarks>
    public IReadOnlyList<string> Judges =>
        field ??= [.. Tags.Values.Distinct().Select(tag => $"{tag}").Order(ByteOrder.Instance)];

    internal long Count => Grades.Values.Sum(grades => (long)grades.Count);

    /// <summary>The judge of each grade that has one.</summary>
    internal IReadOnlyDictionary<(string Query, string Item), JudgeTag> Tags { get; init; } =
        new Dictionary<(string, string), JudgeTag>();

    /// <summary>Judgments from grades. It copies them, and leaves out a query without any.</summary>
    /// <typeparam name="TGrades">Any dictionary of item ids and their grades.</typeparam>
    /// <param name="grades">By query id, and then by item id. A grade may be negative or fractional.</param>
    /// <exception cref="InvalidInputException">There is no grade, an id is empty, or a grade is not within ±10¹⁵.</exception>
    public static Judgments From<TGrades>(IReadOnlyDictionary<string, TGrades> grades)
        where TGrades : IReadOnlyDictionary<string, double>
    {
        ArgumentNullException.ThrowIfNull(grades);
        var copy = GivenIds.Copy(grades, items => items, "The judgments", "grade", Limits.Magnitude)
            .ToDictionary(query => query.Id, IReadOnlyDictionary<string, double> (one) => one.Items.ToDictionary().AsReadOnly())
            .AsReadOnly();
        return copy.Count > 0 ? new(copy) : throw new InvalidInputException("There are no judgments. Give at least one grade.");
    }

    /// <summary>Judgments of groups, such as documents, each with the highest grade of its items.</summary>
    /// <param name="groupOf">The id of an item's group, given the item's.</param>
    /// <exception cref="InvalidInputException">A group's id is empty.</exception>
    public Judgments ByGroup(Func<string, string> groupOf)
    {
        ArgumentNullException.ThrowIfNull(groupOf);
        var grades = Grades.ToDictionary(
            query => query.Key,
            query => query.Value.GroupBy(item => groupOf(item.Key), item => item.Value).ToDictionary(
                group => group.Key, Enumerable.Max));
        var tags = Tags.Select(tag => (Key: (tag.Key.Query, groupOf(tag.Key.Item)), tag.Value)).DistinctBy(tag => tag.Key);
        return new(From(grades).Grades) { Tags = tags.ToDictionary(), ReadWarnings = ReadWarnings };
    }

    /// <summary>Warns if nothing is relevant at this level. It is null where no metric or method uses one.</summary>
    internal void CheckLevel(double? level, Action<InputWarning> warn)
    {
        var all = Grades.Values.SelectMany(grades => grades.Values);
        if (level is not null && !all.Any(grade => grade >= level))
        {
            double highest = all.Max();
            string problem = Invariant($"No grade reaches the relevance level of {level}, so nothing counts as relevant. ")
                + Invariant($"The highest is {highest}.");
            warn(highest > 0 ? new(problem, new Remedy.LowerLevel(highest)) : new(problem));
        }
    }

    internal override QueryExamples Match(QuerySource source, bool skipUnjudged, WorkContext context)
    {
        var queries = new JudgedQueries(source, this, skipUnjudged);
        queries.CheckCoverage(context.OnWarning);
        return new(source, queries.Ids, queries.Examples(context.Progress, context.Cancellation));
    }
}
