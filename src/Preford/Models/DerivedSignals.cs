using System.Text.Json;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>
/// The signals that a model makes for itself, before it scores: those of its memory, and then that of its trees. After it
/// has scored, its calibration derives the probabilities.
/// </summary>
internal readonly record struct DerivedSignals(
    FeedbackMemory? Memory = null, BoostedTrees? Trees = null, Calibration? Calibration = null)
{
    /// <summary>Its members in a model file or a saved learner.</summary>
    public static string[] Members { get; } = ["trees", "memory", "calibration"];

    /// <summary>The first version of either format that can hold it.</summary>
    public int FormatVersion => Calibration is not null ? 3 : this == default ? 1 : 2;

    public static DerivedSignals Read(JsonField root) =>
        new(FeedbackMemory.Read(root), BoostedTrees.Read(root), Calibration.Read(root));

    /// <summary>The pool as a scorer sees it.</summary>
    public Pool AddTo(Pool pool)
    {
        pool = Memory?.Recall(pool) ?? pool;
        return Trees is null ? pool : new PoolView(pool)
        {
            Signals = pool.Signals.With([new NumberColumn(SignalColumns.OfTrees, SignalKind.Number, Trees.Corrections(pool))]),
        };
    }

    public void Write(Utf8JsonWriter json)
    {
        Trees?.Write(json);
        Memory?.Write(json);
        Calibration?.Write(json);
    }
}
