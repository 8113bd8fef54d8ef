using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Formats.Trec;
using Preford.Rankings;

namespace Preford.Formats.MsMarco;

/// <summary>Reads lines of <c>query item rank</c>. A rank times <paramref name="rankSign"/> is the entry's score.</summary>
internal sealed class MsMarcoReader(RunBuilder run, int rankSign) : IBlockParser
{
    private const string Layout = "query item rank";
    private const string ForScores =
        "If these are scores, put the header \"query item score\" above them, with tabs between cells.";
    private const int Query = 0, Item = 1, Rank = 2, Fields = 3;

    private readonly EntryBatch _entries = new();

    /// <summary>Whether the first line fits, or an early one with tabs, so that a bad first line gets the right error.</summary>
    public static bool Fits(string[] firstFields, TablePreview preview) =>
        Fits(firstFields) || preview.FindHeader(row => row.Separator == '\t' && Fits(row.Cells)) is not null;

    public static Dictionary<string, RunRanking> Read(InputFile file, int rankSign, WorkContext context)
    {
        var run = new RunBuilder(file.Name);
        BlockPipeline.Run(file, () => new MsMarcoReader(run, rankSign), context, BlockPipeline.DefaultBlockBytes);
        return run.Build();
    }

    public void Parse(ref FieldScanner lines)
    {
        _entries.Reset(maxEntries: lines.Length / (2 * Fields) + 1, maxIdBytes: lines.Length);
        while (lines.MoveNext())
        {
            if (lines.FieldCount != Fields)
            {
                throw TrecLayout.WrongFieldCount(lines, Layout, advice: null);
            }

            if (!lines.TryParse(Rank, out double rank) || rank < 0 || !double.IsInteger(rank))
            {
                throw lines.Fault($"the rank is {Excerpt.Quoted(lines[Rank])}. " + (lines[Rank][0] == '"'
                    ? "Save the file without quotation marks around its fields."
                    : $"Give a whole number, from 1. {ForScores}"));
            }

            _entries.Add(lines.Id(Query), lines.Id(Item), rankSign * rank);
        }
    }

    public void Commit(long linesBefore) => _entries.AddTo(run);

    private static bool Fits(string[] fields) =>
        fields.Length == Fields && NumberReader.IsNumber(fields[Rank]) && !fields[Query].StartsWith('#');
}
