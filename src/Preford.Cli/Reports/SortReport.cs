using System.Text;
using Preford.Cli.Output;
using Preford.Formats;
using Preford.Formats.Tables;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>sort</c> prints and writes.</summary>
internal sealed class SortReport(SortResult result, SortOptions options, SpendingReport spending, bool isList)
{
    private double Confidence => result.Queries.Average(query => query.Confidence);

    private int Early => result.Queries.Count(query => query.Questions < options.Budget);

    /// <summary>The report, with the top of a plain list if that was <paramref name="saved"/> and not printed.</summary>
    public string ToText(string? saved)
    {
        string spent = spending.ToText();
        if (spending.IsDryRun)
        {
            return spent;
        }

        SortedQuery least = result.Queries.MinBy(query => query.Confidence)!;
        int top = Math.Min(options.Top, result.Queries.Max(query => query.Order.Count));
        string sure = $"Preford is {Words.Percent(Confidence)} sure of the top {top:N0}" + (result.Queries.Count == 1
            ? ".\n"
            : $" on average, and least sure of query {Printable.Of(least.Id)} ({Words.Percent(least.Confidence)}).\n");
        string early = Early == 0
            ? "It used the whole budget, and a larger one may make it surer.\n"
            : $"It stopped early{(result.Queries.Count > 1 ? $" on {Words.Queries(Early)}" : "")}, "
                + "since more questions would tell little.\n";
        return sure + early + spent
            + (saved is null ? "" : $"{(isList ? $"\n{TopOfList()}\n" : "")}Saved {Printable.Of(saved)}.\n");
    }

    public SortJson ToJson() => spending.IsDryRun
        ? new(spending.ToJson(result.Queries.Count), null, [])
        : new(
            spending.ToJson(result.Queries.Count),
            Confidence,
            result.Queries.Select(query =>
                new SortJson.List(query.Id, query.Questions, query.Confidence, query.Order.Take(options.Top))));

    /// <summary>Writes a run, or without a format the one list's items on lines.</summary>
    public void WriteOrder(Stream stream, FileFormat? format, CancellationToken cancellation)
    {
        if (format is null)
        {
            stream.Write(Encoding.UTF8.GetBytes(string.Concat(result.Queries[0].Order.Select(item => $"{item}\n"))));
        }
        else
        {
            RunFiles.Write(stream, result.ToRun(), new() { Format = format }, cancellation);
        }
    }

    /// <summary>A tie is half a win for each.</summary>
    public void WritePairs(Stream stream)
    {
        using var csv = new CsvWriter(stream);
        csv.WriteRow("query", "winner", "loser", "weight", "judge");
        foreach (SortedQuery query in result.Queries)
        {
            foreach ((string left, string right, Winner winner) in query.Answers)
            {
                (string, string)[] wins = winner switch
                {
                    Winner.Left => [(left, right)],
                    Winner.Right => [(right, left)],
                    _ => [(left, right), (right, left)],
                };
                foreach ((string better, string worse) in wins)
                {
                    csv.WriteRow(query.Id, better, worse, $"{1.0 / wins.Length}", $"{spending.Judge}");
                }
            }
        }
    }

    private TextTable TopOfList()
    {
        var table = new TextTable("place", "item") { TextColumns = [1] };
        foreach ((int place, string item) in result.Queries[0].Order.Take(options.Top).Index())
        {
            table.Add($"{place + 1}", item);
        }

        return table;
    }
}

internal sealed record SortJson : SpendingJson
{
    public SortJson(SpendingJson spending, double? confidence, IEnumerable<List> lists)
        : base(spending) => (Confidence, Lists) = (confidence, lists);

    public double? Confidence { get; }

    public IEnumerable<List> Lists { get; }

    internal sealed record List(string Query, int Questions, double Confidence, IEnumerable<string> Top);
}
