namespace Preford.Rankings;

/// <summary>Rules that leave hits out of a list, after it is ordered. The list may come back empty.</summary>
/// <typeparam name="T">The caller's own object for a hit. When runs are fused, it is the item's id.</typeparam>
/// <remarks>A hit must pass every rule that is given. A pinned hit has only to fit the budget.</remarks>
public sealed record Cutoffs<T>
{
    /// <summary>Keeps the hits whose chance of relevance is at least this. It needs a calibrated model.</summary>
    /// <exception cref="InvalidInputException">The value is not from 0 to 1.</exception>
    public double? MinProbability { get; init => field = Within(value, 1, "The least probability"); }

    /// <summary>
    /// Keeps as few of the first 30 hits as hold, on average, this share of the relevant ones among them. It needs a calibrated
    /// model.
    /// </summary>
    /// <exception cref="InvalidInputException">The value is not from 0 to 1.</exception>
    public double? Recall { get; init => field = Within(value, 1, "The recall"); }

    /// <summary>Ends the list before the first hit that would take the sum of <see cref="Cost"/> above this.</summary>
    /// <exception cref="InvalidInputException">The value is not from 0 to 10¹⁵.</exception>
    public double? Budget { get; init => field = Within(value, Limits.Magnitude, "The budget"); }

    /// <summary>What a hit takes of the budget, such as its tokens: 0 or more.</summary>
    public Func<T, double>? Cost { get; init; }

    /// <summary>Keeps only so many of the best hits of each <see cref="Group"/>.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int? MaxPerGroup
    {
        get;
        init => field = value is null or >= 1
            ? value
            : throw new InvalidInputException(Invariant($"The most hits for a group is {value}. Give 1 or more."));
    }

    /// <summary>A hit's group, such as the document of a passage. A hit whose group is null stands alone.</summary>
    public Func<T, string?>? Group { get; init; }

    private static double? Within(double? value, double most, string what) => value is null || (value >= 0 && value <= most)
        ? value
        : throw new InvalidInputException(Invariant($"{what} is {value}. Give a number from 0 to {most:G}."));
}
