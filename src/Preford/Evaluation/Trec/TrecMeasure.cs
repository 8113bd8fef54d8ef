namespace Preford.Evaluation.Trec;

/// <summary>A measure under trec_eval's name, and the figures that a request for it stands for.</summary>
internal sealed record TrecMeasure(string Name, Func<TrecRequest, IEnumerable<TrecFigure>> Figures, bool HasParameters = true)
{
    public static TrecMeasure Plain(string name, Func<JudgedOrder, double>? formula, FigureKind kind = FigureKind.Mean) =>
        new(name, _ => [new(name, kind, formula)], HasParameters: false);

    /// <summary>One figure, whose formula depends on all of the parameters.</summary>
    public static TrecMeasure With<T>(string name, Func<TrecRequest, T> parse, Func<JudgedOrder, T, double> formula) =>
        new(name, request =>
        {
            T parameters = parse(request);
            return [new(request.FullName, FigureKind.Mean, order => formula(order, parameters))];
        });

    /// <summary>One figure, for which the parameters replace grades by gains.</summary>
    public static TrecMeasure WithGains(string name, Func<JudgedOrder, double> formula) =>
        With(name, request => request.Gains(), (order, gains) => formula(GradedMeasures.WithGains(order, gains)));

    /// <summary>A figure for each cut-off.</summary>
    public static TrecMeasure AtCutoffs(string name, Func<JudgedOrder, int?, double> formula, int[] defaults) =>
        new(name, request => request.Cutoffs(defaults).Select(
            cutoff => new TrecFigure(Invariant($"{name}_{cutoff}"), FigureKind.Mean, order => formula(order, cutoff))));

    /// <summary>A figure for each level.</summary>
    public static TrecMeasure AtLevels(string name, Func<JudgedOrder, double, double> formula, double[] defaults, double max) =>
        new(name, request => request.Levels(defaults, max).Select(
            level => new TrecFigure($"{name}_{FixedPoint.Format(level, 2)}", FigureKind.Mean, order => formula(order, level))));
}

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
