using Preford.Learning;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Routes;

public sealed class RetiredRankerTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    [Fact]
    public async Task A_full_model_still_ranks_a_new_name_and_learns_of_it_once_the_unused_ones_have_gone()
    {
        PlainRanking[] withNew = [.. Opposed, Listing("new", Items(5))];
        await ClickAsync(await RankAsync([.. Opposed, .. Seeded.Many(62, number => Listing($"typo{number}", Items(5)))]), "d00");
        long full = (await Service.LearnAsync(Name)).Json("version").GetInt64();
        string crowded = await DownloadAsync();

        Reply whileFull = (await RankAsync(withNew)).Succeeded();
        await TeachAsync("up", times: 51);
        await ClickAsync(await RankAsync(withNew), "d00");
        Reply status = await Service.LearnAsync(Name);

        Assert.Contains(Texts(whileFull, "warnings"), text => text.Contains("64 rankers already", StringComparison.Ordinal));
        Assert.Equal(["down", "new", "up"], status.Json("shares").EnumerateObject().Select(share => share.Name));
        Assert.Equal(crowded, await DownloadAsync($"?version={full}"));
        Assert.Equal(await DownloadAsync(), await DownloadAsync($"?version={status.Json("version").GetInt64()}"));
    }

    [Fact]
    public async Task An_uploaded_model_explores_less_than_a_new_one()
    {
        PlainRanking[] rankings = [Listing("good", Items(20)), Listing("noise", Items(20))];
        int whenNew = await MovedPlacesAsync();

        await UploadAsync(Learner.Additive(SyntheticQueries.Make(10, seed: 1), TestContext.Current.CancellationToken));

        Assert.InRange(await MovedPlacesAsync(), 0, whenNew / 4);
        Assert.InRange(whenNew, 40, 1000);

        async Task<int> MovedPlacesAsync()
        {
            int moved = 0;
            for (int time = 0; time < 100; time++)
            {
                moved += (await RankAsync(rankings)).Ids.Zip(Items(10)).Count(place => place.First != place.Second);
            }

            return moved;
        }
    }
}
