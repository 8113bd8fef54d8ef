using Preford.Feedback;
using Preford.Formats.BallotTables;
using Preford.Formats.Comparisons;
using Preford.Formats.Files;
using Preford.Formats.Lolib;
using Preford.Formats.Preflib;
using Preford.Formats.Tables;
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
        if (options.Cells is not null && format != VoteFormat.Table)
        {
            throw new InvalidInputException($"{text.Name}:", new Remedy.DropCells());
        }

        Votes votes = format switch
        {
            VoteFormat.Preflib => PreflibReader.Read(text),
            VoteFormat.Matrix => MatrixReader.Read(text),
            VoteFormat.Comparisons => ComparisonReader.Read(text, new TablePreview(text)),
            _ => BallotTableReader.Read(text, new TablePreview(text), options.Cells),
        };
        if (format != VoteFormat.Preflib)
        {
            LookalikeNames.Warn(text, votes.Names);
        }

        context.Progress(1);
        return votes;
    }
}

/// <summary>The user's options for a file of votes. One that is null is detected from the content.</summary>
internal sealed record VoteReadOptions(VoteFormat? Format = null, CellMeaning? Cells = null);

/// <summary>What the numbers in a table of ballots are.</summary>
internal enum CellMeaning
{
    /// <summary>Smaller is better.</summary>
    Ranks,

    /// <summary>Larger is better.</summary>
    Ratings,
}
