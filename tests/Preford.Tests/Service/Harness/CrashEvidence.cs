using Preford.Features;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Service.Impressions;
using Preford.Service.Learning;

namespace Preford.Tests.Service.Harness;

/// <summary>What the clients were told in a <see cref="CrashTrial"/>, and what the service has to show for it.</summary>
/// <param name="Receipts">One for each impression with acknowledged feedback.</param>
/// <param name="Log">The model's whole log, in order.</param>
/// <param name="Served">What each replica says of the model at the end.</param>
internal sealed record CrashEvidence(Receipt[] Receipts, LogEntry.Closed[] Log, (long Learned, string File)[] Served)
{
    /// <inheritdoc cref="Crowd.Posts"/>
    public int Posts { get; init; }

    /// <inheritdoc cref="Crowd.Refused"/>
    public int Refused { get; init; }

    /// <inheritdoc cref="Fleet.Interrupted"/>
    public int Interrupted { get; init; }

    public IEnumerable<(CrashFault Kind, string Detail)> Faults()
    {
        ILookup<string, Receipt> logged = Log.ToLookup(entry => entry.Impression, ReceiptOf);
        foreach (Receipt receipt in Receipts)
        {
            string impression = receipt.Page.Impression;
            switch (logged[impression].ToArray())
            {
                case []:
                    yield return (CrashFault.Lost, impression);
                    break;
                case [_, _, ..]:
                    yield return (CrashFault.LearnedTwice, impression);
                    break;
                case [var entry] when $"{entry}" != $"{receipt}":
                    yield return (CrashFault.Altered, $"{impression} was acknowledged as {receipt}, and logged as {entry}");
                    break;
            }
        }

        // A client retries until it has an answer, so whatever was committed has been acknowledged.
        foreach (string impression in logged.Select(entries => entries.Key).Except(Receipts.Select(one => one.Page.Impression)))
        {
            yield return (CrashFault.Unacknowledged, impression);
        }

        (int teaching, string replayed) = (Receipts.Count(receipt => receipt.Teaches), PlainReplay());
        foreach ((long learned, string file) in Served)
        {
            if (learned != teaching)
            {
                yield return (CrashFault.Miscounted, $"impressionsLearned is {learned}, and not {teaching}");
            }

            if (file != replayed)
            {
                yield return (CrashFault.UnlikeReplay, $"the model is {file}, and the replay gives {replayed}");
            }
        }
    }

    private static Receipt ReceiptOf(LogEntry.Closed entry)
    {
        string[] ids = [.. PageRecord.Read(entry.Record).Impression.Ids];
        return new(
            new(entry.Impression, ids),
            [.. entry.Feedback.Clicked.Select(place => ids[place])],
            [.. entry.Feedback.Pairs.Select(pair => (ids[pair.Winner], ids[pair.Loser]))]);
    }

    /// <summary>One learner takes the whole log, with none of the service's batches, snapshots or folds.</summary>
    private string PlainReplay()
    {
        // The memory's key is random, so it is taken from the service.
        FeedbackMemory? served = Model.FromJson(Served[0].File).Derived.Memory;
        var learner = OnlineLearner.Additive(
            new() { Memory = served is null ? null : new(Convert.FromHexString(served.Key), served.Size) });
        foreach (LogEntry.Closed entry in Log)
        {
            Impression impression = PageRecord.Read(entry.Record).Impression;
            learner.Apply(impression, new(
                [.. impression.Ids.Select((_, place) => entry.Feedback.Clicked.Contains(place) ? 1 : 0)],
                [.. entry.Feedback.Pairs.Select(pair => new Preford.Feedback.Pair(pair.Winner, pair.Loser))]));
        }

        return learner.Model.ToJson();
    }
}
