using System.Collections.Concurrent;
using System.Net;

namespace Preford.Tests.Service.Harness;

/// <summary>Clients that rank and send feedback in all the ways that real ones do, and keep what was acknowledged.</summary>
internal sealed class Crowd(Fleet fleet, string model, bool hasSignals)
{
    private static readonly string?[] Contexts = [null, null, "sku", "question"];

    private readonly ConcurrentDictionary<string, Receipt> _receipts = [];
    private int _posts, _refused;

    public IEnumerable<Receipt> Receipts => _receipts.Values;

    /// <summary>Posts of feedback that were acknowledged.</summary>
    public int Posts => _posts;

    /// <summary>Posts on an impression that was lost in a crash before it was written, or that had settled.</summary>
    public int Refused => _refused;

    /// <summary>One client. It finishes the impression in hand before it stops.</summary>
    public async Task RunAsync(Random random, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            string? context = Contexts[random.Next(Contexts.Length)];
            object request = hasSignals
                ? RandomRequest.WithSignals(random, model, queries: 50, users: 200, context: context)
                : RandomRequest.Of(random, model, context: context);
            (Answer answer, int slot) = await fleet.PostAsync(random.Next(fleet.Count), "/v1/rank", request);
            var page = Page.Of(answer);
            (int posts, bool isLeftToSettle) = (random.Next(4), random.Next(4) == 0);
            for (int post = 1; post <= posts; post++)
            {
                bool done = post == posts && !isLeftToSettle;
                Receipt feedback = FeedbackOn(page, random, mayBeEmpty: done);
                for (int times = random.Next(5) == 0 ? 2 : 1; times > 0; times--)
                {
                    await SendAsync(slot + 1, feedback, done);
                }
            }
        }
    }

    private static Receipt FeedbackOn(Page page, Random random, bool mayBeEmpty)
    {
        string[] ids = [.. page.Ids];
        random.Shuffle(ids);
        return random.Next(5) == 0
            ? new(page, [], [(ids[0], ids[1])])
            : new(page, ids[..random.Next(mayBeEmpty ? 0 : 1, 3)], []);
    }

    private async Task SendAsync(int slot, Receipt feedback, bool done)
    {
        string impression = feedback.Page.Impression;
        var pairs = feedback.Pairs.Select(pair => new { pair.Winner, pair.Loser });
        (Answer answer, _) = await fleet.PostAsync(slot, "/v1/feedback", new { impression, feedback.Clicked, pairs, done });
        if (answer.Status is HttpStatusCode.NotFound or HttpStatusCode.Conflict)
        {
            Interlocked.Increment(ref _refused);
            return;
        }

        answer.Ok();
        Interlocked.Increment(ref _posts);
        _receipts.AddOrUpdate(impression, feedback, (_, earlier) =>
            new(feedback.Page, [.. earlier.Clicked.Union(feedback.Clicked)], [.. earlier.Pairs.Union(feedback.Pairs)]));
    }
}
