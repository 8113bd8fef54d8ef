using Preford.Formats.Entries;

namespace Preford.Formats;

/// <summary>How <see cref="RunFiles"/> reads.</summary>
public sealed record RunReadOptions : OperationOptions
{
    /// <summary>The format of every file. By default, each is told by its content.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public FileFormat? Format { get; init => field = EntryFormats.Checked(value); }

    /// <summary>The rankers whose scores are distances. A model that learns from them remembers this.</summary>
    public IReadOnlyList<string> LowerIsBetter
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            field = [.. value.Select(ranker => ranker ?? throw new ArgumentNullException(nameof(value), "A name is null."))];
        }
    } = [];

    /// <summary>More such rankers, which a model remembers, and which the files need not have.</summary>
    internal IReadOnlySet<string>? KnownDistances { get; init; }

    internal bool HasDistances(string ranker) => LowerIsBetter.Contains(ranker) || KnownDistances?.Contains(ranker) == true;

    /// <summary>What turns a ranker's ranks into scores, so that rank 1 comes first whichever way its scores go.</summary>
    internal int RankSign(string ranker) => HasDistances(ranker) ? 1 : -1;
}

/// <summary>How <see cref="JudgmentFiles"/> reads.</summary>
public sealed record JudgmentReadOptions : OperationOptions
{
    /// <summary>The file's format. By default, it is told by its content.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public FileFormat? Format { get; init => field = EntryFormats.Checked(value); }
}

/// <summary>How <see cref="ClickFiles"/> reads.</summary>
public sealed record ClickReadOptions : OperationOptions;
