using Preford.Formats;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public sealed class FeedbackSetTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Judgments_cannot_be_changed_through_a_cast()
    {
        Judgments made = Judgments.From(new Dictionary<string, Dictionary<string, double>> { ["q"] = new() { ["a"] = 1 } });

        Assert.All([made, JudgmentFiles.Read(Repository.SampleQrels, null, Token)], judgments =>
        {
            var queries = (IDictionary<string, IReadOnlyDictionary<string, double>>)judgments.Grades;
            Assert.Throws<NotSupportedException>(queries.Clear);
            Assert.Throws<NotSupportedException>(((IDictionary<string, double>)judgments.Grades.Values.First()).Clear);
        });
    }

    [Fact]
    public void An_impression_cannot_be_changed_through_a_cast()
    {
        using var folder = new TempFolder();
        ClickLog read = ClickFiles.Read(folder.Write("log.csv", "query,item,position,clicked\nq,a,1,1\n"), null, Token);

        Assert.All([new LoggedImpression("q", ["a"], ["a"]), read.Impressions[0]], shown =>
        {
            Assert.Throws<NotSupportedException>(() => ((IList<string?>)shown.Items)[0] = "b");
            Assert.Throws<NotSupportedException>(() => ((IList<bool>)shown.Clicked)[0] = false);
        });
    }
}
