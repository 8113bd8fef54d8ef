using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Preford.Rankings;

namespace Preford.Formats;

/// <summary>A run's rankings by query, of which some are on a shelf. Such a one is read each time that it is asked for.</summary>
internal sealed class ShelvedRankings(Dictionary<string, RankingBuilder> rankings) : IStoredRankings
{
    public int Count => rankings.Count;

    public IEnumerable<string> Keys => rankings.Keys;

    public IEnumerable<RunRanking> Values => rankings.Values.Select(ranking => ranking.Build());

    public RunRanking this[string key] => rankings[key].Build();

    public int CountOf(string query) => rankings.GetValueOrDefault(query)?.Count ?? 0;

    public bool ContainsKey(string key) => rankings.ContainsKey(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out RunRanking value) =>
        (value = rankings.GetValueOrDefault(key)?.Build()) is not null;

    public IEnumerator<KeyValuePair<string, RunRanking>> GetEnumerator() => Keys.Zip(Values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
