using System.Text.Json;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>The rankers that an online learner has met, numbered in the order in which they joined.</summary>
internal sealed class Roster
{
    private readonly OrderedDictionary<string, RankerProfile> _profiles = [];

    // Retired rankers whose scores are distances, oldest first. Models name them with weight 0, so that one that returns is still
    // read the right way round. They hold only places that no other ranker needs.
    private readonly OrderedDictionary<string, RankerProfile> _retired = [];

    public int Count => _profiles.Count;

    public IReadOnlyList<string> Names => _profiles.Keys;

    public IReadOnlyList<string> Retired => _retired.Keys;

    /// <summary>A copy for a model to keep, with the retired rankers last. It is shared until a profile changes.</summary>
    public IReadOnlyDictionary<string, RankerProfile> Profiles => Copy ??= new(_profiles.Concat(_retired));

    private Dictionary<string, RankerProfile>? Copy { get; set; }

    public static Roster Of(IEnumerable<KeyValuePair<string, RankerProfile>> profiles)
    {
        var roster = new Roster();
        foreach ((string ranker, RankerProfile profile) in profiles)
        {
            roster.CheckRoomFor([ranker]);
            roster.Note(ranker, profile);
        }

        return roster;
    }

    /// <summary>Reads the rankers, and what a rule keeps for each.</summary>
    public static (Roster Roster, T[] Kept) Read<T>(JsonField root, string[] keptMembers, Func<JsonField, T> readKept)
    {
        var rankers = root["rankers"].Members();
        return (Of(rankers.Select(ranker => KeyValuePair.Create(ranker.Key, RankersJson.ReadProfile(ranker.Value, keptMembers)))),
            Array.ConvertAll(rankers, ranker => readKept(ranker.Value)));
    }

    public void Write(Utf8JsonWriter json, Action<int> writeKept) => json.WriteObject("rankers", () =>
    {
        foreach ((int number, (string ranker, RankerProfile profile)) in _profiles.Index())
        {
            RankersJson.WriteRanker(json, ranker, profile, () => writeKept(number));
        }
    });

    /// <summary>A ranker's number, or −1.</summary>
    public int NumberOf(string ranker) => _profiles.IndexOf(ranker);

    /// <summary>Refuses these distinct rankers if the new ones among them could not all be kept.</summary>
    public void CheckRoomFor(IEnumerable<string> rankers)
    {
        int count = Count;
        foreach (string ranker in rankers)
        {
            if (!_profiles.ContainsKey(ranker))
            {
                CheckName(ranker);
                count++;
            }
        }

        if (count > Limits.OnlineRankers)
        {
            throw new InvalidInputException(Invariant(
                $"An online learner takes up to {Limits.OnlineRankers} rankers at a time. Use fewer, under steady names."));
        }
    }

    /// <summary>Notes a ranker's latest ranking, and returns its number. A new ranker gets the next.</summary>
    /// <remarks>That scores are distances is never forgotten, since callers may rely on the learner to know it.</remarks>
    public int Note(string ranker, RankerProfile seen)
    {
        RankerProfile? known = _profiles.GetValueOrDefault(ranker);
        if (known is null)
        {
            (_profiles[ranker], Copy) = (known = _retired.Remove(ranker, out RankerProfile? earlier) ? earlier : seen, null);
            if (Count + _retired.Count > Limits.OnlineRankers)
            {
                _retired.RemoveAt(0);
            }
        }

        ScoreKind kind = known.Kind == ScoreKind.LowerIsBetter ? ScoreKind.LowerIsBetter : seen.Kind;
        if (seen.Depth > known.Depth || kind != known.Kind)
        {
            _profiles[ranker] = new(Math.Max(seen.Depth, known.Depth), kind);
            Copy = null;
        }

        return NumberOf(ranker);
    }

    /// <summary>Takes a ranker out. The later ones move up by one.</summary>
    public void Retire(int number, bool mayReturn)
    {
        if (mayReturn && _profiles.GetAt(number) is { Value.Kind: ScoreKind.LowerIsBetter } ranker)
        {
            _retired.Add(ranker.Key, ranker.Value);
        }

        _profiles.RemoveAt(number);
        Copy = null;
    }

    public void ReadRetired(JsonField parent)
    {
        foreach ((string ranker, JsonField profile) in parent.Optional("retired")?.Members() ?? [])
        {
            CheckName(ranker);
            _retired[ranker] = _profiles.ContainsKey(ranker) || Count + _retired.Count == Limits.OnlineRankers
                ? throw profile.Fault("is in use, or is one ranker too many")
                : RankersJson.ReadProfile(profile, []);
        }
    }

    public void WriteRetired(Utf8JsonWriter json) => json.WriteObject("retired", () =>
    {
        foreach ((string ranker, RankerProfile profile) in _retired)
        {
            RankersJson.WriteRanker(json, ranker, profile, () => { });
        }
    });

    public static void CheckName(string ranker)
    {
        if (ranker.Length is 0 or > Limits.OnlineRankerName)
        {
            throw new InvalidInputException(
                Invariant($"A ranker's name has {ranker.Length} characters. Give it 1 to {Limits.OnlineRankerName}."));
        }

        SavedName.CheckUnicode(ranker, "A ranker's name");
    }
}
