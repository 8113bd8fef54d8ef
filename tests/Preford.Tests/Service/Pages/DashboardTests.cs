using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using Microsoft.Playwright;
using Preford.Service.Impressions;
using Preford.Tests.Support;
using Xunit.Sdk;

namespace Preford.Tests.Service.Pages;

public abstract class DashboardTests(Chromium chromium, Backing backing) : IClassFixture<Chromium>
{
    private const string Markup = "<img src=x onerror=alert(1)><b>&amp;</b>";

    [Theory]
    [InlineData(false, Tab.Desktop)]
    [InlineData(true, Tab.Phone)]
    public async Task The_commands_of_an_empty_dashboard_run_as_pasted_and_stay_until_a_click_is_learned(bool hasKeys, int width)
    {
        await using Site site = await Site.StartAsync(backing, hasKeys);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/", width);
        await (hasKeys ? tab.GiveKeyAsync(Site.AdminKey) : Task.CompletedTask);
        await tab.Expect("#no-model").ToBeVisibleAsync();
        await tab.AssertUsableAsync();

        await PasteAsync(tab, "#rank-command");
        await tab.Expect("#name").ToHaveTextAsync("example");
        await tab.Expect("#welcome .command:visible").ToHaveCountAsync(2);
        await tab.AssertUsableAsync();

        await PasteAsync(tab, "#click-command");
        await tab.Expect("#figures .figure").ToHaveTextAsync(["1", "100.0%", "1", "dense"]);
        await tab.Expect("#welcome").ToBeHiddenAsync();

        await PasteAsync(tab, "#interleaving .command");
        await tab.Expect(".verdict").ToHaveTextAsync("No verdict yet against RRF");
    }

    [Fact]
    public async Task An_id_in_a_command_stays_text_in_the_shell()
    {
        const string Id = "it's $HOME `date` \"é\" \\n !!";
        await using Site site = await Site.StartAsync(backing);
        await site.RankAsync(new() { ["bm25"] = [Id] });
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        await PasteAsync(tab, "#click-command");

        await tab.Expect("#impression .clicked .id").ToHaveTextAsync(Id);
    }

    [Fact]
    public async Task It_shows_the_shares_the_click_rate_and_the_reason_for_each_hit()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.RankAsync(Site.Opposed);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 3);
        double share = (await site.StatusAsync()).GetProperty("shares").GetProperty("dense").GetDouble();
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        await tab.Expect("#figures .figure").ToHaveTextAsync(["4", "75.0%", "3", "dense"]);
        await tab.Expect("#shares .name").ToHaveTextAsync(["dense", "bm25"]);
        await tab.Expect("#shares li:first-child .value").ToHaveTextAsync(FormattableString.Invariant($"{100 * share:F1}%"));
        await tab.Expect("#share-chart .band").ToHaveCountAsync(2);
        await tab.Expect("#traffic-chart").ToBeVisibleAsync();
        await tab.Expect("#recent li").ToHaveCountAsync(4);
        await tab.Expect("#impression .clicked .id").ToHaveTextAsync("c");
        await tab.Expect("#impression .clicked .finders").ToHaveTextAsync("Found by dense #1 bm25 #3");

        await tab["#with-feedback"].CheckAsync();
        await tab.Expect("#recent li").ToHaveCountAsync(3);
    }

    [Theory]
    [InlineData(Tab.Desktop)]
    [InlineData(Tab.Phone)]
    public async Task The_reason_for_a_hit_gives_its_signals_as_text_and_the_rule_that_moved_it(int width)
    {
        await using Site site = await Site.StartAsync(backing);
        var signals = new { a = new { price = 90, brand = "plain" }, b = new { price = 5, brand = Markup } };
        for (int time = 0; time < 30; time++)
        {
            await site.ClickAsync((await site.Service.PostAsync("/v1/rank", new { model = "shop", signals })).Impression, "b");
        }

        await site.StatusAsync();
        string[] pin = ["a"];
        (await site.Service.PostAsync("/v1/rank", new { model = "shop", signals, pin })).Succeeded();
        await using Tab tab = await chromium.OpenAsync(site.Address, "/", width);
        await tab.Expect("#recent li").ToHaveCountAsync(20);
        await tab["#impression .reason summary >> nth=1"].ClickAsync();

        await tab.Expect("#impression .id").ToHaveTextAsync(["a", "b"]);
        await tab.Expect("#impression .reason[open] tr:has-text('price') td >> nth=1").ToHaveTextAsync("5");
        await tab.Expect("#impression .reason[open] tr:has-text('brand') td >> nth=1").ToHaveTextAsync(Markup);
        await tab.Expect("#impression .reason[open] .origin").ToContainTextAsync("Pinning or burying other hits");
        await tab.AssertLegendsNameEveryPartAsync();
        await tab.AssertUsableAsync();
    }

    [Fact]
    public async Task An_impression_is_found_by_id_in_any_model_and_an_unknown_id_is_explained()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.RankAsync(Site.Opposed, model: "blog");
        string impression = await site.RankAsync(Site.Opposed);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/?model=blog");
        await tab.Expect("#name").ToHaveTextAsync("blog");

        await tab["#lookup-id"].FillAsync("no/such?id");
        await tab.PressAsync("Enter");
        await tab.Expect("#impression").ToContainTextAsync("There is no impression");

        await tab["#lookup-id"].FillAsync($" {impression} ");
        await tab.PressAsync("Enter");
        await tab.Expect("#impression h3").ToHaveTextAsync(impression);
        await tab.Expect("#name").ToHaveTextAsync("shop");
    }

    [Fact]
    public async Task Markup_in_ids_rankers_and_contexts_stays_text()
    {
        await using Site site = await Site.StartAsync(backing);
        Dictionary<string, string[]> rankings = new() { [Markup] = [Markup, "b"], ["__proto__"] = ["b", Markup] };
        await site.TeachAsync(rankings, clicked: Markup, times: 1, context: "<i>kind</i>");
        await site.InterleaveAsync(new { incumbent = "ranker", ranker = Markup, share = 1 });
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        await tab.Expect("#shares .name").ToHaveTextAsync([Markup, "__proto__"]);
        await tab.Expect("#impression .clicked .id").ToHaveTextAsync(Markup);
        await tab.Expect("#impression").ToContainTextAsync("context <i>kind</i>");
        await tab.Expect(".verdict").ToHaveTextAsync($"No verdict yet against the ranker {Markup}");
        await tab.Expect("main img").ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_keyboard_reaches_the_chart_and_the_reasons_and_a_refresh_leaves_the_focus_alone()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 2);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");
        await tab.Expect("#share-note").ToContainTextAsync("from 2 impressions");

        await tab.TabToAsync("#share-chart");
        await tab.PressAsync("ArrowLeft");
        await tab.Expect("#share-note").ToContainTextAsync("from 1 impression");

        await tab.TabToAsync("#recent li:nth-child(2) a");
        await tab.PressAsync("Enter");
        await tab.Expect("#recent li:nth-child(2) a").ToHaveAttributeAsync("aria-current", "true");
        await tab.TabToAsync("#impression summary");
        await tab.PressAsync("Enter");
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 1);

        await tab.Expect("#share-note").ToContainTextAsync("from 3 impressions");
        await tab.Expect("#impression li:first-child summary").ToBeFocusedAsync();
        await tab.Expect("#impression li:first-child table").ToBeVisibleAsync();
    }

    [Theory]
    [InlineData(Tab.Phone, ColorScheme.Light)]
    [InlineData(Tab.Desktop, ColorScheme.Dark)]
    public async Task Many_rankers_and_long_names_fit_the_width_and_stay_accessible(int width, ColorScheme colours)
    {
        await using Site site = await Site.StartAsync(backing);
        string[] ids = [.. Enumerable.Range(0, 5).Select(item => $"{item}{new string('x', 300)}")];
        var rankings = Enumerable.Range(0, 25)
            .ToDictionary(ranker => $"{ranker}{new string('r', 60)}", ranker => ids[(ranker % 4)..]);
        await site.TeachAsync(rankings, clicked: ids[0], times: 2);
        await site.InterleaveAsync(new { incumbent = "rrf", share = 0.5 });
        await using Tab tab = await chromium.OpenAsync(site.Address, "/", width, colours);

        await tab["#impression summary"].First.ClickAsync();

        await tab.Expect("#shares li").ToHaveCountAsync(25);
        await tab.Expect("#impression li:first-child .finders").ToContainTextAsync(" more");
        await tab.AssertLegendsNameEveryPartAsync();
        await tab.AssertUsableAsync();
    }

    [Fact]
    public async Task The_check_of_accessibility_finds_a_fault_despite_the_pages_policy()
    {
        await using Site site = await Site.StartAsync(backing);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        await tab["header img"].EvaluateAsync("image => image.removeAttribute('alt')");

        Assert.Contains("image-alt", (await Assert.ThrowsAsync<EmptyException>(tab.AssertUsableAsync)).Message);
    }

    [Fact]
    public async Task A_takeover_raises_a_banner_beside_the_verdict_and_its_interval()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 3);
        (await site.Service.PostAsync("/v1/models/shop/freeze")).Succeeded();
        await site.InterleaveAsync(new { incumbent = "ranker", ranker = "bm25", share = 1 });
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");
        await tab.Expect(".verdict").ToContainTextAsync("No verdict yet");
        await tab.Expect("#takeover").ToBeHiddenAsync();

        for (int user = 0; user < 60; user++)
        {
            await site.ClickAsync(await site.RankAsync(Site.Opposed), "a");
        }

        await tab.Expect("#takeover").ToContainTextAsync("the ranker bm25 now ranks every request");
        await tab.Expect(".verdict").ToHaveTextAsync("The learner loses to the ranker bm25");
        await tab.Expect("#interleaving").ToContainTextAsync(new Regex(@"95% interval 0\.0% to [0-4]?\d\.\d%"));
        await tab.AssertUsableAsync();
    }

    [Fact]
    public async Task It_asks_for_the_admin_key_until_it_gets_it_and_keeps_it_for_the_tab()
    {
        await using Site site = await Site.StartAsync(backing, hasKeys: true);
        await site.RankAsync(Site.Opposed);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        foreach (string refused in new[] { "a-mistyped-key", Site.RankKey })
        {
            await tab.GiveKeyAsync(refused);
            await tab.Expect("dialog[open] [role=alert]").ToBeVisibleAsync();
            await tab.Expect("#board").ToBeHiddenAsync();
        }

        await tab.GiveKeyAsync(Site.AdminKey);
        await tab.Expect("#name").ToHaveTextAsync("shop");
        await tab.Page.ReloadAsync();
        await tab.Expect("#name").ToHaveTextAsync("shop");
        Assert.Equal(0, await tab.Page.EvaluateAsync<int>("localStorage.length + document.cookie.length"));
    }

    [Fact]
    public async Task Without_the_service_it_says_so_and_keeps_what_it_had_and_then_recovers()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.RankAsync(Site.Opposed);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");
        await tab.Expect("#name").ToHaveTextAsync("shop");

        await tab.Page.Context.SetOfflineAsync(true);
        await tab.Expect("#problem").ToContainTextAsync("The service does not answer");
        await tab.Expect("#board").ToBeVisibleAsync();

        await tab.Page.Context.SetOfflineAsync(false);
        await tab.Expect("#problem").ToBeHiddenAsync();
    }

    [Theory]
    [InlineData("Bearer {0}")]
    [InlineData(" authorization: bearer  {0} ")]
    [InlineData("\"Authorization: Bearer {0}\"")]
    public async Task A_key_may_be_pasted_with_its_header(string pasted)
    {
        await using Site site = await Site.StartAsync(backing, hasKeys: true);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        await tab.GiveKeyAsync(pasted.Replace("{0}", Site.AdminKey));

        await tab.Expect("#welcome").ToBeVisibleAsync();
    }

    [Fact]
    public async Task An_explored_impression_shows_the_models_own_scores_and_which_hits_moved()
    {
        await using Site site = await Site.StartAsync(backing);
        var rankings = new { bm25 = Seeded.Many(200, item => new { id = $"d{item}", score = 1000 - item }) };
        Reply own = await site.Service.PostAsync("/v1/rank", new { rankings, top = 20, explore = false }), explored;
        do
        {
            explored = await site.Service.PostAsync("/v1/rank", new { rankings });
        }
        while (explored.Ids[0] == own.Ids[0]);
        int[] places = Array.ConvertAll(explored.Ids, id => Array.IndexOf(own.Ids, id));
        string[] scores = Array.ConvertAll(places, place => ScoreOf(own.Json("items")[place]));
        await using Tab tab = await chromium.OpenAsync(site.Address, $"/?impression={explored.Impression}");

        await tab["#impression summary"].First.ClickAsync();

        await tab.Expect("#impression .score").ToHaveTextAsync(scores);
        await tab.Expect("#impression td:last-child").ToHaveTextAsync(scores);
        await tab.Expect("#impression .tag").ToHaveCountAsync(places.Where((from, to) => from != to).Count());
        await tab.Expect("#impression .origin:visible").ToHaveTextAsync(
            $"The model ranked it #{places[0] + 1}, with a score of {scores[0]}. "
            + "Exploration, which shuffles hits with close scores, moved it up to #1.");
        await tab.AssertUsableAsync();
    }

    [Fact]
    public async Task An_interleaved_impression_shows_each_score_from_the_model_that_picked_the_hit()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 3);
        await site.InterleaveAsync(new { incumbent = "ranker", ranker = "bm25", share = 1 });
        var rankings = Site.Opposed.ToDictionary(list => list.Key, list => list.Value.Select(id => new { id }));
        Reply own = await site.Service.PostAsync("/v1/rank", new { model = "shop", rankings, explore = false });
        string score = ScoreOf(own.Json("items")[0]);
        await using Tab tab = await chromium.OpenAsync(site.Address, $"/?impression={await site.RankAsync(Site.Opposed)}");

        await tab.Expect("#impression li:has(.id:text-is('c')) .score").ToHaveTextAsync(score);
        await tab.Expect("#impression li:has(.id:text-is('c')) .origin")
            .ToContainTextAsync($"The learner ranked it #1, with a score of {score}. Interleaving gave place ");
        await tab.Expect("#impression li:has(.id:text-is('a')) .origin").ToContainTextAsync("The incumbent ranked it #1,");
        await tab.Expect("#impression .reordering").ToContainTextAsync("do not compare");
    }

    [Fact]
    public async Task An_interleaved_impression_from_the_release_says_that_its_scores_were_not_kept()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.RankAsync(Site.Opposed);
        await site.InterleaveAsync(new { incumbent = "ranker", ranker = "bm25", share = 1 });
        string impression = await site.RankAsync(Site.Opposed);
        await site.Service.Part<ImpressionFinder>().ChangeAsync(
            ImpressionFinder.Parse(impression),
            async (session, row) =>
            {
                await session.ExecuteAsync(
                    "UPDATE preford_impressions SET record = @record WHERE nonce = @Nonce",
                    new { record = PageRecord.Write(PageRecord.Read(row.Record) with { Own = null }), row.Id.Nonce });
                return row;
            });
        await using Tab tab = await chromium.OpenAsync(site.Address, $"/?impression={impression}");

        await tab.Expect("#impression .reordering").ToHaveTextAsync("The models’ own scores were not kept. These are 1 ÷ place.");
    }

    [Fact]
    public async Task A_takeover_after_the_learner_led_gives_the_recent_count_that_caused_it()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 3);
        (await site.Service.PostAsync("/v1/models/shop/freeze")).Succeeded();
        await site.InterleaveAsync(new { incumbent = "ranker", ranker = "bm25", share = 1 });
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 50);
        await site.TeachAsync(Site.Opposed, clicked: "a", times: 50);
        JsonElement test = (await site.StatusAsync()).GetProperty("interleaving"), cause = test.GetProperty("takeoverCause");
        (int wins, int losses) = (cause.GetProperty("wins").GetInt32(), cause.GetProperty("losses").GetInt32());
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        Assert.Equal(test.GetProperty("losses").GetInt32(), losses);
        Assert.InRange(wins, 0, losses / 2);
        string count = $"lost {losses} of the latest {wins + losses} impressions with a winner";
        await tab.Expect("#takeover").ToContainTextAsync(count);
        await tab.Expect(".verdict").ToHaveTextAsync("Lately the learner loses to the ranker bm25");
        await tab.Expect("#interleaving").ToContainTextAsync($"It {count}, which caused the takeover.");
        await tab.Expect("#interleaving").ToContainTextAsync(new Regex(@"Over the whole test it won [5-9]\d\.\d%"));
    }

    [Fact]
    public async Task A_click_without_done_counts_at_once_and_is_shown_as_waiting_to_be_learned()
    {
        await using Site site = await Site.StartAsync(backing);
        string clicked = await site.RankAsync(Site.Opposed), compared = await site.RankAsync(Site.Opposed);
        (await site.Service.PostAsync("/v1/feedback", new { impression = clicked, clicked = new[] { "c" } })).Succeeded();
        var pairs = new[] { new { winner = "c", loser = "a" } };
        (await site.Service.PostAsync("/v1/feedback", new { impression = compared, pairs })).Succeeded();
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        await tab.Expect("#figures .figure").ToHaveTextAsync(["2", "50.0%", "0", "–"]);
        await tab.Expect("#figures").ToContainTextAsync("2 waiting to close");
        await tab["#traffic-chart"].PressAsync("Home");
        await tab.Expect("#traffic-note").ToContainTextAsync("or 1 of ");

        await site.ClickAsync(clicked);

        await tab.Expect("#figures .figure").ToHaveTextAsync(["2", "50.0%", "1", "dense"]);
        await tab.Expect("#figures").ToContainTextAsync("1 waiting to close");
    }

    [Theory]
    [InlineData(Tab.Phone, ColorScheme.Dark)]
    [InlineData(Tab.Desktop, ColorScheme.Light)]
    public async Task A_model_that_has_gone_bad_is_frozen_and_rolled_back_from_the_page(int width, ColorScheme colours)
    {
        await using Site site = await Site.StartAsync(backing);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 2);
        string good = (await site.StatusAsync()).GetProperty("shares").GetRawText();
        await site.TeachAsync(Site.Opposed, clicked: "a", times: 6);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/", width, colours);
        await tab.Expect("#shares .name").ToHaveTextAsync(["bm25", "dense"]);

        await tab["#freeze"].ClickAsync();
        await tab.Expect("#facts").ToContainTextAsync("frozen");
        await tab["#roll-back"].ClickAsync();
        await tab["#cancel"].ClickAsync();
        await tab["#roll-back"].ClickAsync();
        await tab["#target"].SelectOptionAsync("2");
        await tab.Expect("#target-shares .name").ToHaveTextAsync(["dense", "bm25"]);
        await tab.AssertUsableAsync();
        await tab["#confirm"].ClickAsync();

        await tab.Expect("#outcome").ToHaveTextAsync("Rolled back. Version 10 has the weights of version 2.");
        await tab.Expect("#shares .name").ToHaveTextAsync(["dense", "bm25"]);
        Assert.Equal(good, (await site.StatusAsync()).GetProperty("shares").GetRawText());
        await tab.AssertUsableAsync();

        await tab["#freeze:text-is('Unfreeze')"].ClickAsync();
        await tab.Expect("#facts").Not.ToContainTextAsync("frozen");
    }

    [Fact]
    public async Task A_freeze_or_a_rollback_that_fails_says_why()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 1);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");
        await tab.Expect("#name").ToHaveTextAsync("shop");
        await tab.Page.Context.SetOfflineAsync(true);

        await tab["#freeze"].ClickAsync();
        await tab.Expect("#outcome").ToContainTextAsync("Could not freeze the model. The service does not answer.");
        await tab["#roll-back"].ClickAsync();
        await tab["#confirm"].ClickAsync();
        await tab.Expect("#rollback-problem").ToContainTextAsync("The service does not answer.");
    }

    [Fact]
    public async Task A_ranker_with_a_part_of_a_bar_is_in_its_legend_though_it_did_not_list_the_hit()
    {
        await using Site site = await Site.StartAsync(backing);
        (await site.Service.PostAsync("/v1/models", new { name = "shop", learner = "hedge" })).Succeeded();
        await site.RankAsync(new() { ["bm25"] = ["a", "b", "c"], ["title"] = ["d"] });
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");

        await tab.Expect("#impression li:has(.id:text-is('a')) .finders").ToHaveTextAsync("Found by bm25 #1 title not listed");
        await tab.AssertLegendsNameEveryPartAsync();
    }

    [Fact]
    public async Task On_a_phone_a_tapped_impression_comes_into_view()
    {
        await using Site site = await Site.StartAsync(backing);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 8);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/", Tab.Phone);
        await tab["#recent li:nth-child(2)"].EvaluateAsync("item => item.scrollIntoView({ block: 'end' })");
        await tab.Expect("#impression h3").Not.ToBeInViewportAsync();

        await tab["#recent li:nth-child(2) a"].ClickAsync();

        await tab.Expect("#impression h3").ToBeInViewportAsync(new() { Ratio = 1 });
        await tab.Expect("#impression li:first-child").ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public async Task The_labels_of_an_axis_neither_touch_nor_repeat_at_any_width(int hours)
    {
        var clock = new FakeTimeProvider(new(2020, 11, 28, 0, 0, 0, TimeSpan.Zero));
        await using Site site = await Site.StartAsync(backing, clock: clock);
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 1);
        clock.Advance(TimeSpan.FromHours(hours));
        await site.TeachAsync(Site.Opposed, clicked: "c", times: 1);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/");
        await tab.Expect(".x-axis:visible").ToHaveCountAsync(2);

        for (int width = Tab.Phone; width <= Tab.Desktop; width += 40)
        {
            await tab.Page.SetViewportSizeAsync(width, 800);
            Assert.Empty(await tab[".chart"].EvaluateAllAsync<string[]>(
                """
                charts => charts.flatMap(chart => {
                  const labels = [...chart.querySelectorAll('span')]
                    .filter(label => label.textContent && label.checkVisibility({ visibilityProperty: true }))
                    .map(label => {
                      const range = new Range();
                      range.selectNodeContents(label);
                      return { text: label.textContent, box: range.getBoundingClientRect() };
                    });
                  const touch = (a, b) => a.left < b.right + 4 && b.left < a.right + 4 && a.top < b.bottom && b.top < a.bottom;
                  return labels.flatMap((one, at) => labels.slice(0, at)
                    .filter(other => one.text === other.text || touch(one.box, other.box))
                    .map(other => `${other.text} and ${one.text} at ${innerWidth}`));
                })
                """));
        }
    }

    private static string ScoreOf(JsonElement hit) => FormattableString.Invariant($"{hit.GetProperty("score").GetDouble():F3}");

    /// <summary>Runs a command of the page in a shell of its own. It must not show the key.</summary>
    private static async Task PasteAsync(Tab tab, string selector)
    {
        using var folder = new TempFolder();
        string command = await tab[selector].InnerTextAsync();
        Assert.DoesNotContain(Site.AdminKey, command);
        string printed = await Shell.RunAsync($"PREFORD_ADMIN_KEY={Site.AdminKey}\n{command}", folder, "curl");
        Assert.DoesNotContain("\"detail\"", printed);
    }

    public sealed class OnSqlite(Chromium chromium) : DashboardTests(chromium, Backing.Embedded);

    public sealed class OnPostgres(Chromium chromium) : DashboardTests(chromium, Backing.Postgres);
}
