using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Native;

/// <summary><c>preford_query</c>.</summary>
internal readonly unsafe record struct GivenQuery(nint Rankings, int Count, int Top, nint Options)
{
    public Query<Entry> ToQuery(Model model) => ToQuery(() => model.Signals);

    public Query<Entry> ToQuery(OnlineLearner learner) => ToQuery(() => learner.Signals);

    private Query<Entry> ToQuery(KnownSignals known)
    {
        if (Top < 0 || Count < 0)
        {
            throw new InvalidInputException(Invariant($"top is {Top}, with {Count} rankings. Give numbers that are 0 or more."));
        }

        var rankings = new Ranking<Entry>[Count];
        for (int index = 0; index < Count; index++)
        {
            rankings[index] = ((GivenRanking*)Rankings)[index].ToRanking(index);
        }

        var query = new Query<Entry>(rankings, Count);
        return Options == 0
            ? query
            : Arguments.Read((byte*)Options, Arguments.Default.QueryOptions, "options").AddTo(query, known);
    }
}

/// <summary><c>preford_ranking</c>.</summary>
internal readonly unsafe record struct GivenRanking(nint Ranker, nint Ids, nint Scores, int Count, int LowerIsBetter)
{
    public Ranking<Entry> ToRanking(int index)
    {
        string? ranker = Ranker == 0 ? null : Boundary.Text((byte*)Ranker);
        if (ranker is "")
        {
            throw new InvalidInputException("A ranker's name is empty. Give each ranking a name.");
        }

        var entries = new Entry[Count];
        for (int position = 0; position < entries.Length; position++)
        {
            GivenId id = ((GivenId*)Ids)[position];
            double score = Scores == 0 ? 0 : ((double*)Scores)[position];
            entries[position] =
                new(Boundary.Text(new ReadOnlySpan<byte>((byte*)id.Bytes, (int)id.Length)), score, index, position);
        }

        return ranker is null ? Ranking.Unordered(entries, entry => entry.Id)
            : Scores == 0 ? Ranking.Ordered(ranker, entries, entry => entry.Id)
            : Ranking.Scored(ranker, entries, entry => entry.Id, entry => entry.Score, LowerIsBetter != 0);
    }
}

/// <summary><c>preford_id</c>.</summary>
internal readonly record struct GivenId(nint Bytes, nuint Length);

/// <summary>An item of a ranking, with its place in the caller's arrays.</summary>
internal readonly record struct Entry(string Id, double Score, int Ranking, int Position);

/// <summary><c>preford_hit</c>.</summary>
internal readonly record struct ReturnedHit(int Ranking, int Position, double Score, double Probability)
{
    public static unsafe int Write(IReadOnlyList<Hit<Entry>> hits, ReturnedHit* destination)
    {
        for (int place = 0; place < hits.Count; place++)
        {
            Hit<Entry> hit = hits[place];
            destination[place] = new(hit.Item.Ranking, hit.Item.Position, hit.Score, hit.Probability ?? double.NaN);
        }

        return hits.Count;
    }
}
