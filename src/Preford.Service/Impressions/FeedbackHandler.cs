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
        bool isNew = after.HasMoreThan(before);
        if (isNew && row.IsClosed)
        {
            throw RefusalException.Conflict(
                "The impression is closed, and this feedback is new, so it was not kept. "
                + "Send done only with the last of it, or give the service a longer --settle.");
        }

        if (after.Pairs.Length > ServiceLimits.Feedback)
        {
            throw new InvalidInputException(
                Invariant($"An impression takes up to {ServiceLimits.Feedback:N0} pairs. Send fewer."));
        }

        // A repeated post must not delay the closing.
        if (!row.IsClosed && (isNew || request.Done == true))
        {
            long dueAt = request.Done == true ? ImpressionRow.DueNow : options.Clock.Now() + Microseconds.Of(options.Settle);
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
