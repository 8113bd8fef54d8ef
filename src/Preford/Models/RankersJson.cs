using System.Text.Json;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>The "rankers" of a learned model: each one's profile, beside what the model learned about it.</summary>
internal static class RankersJson
{
    public static void Write(
        Utf8JsonWriter json, IReadOnlyDictionary<string, RankerProfile> profiles, Action<string> writeLearned) =>
        json.WriteObject("rankers", () =>
        {
            foreach ((string ranker, RankerProfile profile) in profiles.OrderBy(profile => profile.Key, ByteOrder.Instance))
            {
                WriteRanker(json, ranker, profile, () => writeLearned(ranker));
            }
        });

    public static void WriteRanker(Utf8JsonWriter json, string ranker, RankerProfile profile, Action writeLearned) =>
        json.WriteObject(ranker, () =>
        {
            json.WriteNumber("depth", profile.Depth);
            json.WriteString("scores", JsonNames.Of(profile.Kind));
            writeLearned();
        });

    public static (Dictionary<string, RankerProfile> Profiles, Dictionary<string, T> Learned) Read<T>(
        JsonField root, string[] learnedMembers, Func<JsonField, T> readLearned, bool mayBeEmpty = false)
    {
        var rankers = root["rankers"].Members();
        if (rankers.Length > Limits.Rankers || (rankers.Length == 0 && !mayBeEmpty))
        {
            throw root["rankers"].Fault(Invariant($"has {rankers.Length} members, and must have 1 to {Limits.Rankers}"));
        }

        if (rankers.Any(ranker => ranker.Key.Length == 0))
        {
            throw root["rankers"].Fault("has a member without a name");
        }

        return (rankers.ToDictionary(ranker => ranker.Key, ranker => ReadProfile(ranker.Value, learnedMembers)),
            rankers.ToDictionary(ranker => ranker.Key, ranker => readLearned(ranker.Value)));
    }

    public static RankerProfile ReadProfile(JsonField ranker, string[] learnedMembers)
    {
        ranker.AllowOnly(["depth", "scores", .. learnedMembers]);
        return new((int)ranker["depth"].Whole(0, Limits.PoolItems), ranker["scores"].OneOf<ScoreKind>());
    }
}
