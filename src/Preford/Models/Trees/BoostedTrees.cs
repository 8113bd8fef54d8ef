using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Features;
using Preford.Ordering;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>Trees that correct an additive score of a query's best items, for what no sum of curves can say.</summary>
/// <remarks>
/// The correction is offered as one more signal. So it is explained, stored and weighed online as any signal is, while the trees
/// stay as they were learned. The least of the best items gets 0, as all the others do, and so none of those can overtake it.
/// </remarks>
/// <param name="basis">The scorer that they correct.</param>
/// <param name="inputs">What they ask about.</param>
/// <param name="trees">Their values add up.</param>
internal sealed class BoostedTrees(AdditiveScorer basis, TreeInput[] inputs, Tree[] trees)
{
    /// <summary>How many of the best items they reorder. It is a multiple of <see cref="Tree.Lanes"/>.</summary>
    public const int Depth = 40;

    public int Count => trees.Length;

    /// <summary>The kind of each signal that they read, by name.</summary>
    public IEnumerable<KeyValuePair<string, SignalKind>> Signals =>
        inputs.Where(input => input.SignalKind is not null)
            .Select(input => KeyValuePair.Create(input.Source, input.SignalKind!.Value));

    public static BoostedTrees? Read(JsonField parent)
    {
        if (parent.Optional("trees") is not { } root)
        {
            return null;
        }

        root.AllowOnly("basis", "inputs", "splits");
        TreeInput[] inputs = Array.ConvertAll(root["inputs"].Items(), TreeInput.Read);
        return new(
            AdditiveScorer.Read(root["basis"]), inputs,
            Array.ConvertAll(root["splits"].Items(), one => Tree.Read(one, inputs.Length)));
    }

    /// <summary>Writes a pool's best items under a scorer, and their scores on the scale on which it was fitted.</summary>
    public static void WriteTop(AdditiveScorer scorer, Pool pool, Span<int> top, Span<double> scores)
    {
        using var sums = new Scratch<double>(pool.Count);
        scorer.Score(pool, sums.Span);
        ScoreOrder.Write(sums.Span, pool.TieBreak, top, scores);
        TensorPrimitives.Multiply(scores, scorer.TotalWeight, scores);
    }

    /// <summary>Each item's correction, which is 0 or more.</summary>
    public double[] Corrections(Pool pool)
    {
        Span<int> top = stackalloc int[Math.Min(Depth, pool.Count)];
        Span<double> scores = stackalloc double[top.Length];
        Span<float> sums = stackalloc float[(top.Length + Tree.Lanes - 1) / Tree.Lanes * Tree.Lanes];
        using var columns = new Scratch<float>(inputs.Length * sums.Length);
        WriteTop(basis, pool, top, scores);
        TreeInput.WriteAll(inputs, pool, top, scores, columns.Span, sums.Length);
        foreach (Tree tree in trees)
        {
            tree.AddTo(columns.Span, sums);
        }

        double[] corrections = new double[pool.Count];
        double least = top.IsEmpty ? 0 : TensorPrimitives.Min<float>(sums[..top.Length]);
        for (int place = 0; place < top.Length; place++)
        {
            corrections[top[place]] = sums[place] - least;
        }

        return corrections;
    }

    /// <summary>The column of the <see cref="Corrections"/>.</summary>
    public string ToSql(SqlQuery sql)
    {
        string sum = basis.ToSql(sql).Sum, place = sql.Column(sql.PlaceBy(sum));
        string score = $"{sum} * {SqlDialect.Number(basis.TotalWeight)}";
        string values = SqlQuery.Sum(trees.Select(tree => tree.ToSql(input => inputs[input].ToSql(sql, score, place))));
        string ofTop = sql.Column(Invariant($"CASE WHEN {place} <= {Depth} THEN CAST({values} AS double precision) END"));
        return sql.Column($"coalesce({ofTop} - min({ofTop}) {SqlQuery.OverQuery}, 0)");
    }

    public void Write(Utf8JsonWriter json) => json.WriteObject("trees", () =>
    {
        json.WriteObject("basis", () => basis.Write(json));
        json.WriteStartArray("inputs");
        Array.ForEach(inputs, input => input.Write(json));
        json.WriteEndArray();
        json.WriteStartArray("splits");
        Array.ForEach(trees, tree => json.WriteRow(tree.ToNumbers()));
        json.WriteEndArray();
    });
}
