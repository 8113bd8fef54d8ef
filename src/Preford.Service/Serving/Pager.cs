using Preford.Rankings;
using Preford.Service.Contracts;
using Preford.Service.Impressions;
using Preford.Service.Storage;
using Preford.Serving;

namespace Preford.Service.Serving;

/// <summary>Continues an earlier impression, with no repeats and no gaps, whatever the model has learned meanwhile.</summary>
/// <remarks>
/// Most queries never get a second page, so only the first is stored. When more is asked for, the best items not yet in the
/// order are appended, and stored with the first page. Each page is an impression of its own, and takes its own feedback.
/// </remarks>
internal sealed class Pager(Database database, ImpressionFinder impressions)
{
    /// <summary>The page that follows the request's impression, or that starts at its offset.</summary>
    /// <returns>Without the database, a page of the model's own order, which has no <see cref="ShownPage.FirstPage"/>.</returns>
    /// <exception cref="DatabaseUnavailableException">The database is needed, since the request has no offset.</exception>
    public async Task<ShownPage> NextAsync(ServedModel served, PageBuilder<GivenHit> builder, RankRequest request, int top)
    {
        ImpressionId earlier = ImpressionFinder.Parse(request.Impression!);
        Start? start = await TryAsync(request, () => FindStartAsync(served, earlier, request.Offset));
        int offset = start?.Offset ?? request.Offset!.Value, length = offset + top;
        Expect.Between("offset + top", length, 1, ServiceLimits.Hits);

        Pool pool = builder.Pool;
        using ScoredPool scored = builder.Score(length);
        Place[] best = [.. scored.Items.ToArray().Select((item, place) => new Place(pool.IdOf(item), scored.Scores[place]))];
        Place[]? order = start is null ? null : await TryAsync(
            request, () => impressions.ChangeAsync(start.FirstPage, (session, row) => ExtendAsync(session, row, best, length)));

        // An item that the rankings no longer have is left out, since the caller could not show it.
        Place[] places = [.. (order ?? best).Skip(offset).Take(top).Where(place => pool.Find(place.Id) >= 0)];
        Page<GivenHit> page = builder.PageOf(
            scored, Array.ConvertAll(places, place => pool.Find(place.Id)), Array.ConvertAll(places, place => place.Score));
        return served.Shown(page, offset) with { FirstPage = order is null ? null : start!.FirstPage };
    }

    private static async Task<Place[]> ExtendAsync(Session session, ImpressionRow row, Place[] best, int length)
    {
        ShownPage first = PageRecord.Read(row.Record);
        List<Place> order = OrderOf(first, row);
        Place[] more = [.. best.ExceptBy(order.Select(place => place.Id), place => place.Id).Take(length - order.Count)];
        if (more.Length > 0)
        {
            double ceiling = order.Count > 0 ? order[^1].Score : 1;
            order.AddRange(more.Select(place => place with { Score = Math.Min(place.Score, ceiling) }));
            await session.SetPagesAsync(row.Id, StoredJson.Write(order[first.Scores.Length..].ToArray()));
        }

        return [.. order];
    }

    private static List<Place> OrderOf(ShownPage first, ImpressionRow row) =>
    [
        .. first.Impression.Ids.Zip(first.Scores, (id, score) => new Place(id, score)),
        .. row.Pages is null ? [] : StoredJson.Read<Place[]>(row.Pages),
    ];

    /// <summary>Gives null if the database is unavailable or slow, and the request's offset lets it do without.</summary>
    private async Task<T?> TryAsync<T>(RankRequest request, Func<Task<T>> work)
        where T : class
    {
        try
        {
            return await database.WithTimeoutAsync(work);
        }
        catch (DatabaseUnavailableException) when (request.Offset is not null)
        {
            return null;
        }
    }

    private async Task<Start> FindStartAsync(ServedModel served, ImpressionId earlierId, int? offset)
    {
        ShownPage earlier = PageRecord.Read((await impressions.FindAsync(earlierId)).Record);
        return earlierId.Model == served.Row.Id
            ? new(earlier.FirstPage ?? earlierId, offset ?? await EndOfAsync(earlier))
            : throw new InvalidInputException(
                $"The impression is not of the model {served.Row.Name}. Name the model that made it.");
    }

    /// <summary>The place after a page's last hit. A later page may have left items out, so its length is not enough.</summary>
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

    private sealed record Start(ImpressionId FirstPage, int Offset);

    internal sealed record Place(string Id, double Score);
}
