using Preford.Learning.Online;
using Preford.Rankings;

namespace Preford.Tests.Docs;

/// <summary>The C# of docs/signals.md.</summary>
public sealed class SignalSnippets
{
    [Fact]
    public void A_bought_item_rises_from_last_to_just_below_the_pinned_one()
    {
        Product[] products =
        [
            new("kettle-1", 36.99, DateTimeOffset.UnixEpoch, ["steel"]),
            new("kettle-3", 12.99, DateTimeOffset.UnixEpoch, ["steel"]),
            new("kettle-2", 56.99, DateTimeOffset.UnixEpoch.AddYears(1), ["glass", "gift"]),
        ];
        string[] idsOnScreen = ["advert", "kettle-3", "kettle-1", "kettle-2"];

        // <snippet>
        var learner = OnlineLearner.Additive(new() { Remember = true });
        Signal<Product>[] signals =
        [
            Signal.Number<Product>("price", p => p.Price),
            Signal.Date<Product>("added", p => p.Added),
            Signal.Categories<Product>("tags", p => p.Tags),
        ];

        var query = new Query<Product>(Ranking.Ordered("search", products, p => p.Id))
        {
            Signals = signals,
            Text = "kettle",
            User = "u19",
            Pin = ["kettle-3"],
        };
        var impression = learner.Rank(query, top: 10);

        var seen = impression.AsShown(idsOnScreen);   // only if the page changed the order
        learner.LearnValues(seen, [("kettle-2", 1)]);   // a click
        learner.LearnValues(seen, [("kettle-2", 10)], isLate: true);   // its purchase, an hour later
        // </snippet>

        Assert.Equal(["kettle-3", "kettle-1", "kettle-2"], impression.Ids);
        Assert.Equal(1, learner.ImpressionsLearned);
        for (int page = 0; page < 30; page++)
        {
            learner.Learn(learner.Rank(query, top: 10), ["kettle-2"]);
        }

        Assert.Equal(["kettle-3", "kettle-2", "kettle-1"], learner.Rank(query, top: 10, explore: false).Ids);
    }

    private sealed record Product(string Id, double Price, DateTimeOffset Added, string[] Tags);
}
