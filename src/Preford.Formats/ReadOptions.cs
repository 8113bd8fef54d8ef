using System.Collections.ObjectModel;
using Preford.Formats.Entries;
using Preford.Formats.Tables;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Formats;

/// <summary>What the options of every call that reads tables have in common.</summary>
public abstract record TableReadOptions : OperationOptions
{
    private protected TableReadOptions()
    {
    }

    /// <summary>The names of columns by their roles, such as <c>["item"] = "sku"</c>, in place of the usual ones.</summary>
    /// <remarks>An empty name says that no column has the role. Reading fails if no table has a name that is given.</remarks>
    /// <exception cref="InvalidInputException">A role is unknown.</exception>
    public IReadOnlyDictionary<string, string> Columns
    {
        get;
        init => field = (value ?? throw new ArgumentNullException(nameof(value))).ToDictionary(
            pair => ColumnName.CheckRole(pair.Key), pair => pair.Value ?? throw new ArgumentNullException(nameof(value)));
    } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The name of the sheet to read, which a workbook with several needs.</summary>
    public string? Sheet { get; init; }

    /// <summary>Names that several calls share, in place of those above. Their owner checks that each is used.</summary>
    internal ColumnMap? SharedColumns { get; init; }

    /// <summary>Does the work of one call, which also adds its warnings to <paramref name="kept"/>.</summary>
    internal T Read<T>(List<InputWarning> kept, Func<WorkContext, T> read, CancellationToken cancellation)
    {
        ColumnMap.Entry[] sheets = Sheet is null ? [] : [new(ColumnMap.Sheet, Sheet)];
        var own = new ColumnMap([.. Columns.Select(pair => new ColumnMap.Entry(pair.Key, pair.Value)), .. sheets]);
        T result = read(Begin(kept, cancellation) with { Columns = SharedColumns ?? own });
        own.ThrowIfUnused();
        return result;
    }
}

/// <summary>How <see cref="RunFiles"/> reads.</summary>
public sealed record RunReadOptions : TableReadOptions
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

    /// <summary>Whether a TREC file is one run whatever its tags, as it is to trec_eval.</summary>
    internal bool IgnoresTags { get; init; }

    /// <summary>Where large TREC runs are kept in place of memory. The runs can be used until it is disposed.</summary>
    internal RankingShelf? Shelf { get; init; }

    internal bool HasDistances(string ranker) => LowerIsBetter.Contains(ranker) || KnownDistances?.Contains(ranker) == true;

    /// <summary>What turns a ranker's ranks into scores, so that rank 1 comes first whichever way its scores go.</summary>
    internal int RankSign(string ranker) => HasDistances(ranker) ? 1 : -1;
}

/// <summary>How <see cref="JudgmentFiles"/> reads.</summary>
public sealed record JudgmentReadOptions : TableReadOptions
{
    /// <summary>The file's format. By default, it is told by its content.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public FileFormat? Format { get; init => field = EntryFormats.Checked(value); }

    /// <summary>The grade that each label stands for, such as <c>["Exact"] = 2</c>. Labels match in any letter case.</summary>
    /// <exception cref="InvalidInputException">A grade is not within ±10¹⁵, or two labels differ only in case.</exception>
    public IReadOnlyDictionary<string, double> Grades
    {
        get;
        init => field = GradeWords.Checked(value ?? throw new ArgumentNullException(nameof(value)));
    } = ReadOnlyDictionary<string, double>.Empty;
}

/// <summary>How <see cref="ClickFiles"/> reads.</summary>
public sealed record ClickReadOptions : TableReadOptions
{
    /// <summary>What each type of event is worth, such as <c>["purchase"] = 10</c>. In a table, a type is a column.</summary>
    /// <remarks>Unless they are given, a click is worth 1, and so are a cart and a purchase. Other events are left out.</remarks>
    /// <exception cref="InvalidInputException">A value is not from 0 to 10⁹.</exception>
    public IReadOnlyDictionary<string, double> Values
    {
        get;
        init => field = (value ?? throw new ArgumentNullException(nameof(value))).ToDictionary(
            type => type.Key, type => Reaction.CheckValue($"The event {type.Key}", type.Value));
    } = ReadOnlyDictionary<string, double>.Empty;
}

/// <summary>How <see cref="SignalFiles"/> reads.</summary>
public sealed record SignalReadOptions : TableReadOptions
{
    /// <summary>The columns that are categories, whatever their cells look like.</summary>
    public IReadOnlyList<string> Categories
    {
        get;
        init => field = value?.Contains(null) == false ? [.. value] : throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>
    /// The model that will rank by them, if any. Each signal that it knows is read as the kind that it learned.
    /// </summary>
    public Model? Model { get; init; }

    /// <summary>Whether the same file is read as judgments, so that its grades must not become a signal.</summary>
    internal bool HoldsJudgments { get; init; }

    internal IReadOnlyDictionary<string, SignalKind> Known => Model?.Signals ?? ReadOnlyDictionary<string, SignalKind>.Empty;
}
