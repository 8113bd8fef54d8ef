namespace Preford.Rankings;

/// <summary>Wraps a retriever's hits as a <see cref="Ranking{T}"/>. An array or a list is neither copied nor changed.</summary>
public static class Ranking
{
    /// <summary>Hits with scores, in any order. Hits with equal scores are tied.</summary>
    /// <param name="ranker">The name by which a model knows the retriever.</param>
    /// <param name="hits">The hits. One that repeats an id counts once, at its best place.</param>
    /// <param name="id">The id by which the same item is recognised in other rankings.</param>
    /// <param name="score">A finite score.</param>
    /// <param name="lowerIsBetter">Whether the scores are distances. A model that was trained on distances knows already.</param>
    public static Ranking<T> Scored<T>(
        string ranker, IEnumerable<T> hits, Func<T, string> id, Func<T, double> score, bool lowerIsBetter = false) =>
        Scored(ranker, hits, id, score, static hit => hit, lowerIsBetter);

    /// <summary>Hits with scores, projected to the type that all rankings of a query share.</summary>
    /// <param name="ranker">The name by which a model knows the retriever.</param>
    /// <param name="hits">The hits. One that repeats an id counts once, at its best place.</param>
    /// <param name="id">The id by which the same item is recognised in other rankings.</param>
    /// <param name="score">A finite score.</param>
    /// <param name="select">The projection. It runs only on hits that reach the result.</param>
    /// <param name="lowerIsBetter">Whether the scores are distances. A model that was trained on distances knows already.</param>
    public static Ranking<T> Scored<THit, T>(
        string ranker,
        IEnumerable<THit> hits,
        Func<THit, string> id,
        Func<THit, double> score,
        Func<THit, T> select,
        bool lowerIsBetter = false)
    {
        ArgumentNullException.ThrowIfNull(score);
        ScoreKind kind = lowerIsBetter ? ScoreKind.LowerIsBetter : ScoreKind.HigherIsBetter;
        return HitReader<THit, T>.Wrap(ranker, kind, hits, id, score, select);
    }

    /// <summary>Hits without scores, best first.</summary>
    /// <param name="ranker">The name by which a model knows the retriever.</param>
    /// <param name="hits">The hits. One that repeats an id counts once, at its best place.</param>
    /// <param name="id">The id by which the same item is recognised in other rankings.</param>
    public static Ranking<T> Ordered<T>(string ranker, IEnumerable<T> hits, Func<T, string> id) =>
        Ordered(ranker, hits, id, static hit => hit);

    /// <summary>Hits without scores, best first, projected to the type that all rankings of a query share.</summary>
    /// <param name="ranker">The name by which a model knows the retriever.</param>
    /// <param name="hits">The hits. One that repeats an id counts once, at its best place.</param>
    /// <param name="id">The id by which the same item is recognised in other rankings.</param>
    /// <param name="select">The projection. It runs only on hits that reach the result.</param>
    public static Ranking<T> Ordered<THit, T>(
        string ranker, IEnumerable<THit> hits, Func<THit, string> id, Func<THit, T> select) =>
        HitReader<THit, T>.Wrap(ranker, ScoreKind.None, hits, id, null, select);

    /// <summary>Items in no order. They join the query without a ranker, for a model to order by their signals.</summary>
    /// <param name="items">The items. One that repeats an id counts once.</param>
    /// <param name="id">The id by which the same item is recognised in rankings and in feedback.</param>
    public static Ranking<T> Unordered<T>(IEnumerable<T> items, Func<T, string> id) =>
        Ordered("items", items, id) with { IsUnordered = true };
}
