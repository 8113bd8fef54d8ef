using Preford.Rankings;
using Preford.Service.Contracts;
using Preford.Service.Impressions;
using Preford.Service.Storage;

namespace Preford.Service.Serving;

/// <summary>Continues an earlier impression, with no repeats and no gaps, whatever the model has learned meanwhile.</summary>
/// <remarks>
/// Most queries never get a second page, so only the first is logged. When more is asked for, the order is made longer with the
/// best items that it lacks, and kept with the first page. Each page is an impression of its own, and takes its own feedback.
/// </remarks>
internal sealed class Pager(Database database, ImpressionFinder impressions)
{
    public async Task<ShownPage> NextAsync(ServedModel served, Pool pool, RankRequest request, int top)
    {
        ImpressionId earlierId = ImpressionFinder.Parse(request.Impression!);
        ShownPage earlier = PageRecord.Read((await database.WithTimeoutAsync(() => impressions.FindAsync(earlierId))).Record);
        if (earlierId.Model != served.Row.Id)
        {
            throw new InvalidInputException(
                $"The impression is not of the model {served.Row.Name}. Name the model that made it.");
        }

        int offset = request.Offset ?? await EndOfAsync(earlier);
        Expect.Between("offset + top", offset + top, 1, ServiceLimits.Hits);
        ImpressionId firstPage = earlier.FirstPage ?? earlierId;
        var lineup = new Lineup(served, pool, request.Context);
        Place[] best = Best(lineup, pool, offset + top);
        Place[] order = await database.WithTimeoutAsync(
            () => impressions.ChangeAsync(firstPage, (session, row) => LengthenAsync(session, row, best, offset + top)));
        return PageOf(lineup, pool, order.Skip(offset).Take(top)) with { FirstPage = firstPage, Offset = offset };
    }

    /// <summary>A page of the model's own order, for when the earlier pages cannot be read.</summary>
    public static ShownPage Guess(Lineup lineup, Pool pool, int offset, int top) =>
        PageOf(lineup, pool, Best(lineup, pool, offset + top).Skip(offset)) with { Offset = offset };

    private static Place[] Best(Lineup lineup, Pool pool, int count)
    {
        int[] items = new int[Math.Min(count, pool.Count)];
        double[] scores = new double[items.Length];
        lineup.InCharge.Order(pool, items, scores);
        return [.. items.Zip(scores, (item, score) => new Place(pool.IdOf(item), score))];
    }

    private static async Task<Place[]> LengthenAsync(Session session, ImpressionRow row, Place[] best, int length)
    {
        ShownPage first = PageRecord.Read(row.Record);
        List<Place> order = OrderOf(first, row);
        Place[] more = [.. best.ExceptBy(order.Select(place => place.Id), place => place.Id).Take(length - order.Count)];
        if (more.Length > 0)
        {
            double ceiling = order.Count > 0 ? order[^1].Score : 1;
            order.AddRange(more.Select(place => place with { Score = Math.Min(place.Score, ceiling) }));
            await session.SetPagesAsync(row.Id, StoredJson.Write(order[first.Scores.Length..]));
        }

        return [.. order];
    }

    private static List<Place> OrderOf(ShownPage first, ImpressionRow row) =>
    [
        .. first.Impression.Ids.Zip(first.Scores, (id, score) => new Place(id, score)),
        .. row.Pages is null ? [] : StoredJson.Read<Place[]>(row.Pages),
    ];

    /// <summary>An item that the rankings no longer have is left out, since the caller could not show it.</summary>
    private static ShownPage PageOf(Lineup lineup, Pool pool, IEnumerable<Place> places)
    {
        (int Item, double Score)[] hits =
            [.. places.Select(place => (pool.Find(place.Id), place.Score)).Where(hit => hit.Item1 >= 0)];
        return lineup.Page([.. hits.Select(hit => hit.Item)], [.. hits.Select(hit => hit.Score)]);
    }

    /// <summary>The place after a page's last hit. A later page may have left items out, so its length does not tell.</summary>
    private async Task<int> EndOfAsync(ShownPage page)
    {
        int end = page.Offset + page.Scores.Length;
        if (page is not { FirstPage: { } firstPage, Impression.Ids: [.., string last] })
        {
            return end;
        }

        ImpressionRow row = await impressions.FindAsync(firstPage);
        return Math.Max(end, OrderOf(PageRecord.Read(row.Record), row).FindIndex(place => place.Id == last) + 1);
    }

    private sealed record Place(string Id, double Score);
}
