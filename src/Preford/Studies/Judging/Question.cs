namespace Preford.Studies;

/// <summary>How well an item answers a query, or which of two items answers it better.</summary>
/// <param name="query">The query.</param>
/// <param name="item">The item to grade, or the left one of two.</param>
/// <param name="rival">The right one of two, or null if a grade is wanted.</param>
public sealed class Question(QuestionPart query, QuestionPart item, QuestionPart? rival = null)
{
    /// <summary>The query.</summary>
    public QuestionPart Query { get; } = query ?? throw new ArgumentNullException(nameof(query));

    /// <summary>The item to grade, or the left one of two.</summary>
    public QuestionPart Item { get; } = item ?? throw new ArgumentNullException(nameof(item));

    /// <summary>The right one of two, or null if a grade is wanted.</summary>
    public QuestionPart? Rival { get; } = rival;

    /// <summary>Whether it is asked once more, since the first answer could not be read.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>How many questions came before it, and how many there will be at most.</summary>
    internal (long Done, long Total) Progress { get; init; }
}

/// <summary>A query or an item, as a judge sees it.</summary>
/// <param name="id">Its id.</param>
/// <param name="text">Its text, if that is known.</param>
/// <param name="title">Its title, if it has one.</param>
public sealed class QuestionPart(string id, string? text = null, string? title = null)
{
    /// <summary>Its id.</summary>
    public string Id { get; } = id ?? throw new ArgumentNullException(nameof(id));

    /// <summary>Its text, or null.</summary>
    public string? Text { get; } = string.IsNullOrWhiteSpace(text) ? null : text;

    /// <summary>Its title, or null.</summary>
    public string? Title { get; } = string.IsNullOrWhiteSpace(title) ? null : title;

    internal bool HasText => Text is not null || Title is not null;
}

/// <summary>What a judge said. One with neither the grade nor the winner that was asked for could not be read.</summary>
public sealed record Answer
{
    /// <summary>The item's grade. Higher is more relevant.</summary>
    public double? Grade { get; init; }

    /// <summary>The better of two items.</summary>
    public Winner? Winner { get; init; }

    /// <summary>Whether the judge passed on the question, which is then missing and is not asked again.</summary>
    public bool IsSkipped { get; init; }

    /// <summary>The tokens that a model read, if it says.</summary>
    public long InputTokens { get; init; }

    /// <summary>The tokens that a model wrote, if it says.</summary>
    public long OutputTokens { get; init; }

    /// <summary>Whether an earlier run paid for it.</summary>
    internal bool IsReused { get; init; }

    /// <summary>Whether the judge has left, so that the question was never put and stays open for a later run.</summary>
    internal bool IsPostponed { get; init; }

    internal bool Settles(Question question) => question.Rival is null
        ? Grade is double grade && Math.Abs(grade) <= Limits.Magnitude
        : Winner is Studies.Winner.Left or Studies.Winner.Right or Studies.Winner.Tie;
}

/// <summary>The outcome of a comparison.</summary>
public enum Winner
{
    /// <summary>The question's item.</summary>
    Left,

    /// <summary>Its rival.</summary>
    Right,

    /// <summary>Neither.</summary>
    Tie,
}
