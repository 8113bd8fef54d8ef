using Preford.Models;

namespace Preford.Studies;

/// <summary>A model that was learned from a log in order, and how it did on the last pages before it had seen each.</summary>
public sealed class ReplayResult
{
    internal ReplayResult(
        Model model, int pages, Dictionary<string, QueryScores> heldOut, IReadOnlyList<InputWarning> warnings) =>
        (Model, Pages, HeldOut, Warnings) = (model, pages, heldOut.AsReadOnly(), warnings);

    /// <summary>The model after the last page.</summary>
    public Model Model { get; }

    /// <summary>How many pages were played.</summary>
    public int Pages { get; }

    /// <summary>
    /// nDCG@10 of the feedback on each page that has any, in the last fifth. A page's id is its number, from 1.
    /// </summary>
    /// <remarks>
    /// Only the items that were shown are ordered. The keys are "learned" and "logged"; with runs, "rrf"; and with a number or a
    /// date among the signals, "bestSignal", the one whose order did best before the last fifth.
    /// </remarks>
    public IReadOnlyDictionary<string, QueryScores> HeldOut { get; }

    /// <summary>The warnings of reading the inputs, and then those of the replay.</summary>
    public IReadOnlyList<InputWarning> Warnings { get; }

    internal SingleSignal? BestSignal { get; init; }
}
