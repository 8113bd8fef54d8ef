namespace Preford.Studies;

/// <summary>What a judge is shown. These settings are common to grading and sorting.</summary>
public abstract record AskingOptions : OperationOptions
{
    private protected AskingOptions()
    {
    }

    /// <summary>Gives the text of the query with this id, or null if it is not known. It may be called on any thread.</summary>
    public Func<string, string?>? QueryText { get; init; }

    /// <summary>Gives the item with this id, or null if it is not known. It may be called on any thread.</summary>
    public Func<string, QuestionPart?>? Document { get; init; }

    /// <summary>Seeds the sample of queries, and the side on which an item is shown. The default is 0.</summary>
    public int Seed { get; init; }

    internal QuestionPart QueryOf(string id) => new(id, QueryText?.Invoke(id));

    internal QuestionPart ItemOf(string id) => Document?.Invoke(id) is { } known ? new(id, known.Text, known.Title) : new(id);

    internal static int Positive(int value, string name) =>
        value > 0 ? value : throw new InvalidInputException(Invariant($"{name} is {value}. Give 1 or more."));
}

/// <summary>The settings of <see cref="JudgeExtensions.JudgeAsync"/>.</summary>
public sealed record GradingOptions : AskingOptions
{
    /// <summary>The most questions for a query, with those that are asked once more. The default is 30.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int PerQuery { get; init => field = Positive(value, nameof(PerQuery)); } = 30;

    /// <summary>How many queries to draw at random. By default all are judged. A larger sample holds the smaller.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int? Sample { get; init => field = value is int count ? Positive(count, nameof(Sample)) : null; }

    /// <summary>Judgments whose holes are filled. Only their queries are judged, and the result keeps all of them.</summary>
    public Judgments? Existing { get; init; }

    /// <summary>
    /// Another judge's judgments, to audit. The questions then go down the two orders that a study of them compares.
    /// </summary>
    public Judgments? Audited { get; init; }
}

/// <summary>The settings of <see cref="JudgeExtensions.SortAsync"/>.</summary>
public sealed record SortOptions : AskingOptions
{
    /// <summary>How many of the best items to find and put in order. The default is 10.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int Top { get; init => field = Positive(value, nameof(Top)); } = 10;

    /// <summary>The most questions for a query, with those that are asked once more. The default is 100.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int Budget { get; init => field = Positive(value, nameof(Budget)); } = 100;

    /// <summary>The <see cref="SortedQuery.Confidence"/> at which the asking stops. The default is 0.99.</summary>
    /// <remarks>It also stops when no pair that could change the top is left to ask about.</remarks>
    /// <exception cref="InvalidInputException">The value is not from 0 to 1.</exception>
    public double Confidence
    {
        get;
        init => field = value is >= 0 and <= 1
            ? value
            : throw new InvalidInputException(Invariant($"The confidence is {value}. Give a number from 0 to 1."));
    } = 0.99;
}
