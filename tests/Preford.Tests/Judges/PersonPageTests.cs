using System.Net;
using Microsoft.Playwright;
using Preford.Judges;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Service.Pages;
using Preford.Tests.Support;

namespace Preford.Tests.Judges;

public sealed class PersonPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)> & <b>bold</b>";

    private static readonly Run Hits = Run.Ordered("r", new Dictionary<string, string[]> { ["q"] = ["a", "b", "c", "d"] });

    private readonly TempFolder _folder = new();
    private readonly CancellationTokenSource _stop = new();

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_person_grades_by_keys_and_can_undo_across_rounds_and_after_the_last_answer()
    {
        (Uri address, Task<GradingResult> work) = await StartAsync(Grading);
        await using Tab tab = await chromium.OpenAsync(address, "");
        await tab.Expect("#query").ToHaveTextAsync($"kettle {Markup}");
        await tab.Expect("#criterion").ToHaveTextAsync("Cheap ones count more.");
        await tab.Expect("article .text").ToContainTextAsync(Markup);
        await tab.Expect("button[data-key=U]").ToBeDisabledAsync();
        await tab.AssertUsableAsync();

        (string Key, string Count)[] steps =
        [
            ("0", "2 of 4"), ("1", "3 of 4"), ("u", "2 of 4"), ("Backspace", "1 of 4"), ("3", "2 of 4"), ("2", "3 of 4"),
            ("s", "4 of 4"), ("0", "All answered"), ("u", "4 of 4"), ("1", "All answered"),
        ];
        foreach ((string key, string count) in steps)
        {
            await tab.PressAsync(key);
            await tab.Expect("#count").ToHaveTextAsync(count);
        }

        await tab.PressAsync("f");
        await tab.Expect("#query").ToHaveTextAsync("Finished");
        GradingResult result = await work;
        Assert.Equal(new Dictionary<string, double> { ["a"] = 3, ["b"] = 2, ["d"] = 1 }, result.Judgments.Grades["q"]);
        Assert.Equal((4, 0, 1), (result.Spent.Asked, result.Spent.Reused, result.Spent.Missing));
        Assert.Equal(["person:auditor"], result.Judgments.Judges);

        // The journal has the answers as they were after the undoing, so nobody is asked again.
        using var nobody = new PersonJudge("auditor", "Cheap ones count more.", 0, _ => Assert.Fail("The page was opened."));
        using var journal = new JournalledJudge(nobody, _folder.PathOf("journal"));
        Assert.Equal(result.Judgments.Grades["q"], (await Grading(journal)).Judgments.Grades["q"]);
    }

    [Fact]
    public async Task A_person_compares_on_a_phone_and_stops_early()
    {
        (Uri address, Task<SortResult> work) =
            await StartAsync(judge => Hits.SortAsync(judge, Texts(new SortOptions()), _stop.Token));
        await using Tab tab = await chromium.OpenAsync(address, "", Tab.Phone, ColorScheme.Dark);
        await tab.Expect("article").ToHaveCountAsync(2);
        await tab.AssertUsableAsync();
        await tab.Expect("button[data-key='2']").ToBeInViewportAsync();
        string second = await tab["article h2"].Last.InnerTextAsync();

        await tab["button[data-key='2']"].ClickAsync();
        await tab.Expect("#count").ToHaveTextAsync("2 of 6 at most");
        await tab["text=Stop and save"].ClickAsync();

        await tab.Expect("#query").ToHaveTextAsync("Finished");
        SortResult result = await work;
        (_, string right, Winner winner) = Assert.Single(result.Queries[0].Answers);
        Assert.Equal((second, Winner.Right, 1, 0), ($"Title {right}", winner, result.Spent.Asked, result.Spent.Missing));
    }

    [Fact]
    public async Task Only_the_whole_address_answers_and_only_for_the_screen_that_is_shown()
    {
        (Uri address, Task<GradingResult> work) = await StartAsync(Grading);
        using var http = new HttpClient { BaseAddress = address };

        Assert.Equal("127.0.0.1", address.Host);
        Assert.Equal(HttpStatusCode.NotFound, (await PostAsync("/screen?screen=1&reply=0")).StatusCode);
        foreach (string query in new[] { "screen=1&reply=9", "screen=1&reply=undo", "screen=1&reply=2", "screen=1&reply=0" })
        {
            (await PostAsync($"screen?{query}")).EnsureSuccessStatusCode();
        }

        await PostAsync("screen?screen=2&reply=finish");
        Assert.Equal(new Dictionary<string, double> { ["a"] = 2 }, (await work).Judgments.Grades["q"]);

        Task<HttpResponseMessage> PostAsync(string path) => http.PostAsync(new Uri(path, UriKind.Relative), null, _stop.Token);
    }

    private static T Texts<T>(T options)
        where T : AskingOptions => options with
        {
            QueryText = _ => $"kettle {Markup}",
            Document = id => new(
                id, $"{Markup} {new string('w', 200)} {string.Concat(Enumerable.Repeat("word ", 400))}", $"Title {id}"),
        };

    private Task<GradingResult> Grading(IJudge judge) => Hits.JudgeAsync(judge, Texts(new GradingOptions()), _stop.Token);

    private async Task<(Uri Address, Task<T> Work)> StartAsync<T>(Func<IJudge, Task<T>> ask)
    {
        var address = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        Task<T> work = Task.Run(async () =>
        {
            using var person =
                new PersonJudge("auditor", "Cheap ones count more.", 0, address.SetResult) { Grace = TimeSpan.FromHours(1) };
            using var journal = new JournalledJudge(person, _folder.PathOf("journal"));
            return await journal.RunAsync(() => ask(journal), _stop.Token);
        });
        await await Task.WhenAny(address.Task, work);
        return (await address.Task, work);
    }
}
