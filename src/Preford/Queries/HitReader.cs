using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Preford.Rankings;

/// <summary>Reads the caller's hits out of a <see cref="Ranking{T}"/>.</summary>
internal abstract class HitReader<T>
{
    public abstract void Copy(in Ranking<T> ranking, Span<StringId> ids, Span<double> scores);

    public abstract T Select(in Ranking<T> ranking, int index);
}

/// <summary>The reader for hits of one type.</summary>
internal sealed class HitReader<THit, T> : HitReader<T>
{
    private static readonly HitReader<THit, T> Instance = new();

    public static Ranking<T> Wrap(
        string ranker,
        ScoreKind kind,
        IEnumerable<THit> hits,
        Func<THit, string> id,
        Func<THit, double>? score,
        Func<THit, T> select)
    {
        ArgumentException.ThrowIfNullOrEmpty(ranker);
        ArgumentNullException.ThrowIfNull(hits);
        ArgumentNullException.ThrowIfNull(id);
        ArgumentNullException.ThrowIfNull(select);

        // One more than the limit is enough to refuse an endless sequence.
        object indexable = hits is (List<THit> or THit[]) ? hits : hits.Take(Limits.PoolItems + 1).ToArray();
        int count = SpanOf(indexable).Length;
        return count > Limits.PoolItems
            ? throw new InvalidInputException(Invariant($"{ranker} has more than {Limits.PoolItems:N0} hits. Pass fewer."))
            : new()
            {
                Ranker = ranker,
                Count = count,
                Kind = kind,
                Reader = Instance,
                Hits = indexable,
                Id = id,
                Score = score,
                Select = select,
            };
    }

    public override void Copy(in Ranking<T> ranking, Span<StringId> ids, Span<double> scores)
    {
        ReadOnlySpan<THit> hits = SpanOf(ranking.Hits);
        if (hits.Length != ranking.Count)
        {
            throw new InvalidOperationException($"The hits of {ranking.Ranker} changed after its ranking was made.");
        }

        CopyIds(hits, (Func<THit, string>)ranking.Id, ids, ranking.Ranker);
        if (ranking.Score is not null)
        {
            CopyScores(hits, (Func<THit, double>)ranking.Score, scores);
        }
    }

    public override T Select(in Ranking<T> ranking, int index) =>
        ((Func<THit, T>)ranking.Select)(SpanOf(ranking.Hits)[index]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CopyIds(ReadOnlySpan<THit> hits, Func<THit, string> id, Span<StringId> ids, string ranker)
    {
        ids = ids[..hits.Length];
        for (int i = 0; i < hits.Length; i++)
        {
            ids[i] = new(id(hits[i]) ?? throw NullId(ranker, i));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CopyScores(ReadOnlySpan<THit> hits, Func<THit, double> score, Span<double> scores)
    {
        scores = scores[..hits.Length];
        for (int i = 0; i < hits.Length; i++)
        {
            scores[i] = score(hits[i]);
        }
    }

    private static ReadOnlySpan<THit> SpanOf(object hits) =>
        hits is List<THit> list ? CollectionsMarshal.AsSpan(list) : new ReadOnlySpan<THit>((THit[])hits);

    private static InvalidInputException NullId(string ranker, int index) =>
        new(Invariant($"{ranker}, hit {index + 1}: the id is null. Give every hit an id, or leave it out."));
}
