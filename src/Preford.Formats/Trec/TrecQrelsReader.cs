using System.Text;
using Preford.Formats.Files;
using Preford.Formats.Text;
using Preford.Studies;
using static Preford.Formats.Trec.TrecLayout;

namespace Preford.Formats.Trec;

/// <summary>Reads lines of <c>query iteration item grade</c>. The iteration is ignored, unless it names a judge.</summary>
internal sealed class TrecQrelsReader(JudgmentsBuilder judgments, GradeWords words) : IBlockParser
{
    private readonly List<(string Query, string Item, double Grade, string? Label, int Line, JudgeTag? Judge)> _parsed = [];

    public static Judgments Read(
        InputFile file, WorkContext context, int blockBytes = BlockPipeline.DefaultBlockBytes, GradeWords? words = null)
    {
        words ??= new(file.Name, grades: null);
        var judgments = new JudgmentsBuilder(file.Name);
        BlockPipeline.Run(file, () => new TrecQrelsReader(judgments, words), context, blockBytes);
        words.ThrowIfAnyIsUnknown();
        return judgments.Build();
    }

    public void Parse(ref FieldScanner lines)
    {
        _parsed.Clear();
        string query = "";
        while (lines.MoveNext())
        {
            (double grade, string? label) = GradeOf(lines);
            query = Ascii.Equals(lines[Query], query) ? query : Encoding.UTF8.GetString(lines.Id(Query));
            ReadOnlySpan<byte> iteration = lines[Iteration];
            JudgeTag? judge = iteration.Contains((byte)':') ? JudgeTag.Parse(Encoding.UTF8.GetString(iteration)) : null;
            _parsed.Add((query, Encoding.UTF8.GetString(lines.Id(Item)), grade, label, lines.LineNumber, judge));
        }
    }

    public void Commit(long linesBefore)
    {
        foreach (var (query, item, number, label, line, judge) in _parsed)
        {
            if ((label is null ? words.GradeOf(number) : words.GradeOf(label, linesBefore + line)) is double grade)
            {
                judgments.Add(query, item, grade, linesBefore + line, judge);
            }
        }
    }

    private (double Number, string? Label) GradeOf(in FieldScanner line)
    {
        bool endsInComment = line.FieldCount > QrelsFields && line[QrelsFields][0] == '#';
        if (line.FieldCount != QrelsFields && !endsInComment)
        {
            bool isRun = line.FieldCount >= RunFields && line.IsNumber(Rank) && line.IsNumber(Score);
            throw WrongFieldCount(line, Qrels, isRun ? "This looks like a run, given where judgments (qrels) belong." : null);
        }

        if (!line.TryParse(Grade, out double grade))
        {
            string label = Encoding.UTF8.GetString(line[Grade]);
            return words.IsWord(label) ? (0, label) : throw NotANumber(line, Grade, "grade");
        }

        return Math.Abs(grade) <= Limits.Magnitude
            ? (grade, null)
            : throw line.Fault($"the grade is {Excerpt.Quoted(line[Grade])}, "
                + Invariant($"beyond the limit of ±{Limits.Magnitude:0e0}. Use smaller grades."));
    }
}
