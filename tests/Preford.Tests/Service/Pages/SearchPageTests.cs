using System.Text.Json;
using Microsoft.Playwright;
using Preford.Search.Engines;

namespace Preford.Tests.Service.Pages;

public abstract class SearchPageTests(Chromium chromium, Backing backing) : IClassFixture<Chromium>
{
    [Fact]
    public async Task A_click_opens_the_document_moves_the_shares_and_lifts_the_hit()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search");
        await tab.Expect("#shares .value").ToHaveTextAsync(["50.0%", "50.0%"]);
        await tab["#query"].FillAsync("pool");
        await tab.PressAsync("Enter");
        await tab.Expect("#summary").ToHaveTextAsync("14 hits for “pool”");
        await tab.Expect("#hits mark >> nth=0").ToHaveTextAsync("pool");
        string title = await tab["#hits li:has-text('title #3') a"].InnerTextAsync();

        await tab["#hits li:has-text('title #3') a"].ClickAsync();

        await tab.Expect("#title").ToHaveTextAsync(title);
        await tab.Expect("#text").ToHaveTextAsync(Site.Pools.Single(document => document.Title == title).Body);
        await tab.Expect("#lesson").ToContainTextAsync("Learned from your click. In points of share: title +");
        await tab.Expect("#shares .name").ToHaveTextAsync(["title", "body"]);
        Assert.Equal(1, (await site.StatusAsync("search")).GetProperty("impressionsLearned").GetInt32());

        await tab.Page.GoBackAsync();
        await tab["#again"].ClickAsync();

        await tab.Expect("#summary").ToHaveTextAsync("14 hits for “pool”, ranked again");
        await tab.Expect("#hits li:has-text('title #3') .tag").ToContainTextAsync("up ");
    }

    [Fact]
    public async Task The_ranker_that_found_an_opened_hit_gains_on_the_one_that_missed_it()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Manual);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search");

        foreach (string query in Site.Commands)
        {
            await tab["#query"].FillAsync(query);
            await tab.PressAsync("Enter");
            await tab[$"#hits li:has(.id:text-is('{query}-4')) a"].ClickAsync();
            await tab.Expect("#lesson").ToContainTextAsync("In points of share: body +");
        }

        await tab.Expect("#shares .name").ToHaveTextAsync(["body", "title"]);
    }

    [Fact]
    public async Task A_ranker_that_found_nothing_stays_listed_and_its_absence_is_no_gain_for_the_others()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=connections");

        await tab["#hits li:nth-child(2) a"].ClickAsync();

        await tab.Expect("#lesson").ToContainTextAsync("No ranker gained");
        await tab.Expect("#shares .value").ToHaveTextAsync(["100.0%", "–"]);

        await tab["#query"].FillAsync("pool");
        await tab.PressAsync("Enter");
        await tab.Expect("#summary").ToHaveTextAsync("14 hits for “pool”");
        await tab["#hits li:has-text('title #') a"].First.ClickAsync();
        await tab.Expect("#lesson").ToContainTextAsync("title has joined the model.");
    }

    [Fact]
    public async Task The_keyboard_alone_searches_pages_opens_a_hit_and_returns_to_it()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search");
        await tab.Expect("#query").ToBeFocusedAsync();
        await tab.Page.Keyboard.TypeAsync("pool\n");
        await tab.Expect("#hits li").ToHaveCountAsync(10);

        await tab.TabToAsync("#more");
        await tab.PressAsync("Enter");
        await tab.Expect("#hits li:nth-child(11) a").ToBeFocusedAsync();
        await tab.Expect("#more").ToBeHiddenAsync();
        Assert.Equal(Site.Pools.Select(document => document.Id).Order(), (await tab["#hits .id"].AllInnerTextsAsync()).Order());

        string title = await tab[":focus"].InnerTextAsync();
        await tab.PressAsync("Enter");
        await tab.Expect("#title").ToBeFocusedAsync();
        await tab.PressAsync("Escape");
        await tab.Expect("#hits a:focus").ToHaveTextAsync(title);
        await tab.Expect("#lesson").ToContainTextAsync("Learned from your click");
    }

    [Theory]
    [InlineData(Tab.Phone, ColorScheme.Dark)]
    [InlineData(Tab.Desktop, ColorScheme.Light)]
    public async Task Markup_stays_text_and_long_words_fit_the_width(int width, ColorScheme colours)
    {
        const string Markup = "<img src=x onerror=alert(1)> pool &amp; <script>alert(2)</script>";
        var document = new Document($"{Markup}/../#?{new string('x', 200)}", Markup, "javascript:alert(3)", Markup);
        await using Site site = await Site.StartAsync(backing, documents: [document]);
        await using Tab tab = await chromium.OpenAsync(site.Address, $"/search?q={Uri.EscapeDataString(Markup)}", width, colours);

        await tab.Expect("#summary").ToHaveTextAsync($"1 hit for “{Markup}”");
        await tab.Expect("#hits :is(a, .id, .snippet)").ToHaveTextAsync([Markup, document.Id, Markup]);
        await tab.AssertUsableAsync();

        await tab["#hits a"].ClickAsync();
        await tab.Expect("#title, #address, #text").ToHaveTextAsync([Markup, document.Url, Markup]);
        await tab.Expect("#lesson").ToContainTextAsync("our click");
        await tab.Expect("main :is(img, script), #reader a").ToHaveCountAsync(0);
        await tab.AssertUsableAsync();
    }

    [Fact]
    public async Task The_rank_key_is_enough_to_search_and_to_see_the_shares()
    {
        await using Site site = await Site.StartAsync(backing, hasKeys: true, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=pool");

        await tab.GiveKeyAsync(Site.RankKey);
        await tab["#hits li:nth-child(2) a"].ClickAsync();

        await tab.Expect("#share-note").ToHaveTextAsync("Learned from 1 search.");
    }

    [Fact]
    public async Task A_new_tab_reports_its_click_once_it_has_the_key()
    {
        await using Site site = await Site.StartAsync(backing, hasKeys: true, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=pool");
        await tab.GiveKeyAsync(Site.RankKey);
        string link = await tab["#hits li:nth-child(2) a"].EvaluateAsync<string>("link => link.href");
        await using Tab other = await chromium.OpenAsync(site.Address, link);

        await other.GiveKeyAsync(Site.RankKey);

        await other.Expect("#share-note").ToHaveTextAsync("Learned from 1 search.");
    }

    [Fact]
    public async Task A_search_that_finds_nothing_says_so()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search/?q=zebra");

        await tab.Expect("#summary").ToContainTextAsync("Nothing was found for “zebra”");
        await tab.Expect("#more").ToBeHiddenAsync();
    }

    [Fact]
    public async Task Without_an_index_the_page_names_the_flag()
    {
        await using Site site = await Site.StartAsync(backing);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search");

        await tab.Expect("#problem").ToContainTextAsync("--index");
    }

    [Fact]
    public async Task Going_back_in_any_way_shows_the_same_impression()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=pool");
        await tab.Expect("#hits li").ToHaveCountAsync(10);
        IReadOnlyList<string> ids = await tab["#hits .id"].AllInnerTextsAsync();
        Func<Task>[] waysBack =
        [
            () => tab.Page.GoBackAsync(),
            () => tab["#back"].ClickAsync(),
            async () =>
            {
                await tab.Page.ReloadAsync();
                await tab["#back"].ClickAsync();
            },
            async () =>
            {
                await tab["#back"].ClickAsync();
                await tab["#dashboard"].ClickAsync();
                await tab.Expect("#name").ToHaveTextAsync("search");
                await tab.Page.GoBackAsync();
            },
        ];

        foreach (Func<Task> goBack in waysBack)
        {
            await tab["#hits li:nth-child(6) a"].ClickAsync();
            await tab.Expect("#reader").ToBeVisibleAsync();
            await tab.Expect("#share-note").ToHaveTextAsync("Learned from 1 search.");
            await goBack();
            await tab.Expect("#hits .id:visible").ToHaveTextAsync(ids);
        }

        Assert.Equal([ids[5]], await site.SearchClicksAsync());
        Assert.Equal(1, (await site.StatusAsync("search")).GetProperty("clickRate").GetDouble());
    }

    [Fact]
    public async Task A_second_hit_of_a_later_page_is_learned_on_the_order_that_was_shown()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=pool");
        await tab["#more"].ClickAsync();
        await tab.Expect("#hits li").ToHaveCountAsync(14);
        string[] ids = [.. await tab["#hits .id"].AllInnerTextsAsync()];

        await tab["#hits li:nth-child(14) a"].ClickAsync();
        await tab["#back"].ClickAsync();
        await tab["#hits li:nth-child(12) a"].ClickAsync();

        await tab.Expect("#share-note").ToHaveTextAsync("Learned from 2 searches.");
        Assert.Equal(["", ids[13], ids[11]], await site.SearchClicksAsync());
        JsonElement last = (await site.Service.GetAsync("/v1/models/search/impressions")).Json("impressions")[0];
        Assert.Equal(ids[10..], last.GetProperty("items").EnumerateArray().Select(hit => hit.GetProperty("id").GetString()));
    }

    [Fact]
    public async Task Each_hit_that_is_opened_in_a_new_tab_is_learned()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=pool");
        await tab.Expect("#hits li").ToHaveCountAsync(10);
        string[] ids = [.. await tab["#hits .id"].AllInnerTextsAsync()];

        await tab["#hits li:nth-child(2) a"].ClickAsync(new() { Button = MouseButton.Middle });
        await tab.Expect("#share-note").ToHaveTextAsync("Learned from 1 search.");
        await tab["#hits li:nth-child(3) a"].ClickAsync(new() { Modifiers = [KeyboardModifier.ControlOrMeta] });
        await tab.Expect("#share-note").ToHaveTextAsync("Learned from 2 searches.");

        // The context menu loads the link's address, and tells the first page nothing.
        IPage other = await tab.Page.Context.NewPageAsync();
        await other.GotoAsync(await tab["#hits li:nth-child(4) a"].EvaluateAsync<string>("link => link.href"));
        await Assertions.Expect(other.Locator("#address")).ToHaveTextAsync(ids[3]);
        await Assertions.Expect(other.Locator("#lesson")).ToContainTextAsync("Learned from your click");

        Assert.DoesNotContain("impression", other.Url);
        Assert.Equal(ids[1..4], await site.SearchClicksAsync());
        await tab.Expect("#hits .id:visible").ToHaveTextAsync(ids);
    }

    [Fact]
    public async Task After_a_search_that_is_refused_the_old_hits_still_open_and_page()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=pool");
        await tab.Expect("#hits li").ToHaveCountAsync(10);
        await RefuseAsync();
        await tab["#more"].ClickAsync();
        await tab.Expect("#hits li").ToHaveCountAsync(14);
        await RefuseAsync();

        await tab["#hits li:nth-child(2) a"].ClickAsync();

        await tab.Expect("#reader").ToBeVisibleAsync();
        await tab.Expect("#lesson").ToContainTextAsync("Learned from your click");
        await tab.Expect("#problem").ToBeHiddenAsync();
        await tab.Page.GoBackAsync();
        await tab.Expect("#hits li:visible").ToHaveCountAsync(14);

        async Task RefuseAsync()
        {
            await tab["#query"].FillAsync("???");
            await tab.PressAsync("Enter");
            await tab.Expect("#problem").ToContainTextAsync("There is nothing to search for");
        }
    }

    [Fact]
    public async Task An_interleaved_search_says_which_model_picked_a_hit()
    {
        await using Site site = await Site.StartAsync(backing, documents: Site.Pools);
        (await site.Service.PostAsync("/v1/models", new { name = "search" })).Succeeded();
        await site.InterleaveAsync(new { ranker = "title", share = 1 }, model: "search");
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=pool");

        await tab.Expect("#hits li:has-text('title #4') .origin").ToContainTextAsync("The incumbent ranked it #4,");
    }

    [Fact]
    public async Task Each_line_of_a_document_opens_as_a_paragraph()
    {
        Document[] documents = [new("pool", "Pools", "pool", "Sizing\nA pool is small.\nKeep it so.")];
        await using Site site = await Site.StartAsync(backing, documents: documents);
        await using Tab tab = await chromium.OpenAsync(site.Address, "/search?q=pool");

        await tab["#hits a"].ClickAsync();

        await tab.Expect("#reader").ToBeVisibleAsync();
        Assert.Equal("Sizing\n\nA pool is small.\n\nKeep it so.", await tab["#text"].InnerTextAsync());
    }

    public sealed class OnSqlite(Chromium chromium) : SearchPageTests(chromium, Backing.Embedded);

    public sealed class OnPostgres(Chromium chromium) : SearchPageTests(chromium, Backing.Postgres);

    public sealed class OnOpenSearch(Chromium chromium) : SearchPageTests(chromium, Backing.OpenSearch);
}
