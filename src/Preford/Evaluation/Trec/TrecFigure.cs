namespace Preford.Evaluation.Trec;

/// <summary>One named line of trec_eval's output, such as <c>P_10</c>.</summary>
/// <param name="Name">The measure's name, with its parameter.</param>
/// <param name="Kind">How it is summed up, and where it is printed.</param>
/// <param name="Number">Its value for one query, if that is a number.</param>
/// <param name="Text">Its value for one query, if that is text.</param>
internal sealed record TrecFigure(
    string Name, FigureKind Kind, Func<JudgedOrder, double>? Number = null, Func<JudgedOrder, string>? Text = null);

/// <summary>What trec_eval prints of a figure, for each query and in the summary.</summary>
internal enum FigureKind
{
    /// <summary>Each query's value, and their mean.</summary>
    Mean,

    /// <summary>Each query's whole number, and their sum.</summary>
    Count,

    /// <summary>Only the geometric mean.</summary>
    GeometricMean,

    /// <summary>Only the number of queries.</summary>
    Queries,

    /// <summary>Only the run's tag.</summary>
    Tag,

    /// <summary>Only each query's text.</summary>
    Text,
}
