using Preford.Learning.Online;
using Preford.Service.Contracts;
using Preford.Service.Storage;
using Preford.Service.Telemetry;

namespace Preford.Service.Impressions;

/// <summary>Adds a post of feedback to its impression, and answers once that is durable.</summary>
internal sealed class FeedbackHandler(ImpressionFinder impressions, ServiceOptions options, ServiceMetrics metrics)
{
    public async Task<FeedbackResponse> TakeAsync(FeedbackRequest request)
    {
        request.Check();
        FeedbackResponse response = await impressions.ChangeAsync(
            ImpressionFinder.Parse(request.Impression!), (session, row) => MergeAsync(session, row, request));
        metrics.Acknowledged.Add(1);
        return response;
    }

    private async Task<FeedbackResponse> MergeAsync(Session session, ImpressionRow row, FeedbackRequest request)
    {
        Impression shown = PageRecord.Read(row.Record).Impression;
        HashSet<string> ignored = [];
        ImpressionFeedback before = ImpressionFeedback.Of(row), after = before.With(
            (request.Clicked ?? []).Select(PlaceOf).Where(place => place >= 0),
            (request.Pairs ?? []).Select(pair => new PlacePair(PlaceOf(pair.Winner), PlaceOf(pair.Loser)))
                .Where(pair => pair is { Winner: >= 0, Loser: >= 0 }));
        after = request.Shown is null ? after : after with { Shown = Array.ConvertAll(request.Shown, PlaceOf) };
        bool isNew = after.HasMoreThan(before);
        if (isNew && row.IsClosed)
        {
            throw RefusalException.Conflict(
                "The impression is closed, and this feedback is new, so it was not kept. "
                + "Send done only with the last of it, or give the service a longer --settle. Only events may come later.");
        }

        PlaceEvent[] events = after.NewAmong(
            (request.Events ?? []).Select(one => new PlaceEvent(PlaceOf(one.Id), one.Type!, one.Value ?? 1))
                .Where(one => one.Place >= 0));
        if (events is [_, ..])
        {
            (PlaceEvent[] earlier, bool isLearned) = (before.Events ?? [], row is { IsClosed: true, DueAt: null });
            after = after with { Events = [.. earlier, .. events], LateFrom = isLearned ? earlier.Length : before.LateFrom };
        }

        if (Math.Max(after.Pairs.Length, after.Events?.Length ?? 0) > ServiceLimits.Feedback)
        {
            throw new InvalidInputException(
                Invariant($"An impression takes up to {ServiceLimits.Feedback:N0} pairs, and as many events. Send fewer."));
        }

        ignored.UnionWith(after.Shown is { } seen ? after.Liked.Except(seen).Select(place => shown.Ids[place]) : []);

        // A repeated post must not delay the closing.
        if (events is [_, ..] || (!row.IsClosed && (isNew || request.Done == true)))
        {
            long dueAt = row.IsClosed || request.Done == true
                ? ImpressionRow.DueNow
                : options.Clock.Now() + Microseconds.Of(options.Settle);
            await session.SetFeedbackAsync(row.Id, StoredJson.Write(after), dueAt);
        }

        return new(request.Impression!, row.IsClosed || request.Done == true, [.. ignored]);

        int PlaceOf(ItemId id)
        {
            int place = shown.PlaceOf(id);
            if (place < 0)
            {
                ignored.Add(id);
            }

            return place;
        }
    }
}
