using System.Text;
using Preford.Evaluation;
using Preford.Evaluation.Trec;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>trec-eval</c> prints: lines of a figure's name, a query or "all", and the value.</summary>
internal sealed class TrecEvalReport(TrecFigure[] figures, QueryFigures[] queries, string tag)
{
    // Without this floor, one query with the value 0 would decide a geometric mean.
    private const double GeometricFloor = 0.00001;

    public IEnumerable<string> EachQuery() =>
        queries.Select(query => Lines(Printable.Of(query.Query), index => Value(figures[index].Kind, query.Values[index])));

    public string Summary() =>
        Lines("all", index => Summary(figures[index].Kind, queries.Select(query => query.Values[index].Number)));

    private static string? Value(FigureKind kind, (double Number, string? Text) value) => kind switch
    {
        FigureKind.Mean => FixedPoint.Format(value.Number),
        FigureKind.Count => $"{value.Number:0}",
        FigureKind.Text => $"'{value.Text}'",
        _ => null,
    };

    private string? Summary(FigureKind kind, IEnumerable<double> values) => kind switch
    {
        FigureKind.Mean => FixedPoint.Format(values.Average()),
        FigureKind.Count => $"{values.Sum():0}",
        FigureKind.GeometricMean => FixedPoint.Format(Math.Exp(values.Average(x => Math.Log(Math.Max(x, GeometricFloor))))),
        FigureKind.Queries => $"{queries.Length}",
        FigureKind.Tag => Printable.Of(tag),
        _ => null,
    };

    private string Lines(string query, Func<int, string?> valueOf)
    {
        var lines = new StringBuilder();
        foreach ((int index, TrecFigure figure) in figures.Index())
        {
            if (valueOf(index) is { } value)
            {
                lines.AppendJoin('\t', figure.Name.PadRight(22), query, value).Append('\n');
            }
        }

        return lines.ToString();
    }
}
