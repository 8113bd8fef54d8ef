using Preford.Features;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>A batch of examples, and the rankers that appear in them, numbered in the byte order of their names.</summary>
internal sealed class TrainingSet
{
    private readonly Dictionary<string, int> _numbers;

    public TrainingSet(IReadOnlyList<Example> examples)
    {
        Examples = examples;
        Profiles = new Dictionary<string, RankerProfile>(RankerProfile.Of(examples.Select(example => example.Pool)));
        Rankers = [.. Profiles.Keys.Order(ByteOrder.Instance)];
        _numbers = Rankers.Index().ToDictionary(ranker => ranker.Item, ranker => ranker.Index);
        if (Rankers.Count > Limits.Rankers || (Rankers.Count == 0 && examples.All(example => example.Pool.Signals.Count == 0)))
        {
            throw new InvalidInputException(
                Invariant($"The examples have {Rankers.Count} rankers. Give examples with 1 to {Limits.Rankers} in all."));
        }

        RefuseMixedKinds();
        RefuseMixedSignals();
        ContextLabels.CheckCount(examples.Select(example => example.Context).OfType<string>().Distinct().Count());
    }

    public IReadOnlyList<Example> Examples { get; }

    public IReadOnlyList<string> Rankers { get; }

    public IReadOnlyDictionary<string, RankerProfile> Profiles { get; }

    /// <summary>The features, fitted to these examples alone.</summary>
    public FeatureSchema Schema => field ??= FeatureSchema.Fit([.. Examples.Select(example => example.Pool)]);

    /// <summary>The examples that have something to teach.</summary>
    public Example[] WithFeedback => [.. Examples.Where(example => example.Feedback.Weight > 0)];

    /// <summary>Whether the feedback is a log of impressions.</summary>
    public bool HasClicks => Examples.Any(example => example.Feedback.Impressions.Count > 0);

    public bool HasJudgments => Examples.All(example => example.Feedback.Grades is not null);

    public int NumberOf(string ranker) => _numbers[ranker];

    private void RefuseMixedSignals()
    {
        var kinds = new Dictionary<string, SignalKind>();
        foreach (SignalColumn signal in Examples.SelectMany(example => example.Pool.Signals))
        {
            SignalColumns.NoteKind(kinds, signal, "example");
        }

        SignalColumns.CheckCount(kinds.Keys.Count(name => !SignalColumns.IsDerived(name)));
        if (Rankers.FirstOrDefault(kinds.ContainsKey) is { } ranker)
        {
            throw SignalColumns.NamedLikeRanker(ranker);
        }
    }

    // A model keeps one kind of scores for each ranker. An empty ranking has no scores of any kind.
    private void RefuseMixedKinds()
    {
        var firsts = new Dictionary<string, (ScoreKind Kind, int Number)>();
        for (int number = 1; number <= Examples.Count; number++)
        {
            Pool pool = Examples[number - 1].Pool;
            for (int index = 0; index < pool.ColumnCount; index++)
            {
                Column column = pool.ColumnAt(index);
                if (column.Count > 0 && !firsts.TryAdd(column.Ranker, (column.Kind, number))
                    && firsts[column.Ranker] is var first && first.Kind != column.Kind)
                {
                    throw new InvalidInputException(
                        Invariant($"{column.Ranker} has {first.Kind.Describe()} in example {first.Number}, ")
                        + Invariant($"but {column.Kind.Describe()} in example {number}. Give it the same way in every example."));
                }
            }
        }
    }
}
