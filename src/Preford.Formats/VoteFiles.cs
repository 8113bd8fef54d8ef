using Preford.Feedback;
using Preford.Formats.BallotLists;
using Preford.Formats.BallotTables;
using Preford.Formats.Comparisons;
using Preford.Formats.Files;
using Preford.Formats.Lolib;
using Preford.Formats.Preflib;
using Preford.Formats.Text;

namespace Preford.Formats;

/// <summary>Reads the ballots, comparisons or matrix that a command is given.</summary>
internal static class VoteFiles
{
    public static Votes Read(string path, VoteReadOptions options, WorkContext context)
    {
        using var file = InputFile.Open(path);
        return Read(file, options, context);
    }

    public static Votes Read(InputFile file, VoteReadOptions options, WorkContext context)
    {
        using var text = new TextInput(file, context);
        if (text.Ahead.IsWhiteSpace())
        {
            text.ThrowIfBadLineAhead();
            throw text.FaultOfFile("it is empty. Give a file of ballots or comparisons, or a matrix.");
        }

        var format = options.Format ?? VoteFormats.Detect(text);
        if (options.Cells is not null && format is not (VoteFormat.Table or VoteFormat.Choices or VoteFormat.Comparisons))
        {
            throw new InvalidInputException($"{text.Name}:", new Remedy.DropCells());
        }

        if (options.Rows is not null && format is not (VoteFormat.Table or VoteFormat.Lists))
        {
            throw new InvalidInputException($"{text.Name}:", new Remedy.DropRows());
        }

        Votes votes = format switch
        {
            VoteFormat.Preflib => PreflibReader.Read(text),
            VoteFormat.Blt => BltReader.Read(text),
            VoteFormat.Abif => AbifReader.Read(text),
            VoteFormat.Matrix when !VoteFormats.HasNamedEdges(text) => MatrixReader.Read(text),
            VoteFormat.Comparisons => ComparisonReader.Read(text, new(text), options.Cells, options.KeepsSources),
            VoteFormat.Choices => ChoiceReader.Read(text, new(text), options.Cells),
            VoteFormat.Lists => ListReader.Read(text, new(text), options),
            _ => BallotTableReader.Read(text, new(text), options),
        };
        if (format != VoteFormat.Preflib)
        {
            LookalikeNames.Warn(text, votes.Names);
        }

        if (votes.Names.Any(name => !UnicodeText.IsSimple(name)) && !UnicodeText.CanNormalize)
        {
            text.WarnOfFile("names are compared by their bytes, since .NET runs without ICU. If a name's accents are encoded "
                + "in two ways, install ICU and leave .NET's invariant globalization mode off.");
        }

        context.Progress(1);
        return votes;
    }
}

/// <summary>The user's options for a file of votes. One that is null is detected from the content.</summary>
internal sealed record VoteReadOptions(VoteFormat? Format = null, CellMeaning? Cells = null, RowMeaning? Rows = null)
{
    /// <summary>Whether comparisons keep their judges and sides.</summary>
    public bool KeepsSources { get; init; }
}

/// <summary>What the numbers in a table of ballots are.</summary>
internal enum CellMeaning
{
    /// <summary>Smaller is better.</summary>
    Ranks,

    /// <summary>Larger is better.</summary>
    Ratings,
}

/// <summary>What the rows of a table of ballots stand for.</summary>
internal enum RowMeaning
{
    /// <summary>Each column is a ballot.</summary>
    Items,

    /// <summary>Each row is a ballot.</summary>
    Voters,
}
