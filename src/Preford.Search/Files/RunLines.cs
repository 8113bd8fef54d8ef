using System.Globalization;
using Preford.Search.Engines;

namespace Preford.Search.Files;

/// <summary>A ranker's hits as lines of a TREC run.</summary>
/// <remarks>Scores and ties are the engine's own, so a model trains on the same scores that it is later served.</remarks>
internal static class RunLines
{
    public static string Of(string query, string ranker, IEnumerable<SearchHit> hits) => string.Concat(
        hits.Select((hit, place) => Invariant($"{query} Q0 {OneWord(hit.Id)} {place + 1} {Digits(hit.Score)} {ranker}\n")));

    /// <summary>A field of a TREC file cannot hold white space, so that is written as in a URL.</summary>
    public static string OneWord(string id) => id.AsSpan().ContainsAnyInRange('\0', ' ')
        ? string.Concat(id.Select(c => c <= ' ' ? Invariant($"%{(int)c:X2}") : c.ToString()))
        : id;

    public static double AsWritten(double score) => double.Parse(Digits(score), CultureInfo.InvariantCulture);

    // Lucene scores in single precision, and the further digits of a double would be noise.
    private static string Digits(double score) => (float)score == score ? Invariant($"{(float)score}") : Invariant($"{score}");
}
