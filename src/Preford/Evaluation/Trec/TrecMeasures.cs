using static Preford.Evaluation.Trec.TrecMeasure;

namespace Preford.Evaluation.Trec;

/// <summary>The measures of trec_eval 10.0's <c>all_trec</c>, in the order that it prints them, and their sets.</summary>
internal static class TrecMeasures
{
    public const string DefaultSet = "official";

    private static readonly int[] Ranks = [5, 10, 15, 20, 30, 100, 200, 500, 1000];
    private static readonly double[] Recalls = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
    private static readonly double[] Multiples = [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2];

    private static readonly TrecMeasure[] Counts =
    [
        Plain("runid", null, FigureKind.Tag),
        Plain("num_q", null, FigureKind.Queries),
        Plain("num_ret", order => order.Retrieved.Length, FigureKind.Count),
        Plain("num_rel", order => order.RelevantCount, FigureKind.Count),
        Plain("num_rel_ret", order => order.CountRelevant(order.Retrieved), FigureKind.Count),
    ];

    private static readonly TrecMeasure[] Official =
    [
        .. Counts,
        Plain("map", order => Measures.AveragePrecision(order, null)),
        Plain("gm_map", order => Measures.AveragePrecision(order, null), FigureKind.GeometricMean),
        Plain("Rprec", order => Measures.RPrecision(order, null)),
        Plain("bpref", order => Measures.Bpref(order, null)),
        Plain("recip_rank", order => Measures.ReciprocalRank(order, null)),
        AtLevels("iprec_at_recall", BinaryMeasures.InterpolatedPrecision, Recalls, max: 1),
        AtCutoffs("P", Measures.Precision, Ranks),
    ];

    private static readonly TrecMeasure Utility = With(
        "utility",
        request => (Worth: request.Numbers(-Limits.Magnitude, [1, -1, 0, 0]), request.Collection),
        (order, given) => BinaryMeasures.Utility(order, given.Worth, given.Collection));

    private static readonly TrecMeasure[] OfSets =
    [
        Plain("set_P", order => Measures.Precision(order, null)),
        Plain("set_relative_P", order => BinaryMeasures.RelativePrecision(order, null)),
        Plain("set_recall", order => Measures.Recall(order, null)),
        Plain("set_map", BinaryMeasures.SetAveragePrecision),
        With("set_F", request => request.Numbers(min: 0, [1])[0], BinaryMeasures.SetF),
    ];

    private static readonly TrecMeasure[] All =
    [
        .. Official,
        new("relstring", request => [Spelled(request.FullName, (int)request.Numbers(min: 0, [10])[0])]),
        AtCutoffs("recall", Measures.Recall, Ranks),
        Plain("infAP", BinaryMeasures.InferredAveragePrecision),
        Plain("gm_bpref", order => Measures.Bpref(order, null), FigureKind.GeometricMean),
        AtLevels("Rprec_mult", BinaryMeasures.PrecisionAtMultiple, Multiples, max: 1000),
        Utility,
        With("11pt_avg", request => request.Levels(Recalls, max: 1), BinaryMeasures.MeanInterpolatedPrecision),
        Plain("binG", BinaryMeasures.BinaryG),
        WithGains("G", GradedMeasures.G),
        WithGains("ndcg", order => Measures.Ndcg(order, null)),
        WithGains("ndcg_rel", GradedMeasures.NdcgAtGains),
        With("Rndcg", request => request.Gains(), (order, gains) =>
            order.RelevantCount > 0 ? GradedMeasures.NdcgAtLevels(GradedMeasures.WithGains(order, gains)) : 0),
        AtCutoffs("ndcg_cut", Measures.Ndcg, Ranks),
        AtCutoffs("map_cut", Measures.AveragePrecision, Ranks),
        AtCutoffs("relative_P", BinaryMeasures.RelativePrecision, Ranks),
        AtCutoffs("success", Measures.Success, [1, 5, 10]),
        .. OfSets,
        Plain("num_nonrel_judged_ret", order => order.CountRejected(order.Retrieved), FigureKind.Count),
        With("rbp", request => request.Persistence(), (order, p) => RankBiasedPrecision.Of(order, null, p)),
        With("rbp_resid", request => request.Persistence(), RankBiasedPrecision.Residual),
        AtCutoffs("unj", BinaryMeasures.UnassessedShare, [5, 10, 20]),
    ];

    private static readonly Dictionary<string, TrecMeasure[]> Sets = new()
    {
        [DefaultSet] = Official,
        ["set"] = [.. Counts, Utility, .. OfSets],
        ["all_trec"] = All,
    };

    /// <summary>The sets, and then the measures.</summary>
    public static IEnumerable<string> Names => Sets.Keys.Concat(All.Select(measure => measure.Name));

    /// <summary>The figures that the requests ask for. Parameters that trec_eval ignores are ignored, with a warning.</summary>
    public static TrecFigure[] Select(IEnumerable<string> requests, long collection, Action<InputWarning> warn)
    {
        var chosen = new Dictionary<string, TrecRequest>();
        foreach (string text in requests)
        {
            var request = TrecRequest.Parse(text);
            foreach (TrecMeasure measure in Find(request.Name))
            {
                chosen.TryAdd(measure.Name, new(measure.Name));
            }

            if (request.Parameters is null)
            {
                continue;
            }

            if (!All.Any(measure => measure.Name == request.Name && measure.HasParameters))
            {
                var remedy = new Remedy.CorrectMeasure(text);
                string problem = $"{request.Name} takes no parameters, so they are ignored, as in trec_eval.";
                warn(new($"{remedy.Text}: {problem}") { Remedy = remedy });
            }
            else if (chosen[request.Name].Parameters is { } first)
            {
                warn(new(new Remedy.JoinCutoffs(text, $"{request.Name}.{first}")));
            }
            else
            {
                chosen[request.Name] = request;
            }
        }

        return
        [
            .. All.Where(measure => chosen.ContainsKey(measure.Name))
                .SelectMany(measure => measure.Figures(chosen[measure.Name] with { Collection = collection })),
        ];
    }

    private static TrecMeasure[] Find(string name) => Sets.GetValueOrDefault(name) ??
    [
        Array.Find(All, measure => measure.Name == name) ?? throw new InvalidInputException(
            $"The measure \"{name}\" is not offered. Use any of {string.Join(", ", Names)}. Parameters follow a point: P.5,10."),
    ];

    private static TrecFigure Spelled(string name, int cutoff) =>
        new(name, FigureKind.Text, Text: order => GradedMeasures.Spell(order, cutoff));
}
