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
        if (Rankers.Count is 0 or > Limits.Rankers)
        {
            throw new InvalidInputException(
                Invariant($"The examples have {Rankers.Count} rankers. Give examples with 1 to {Limits.Rankers} in all."));
        }
    }

    public IReadOnlyList<Example> Examples { get; }

    public IReadOnlyList<string> Rankers { get; }

    public IReadOnlyDictionary<string, RankerProfile> Profiles { get; }

    public int NumberOf(string ranker) => _numbers[ranker];
}
