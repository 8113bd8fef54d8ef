using Preford.Experiments;
using Preford.Learning.Online;
using Preford.Rankings;
using Preford.Service.Impressions;
using Preford.Serving;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Impressions;

public sealed class PageRecordTests
{
    [Fact]
    public void A_page_reads_back_the_same() => Seeded.Check(random =>
    {
        Ranking<string>[] rankings = Seeded.Many(random.Next(1, 5), ranker => Ranking.Scored(
            $"r{ranker}é",
            Seeded.Many(random.Next(200), _ => $"😀{random.Next(300)}"),
            id => id,
            _ => random.NextDouble(),
            ranker == 1));
        Impression impression = OnlineLearner.Additive().Rank<string>(rankings, random.Next(150), random.Pick(null, "sku"));
        int count = impression.Ids.Count;
        Source source = random.Pick(Enum.GetValues<Source>());
        double[][] parts = Seeded.Many(impression.Columns.Length, _ => Seeded.Many(count, _ => (double)random.NextSingle()));
        var page = new ShownPage(impression, Seeded.Many(count, _ => random.NextDouble()), parts, random.NextInt64(), source)
        {
            Teams = source == Source.Interleaving ? Seeded.Many(count, _ => random.Pick(Enum.GetValues<Team>())) : null,
            Own = random.Next(2) == 0 ? null : Seeded.Many(count, _ => new OwnPlace(random.Next(5000), random.NextDouble())),
            FirstPage = random.Next(2) == 0 ? null : new(random.NextInt64(), random.NextInt64(), random.NextInt64()),
            Offset = random.Next(5000),
        };

        ShownPage read = PageRecord.Read(PageRecord.Write(page));

        Assert.Equal(
            (page.Version, page.Source, page.FirstPage, page.Offset), (read.Version, read.Source, read.FirstPage, read.Offset));
        Assert.Equal(page.Scores, read.Scores);
        Assert.Equal(page.Parts, read.Parts);
        Assert.Equal(page.Own, read.Own);
        Assert.Equal(page.Teams, read.Teams);
        Assert.Equal(impression.Ids, read.Impression.Ids);
        Assert.Equal(impression.Context, read.Impression.Context);
        Assert.Equal(impression.Columns, read.Impression.Columns, (a, b) =>
            (a.Ranker, a.Profile, a.Shape) == (b.Ranker, b.Profile, b.Shape)
            && a.Ranks.SequenceEqual(b.Ranks) && a.MinMax.SequenceEqual(b.MinMax));
    });

    [Fact]
    public void Format_2_keeps_its_bytes()
    {
        byte[] record = Convert.FromHexString(
            "02" + "07000000" + "0001" // the format; version 7 of the learner, no context, no first page; offset 0, one hit
            + "0161" + "000000000000D03F" + "00" // "a", shown with 0.25, of no team
            + "01" + "0172" + "0300" + "000000000000F03F" + "000000000000F03F" // one column, "r", with its profile and shape
            + "0000003F" + "02" + "000000000000E03F" // its part 0.5, its rank 2, and its scaled score
            + "03" + "000000000000E03F"); // the own rank 3, and the own score 0.5

        ShownPage page = PageRecord.Read(record);

        Assert.Equal((7, "a", 0.25, 0.5), (page.Version, page.Impression.Ids.Single(), page.Scores[0], page.Parts[0][0]));
        Assert.Equal([new(Rank: 3, Score: 0.5)], page.Own!);
        Assert.Equal(record, PageRecord.Write(page));
    }

    [Fact]
    public void A_newer_format_is_refused() =>
        Assert.Contains("newer Preford", Assert.Throws<InvalidDataException>(() => PageRecord.Read([4])).Message);
}
