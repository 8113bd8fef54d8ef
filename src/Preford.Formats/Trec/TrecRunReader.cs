using System.Runtime.CompilerServices;
using System.Text;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Rankings;
using static Preford.Formats.Trec.TrecLayout;

namespace Preford.Formats.Trec;

/// <summary>Reads lines of <c>query Q0 item rank score tag</c>. The query, item, score and last tag are kept.</summary>
internal sealed class TrecRunReader(RunBuilder run) : IBlockParser
{
    // Six fields of one byte, each with the byte that ends it.
    private const int ShortestLineBytes = 2 * RunFields;

    private readonly EntryBatch _entries = new();
    private string? _tag;

    public static Dictionary<string, RunRanking> Read(
        InputFile file, WorkContext context, out string? tag, int blockBytes = BlockPipeline.DefaultBlockBytes)
    {
        var run = new RunBuilder(file.Name);
        BlockPipeline.Run(file, () => new TrecRunReader(run), context, blockBytes);
        tag = run.Tag;
        return run.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(ref FieldScanner lines)
    {
        _entries.Reset(maxEntries: lines.Length / ShortestLineBytes + 1, maxIdBytes: lines.Length);
        ReadOnlySpan<byte> tag = [];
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

            _entries.Add(lines.Id(Query), lines.Id(Item), score);
            tag = lines[Tag];
        }

        _tag = tag.IsEmpty ? null : Encoding.UTF8.GetString(tag);
    }

    public void Commit(long linesBefore)
    {
        _entries.AddTo(run);
        run.Tag = _tag ?? run.Tag;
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
