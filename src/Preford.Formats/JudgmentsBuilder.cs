using System.Runtime.InteropServices;
using Preford.Formats.Text;
using Preford.Studies;

namespace Preford.Formats;

/// <summary>Gathers one file's judgments. One that is repeated counts once, and two that disagree are an error.</summary>
internal sealed class JudgmentsBuilder(string file)
{
    private readonly Dictionary<string, JudgedQuery> _queries = [];
    private readonly Dictionary<(string Query, string Item), JudgeTag> _tags = [];

    public void Add(string query, string item, double grade, long line, JudgeTag? judge = null)
    {
        var judged = CollectionsMarshal.GetValueRefOrAddDefault(_queries, query, out _) ??= new([], []);
        if (judged.Grades.TryAdd(item, grade))
        {
            judged.Lines.Add((item, line));
            if (judge is not null)
            {
                _tags[(query, item)] = judge;
            }
        }
        else if (judged.Grades[item] != grade)
        {
            long firstLine = judged.Lines.Find(first => first.Item == item).Line;
            throw new InvalidInputException(
                Invariant($"{file}:{line}: {Excerpt.Of(item)} has the grade {grade} for query {Excerpt.Of(query)}, ")
                + Invariant($"but line {firstLine} gives it {judged.Grades[item]}. Keep one of the two lines."));
        }
    }

    public Judgments Build()
    {
        var grades =
            _queries.ToDictionary(pair => pair.Key, IReadOnlyDictionary<string, double> (pair) => pair.Value.Grades.AsReadOnly());
        return new(grades.AsReadOnly()) { Tags = _tags };
    }

    private sealed record JudgedQuery(Dictionary<string, double> Grades, List<(string Item, long Line)> Lines);
}
