using System.Runtime.CompilerServices;
using System.Text;
using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Rankings;
using static Preford.Formats.Trec.TrecLayout;

namespace Preford.Formats.Trec;

/// <summary>Reads lines of <c>query Q0 item rank score tag</c>. The rank is only a check on the score.</summary>
internal sealed class TrecRunReader(RunBuilder run, TrecTags tags, TrecRanks? ranks) : IBlockParser
{
    // Six fields of one byte, each with the byte that ends it.
    private const int ShortestLineBytes = 2 * RunFields;

    private readonly EntryBatch _entries = new();
    private readonly List<(string Tag, double Rank)> _pieces = [];
    private readonly List<(int Line, RankedScore Own, RankedScore Before)> _conflicts = [];
    private string? _tag;
    private bool _ranksBreakTies;

    public static IReadOnlyDictionary<string, RunRanking> Read(
        InputFile file,
        WorkContext context,
        out string? tag,
        int blockBytes = BlockPipeline.DefaultBlockBytes,
        TrecTags? tags = null,
        TrecRanks? ranks = null,
        RankingShelf? shelf = null)
    {
        tags ??= new();
        var run = new RunBuilder(file.Name, shelf);
        BlockPipeline.Run(file, () => new TrecRunReader(run, tags, ranks), context, blockBytes);
        tag = run.Tag;
        return run.BuildShelved();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(ref FieldScanner lines)
    {
        _entries.Reset(maxEntries: lines.Length / ShortestLineBytes + 1, maxIdBytes: lines.Length);
        _pieces.Clear();
        _conflicts.Clear();
        _tag = null;
        ReadOnlySpan<byte> tag = [];
        (RankedScore before, int sign) = (default, 0);
        while (lines.MoveNext())
        {
            if (lines.FieldCount != RunFields)
            {
                CheckUnusualLine(lines);
            }

            if (!lines.TryParse(Score, out double score))
            {
                throw NotANumber(lines, Score, "score");
            }

            bool isAnother = !lines[Tag].SequenceEqual(tag);
            if (isAnother)
            {
                tag = lines[Tag];
                _tag = Encoding.UTF8.GetString(tag);
                sign = ranks?.SignOf(_tag) ?? 0;
            }

            var own = new RankedScore(score, RankOf(lines[Rank]));
            if (_entries.Add(lines.Id(Query), lines.Id(Item), score, isApart: isAnother))
            {
                _pieces.Add((_tag!, lines.TryParse(Rank, out double rank) ? rank : double.NaN));
            }
            else if (own.Contradicts(before, sign))
            {
                _conflicts.Add((lines.LineNumber, own, before));
            }
            else if (score == before.Score && own.Rank > before.Rank)
            {
                _ranksBreakTies = true;
            }

            before = own;
        }
    }

    public void Commit(long linesBefore)
    {
        tags.Commit(_entries, _pieces, run);
        run.Tag = _tag ?? run.Tag;
        if (ranks is not null)
        {
            ranks.BreakTies |= _ranksBreakTies;
            _conflicts.ForEach(one => ranks.Conflicts.Note(linesBefore + one.Line, one.Own, one.Before));
        }
    }

    // It runs for every line, and ranks are short. NaN contradicts nothing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double RankOf(ReadOnlySpan<byte> digits)
    {
        long rank = 0;
        foreach (byte digit in digits)
        {
            if (!char.IsAsciiDigit((char)digit) || rank > int.MaxValue)
            {
                return Number.TryParse(digits, out double other) && other >= 0 && double.IsInteger(other) ? other : double.NaN;
            }

            rank = 10 * rank + (digit - '0');
        }

        return rank;
    }

    // Fields after the tag are ignored, as trec_eval does, unless they show that the line would be misread.
    private static void CheckUnusualLine(in FieldScanner line)
    {
        if (line.FieldCount < RunFields)
        {
            throw WrongFieldCount(line, TrecLayout.Run, AdviceOnShortLine(line));
        }

        if (line.FieldCount >= 2 * RunFields - 1 && line[Tag + Iteration].SequenceEqual(line[Iteration]))
        {
            throw WrongFieldCount(line, TrecLayout.Run, "Two lines seem to have run together; put a line break between them.");
        }

        bool rankIsInPlaceOfScore = !line[Score].ContainsAnyExceptInRange((byte)'0', (byte)'9')
            && (line.IsNumber(Tag) || !line.IsNumber(Rank));
        if (rankIsInPlaceOfScore)
        {
            throw WrongFieldCount(line, TrecLayout.Run, "An id seems to hold white space; replace that, say with _.");
        }
    }

    private static string? AdviceOnShortLine(in FieldScanner line) => line.FieldCount switch
    {
        QrelsFields when line[Iteration].SequenceEqual("0"u8) && line.IsNumber(Grade) =>
            "This looks like judgments (qrels), given where a run belongs.",
        QrelsFields when line.IsNumber(Grade) =>
            "Complete the line, or check that these are not judgments (qrels), given where a run belongs.",
        RunFields - 1 when line.IsNumber(Score) =>
            "Check that the file is not cut short, and end each line with a tag; any word will do.",
        _ => null,
    };
}

/// <summary>What a TREC run's ranks say about its scores.</summary>
/// <param name="Conflicts">Takes the entries whose ranks contradict their scores.</param>
/// <param name="SignOf">A tag's <see cref="RunReadOptions.RankSign"/>.</param>
internal sealed record TrecRanks(RankConflicts Conflicts, Func<string, int> SignOf)
{
    /// <summary>Whether the ranks order entries whose scores tie.</summary>
    public bool BreakTies { get; set; }
}
