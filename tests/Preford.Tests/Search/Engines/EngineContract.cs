using Preford.Search.Engines;
using Preford.Search.Templates;

namespace Preford.Tests.Search.Engines;

/// <summary>What every engine must do. Each has a subclass.</summary>
public abstract class EngineContract
{
    private static readonly Document[] Pages =
    [
        new("both", "Red fox", "https://Example.org/Animals/Fox.html", "The red fox jumps over the dog."),
        new("body", "Foxes", "https://example.org/notes/~ann/index.html", "A fox that is red, and a hen."),
        new("title", "Red wine", "https://example.org/drinks/wine.html", "It goes with cheese."),
        new("split", "Red squirrel", "https://example.org/animals/squirrel.html", "It hides from the fox."),
        new("none", "Tools", "tools.md", "Call os.path.join, pg_dump or Queue.last in version 15."),
    ];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public Task Loose_words_match_any_word_in_the_title_or_the_body() => ExpectAsync(
        Pages, ("red fox", "body both split title"), ("cheese zebra", "title"), ("squirrel", "split"), ("zebra", ""));

    [Fact]
    public Task A_required_clause_decides_which_documents_match() => ExpectAsync(
        Pages, ("+fox cheese", "body both split"), ("+fox +hen", "body"), ("+zebra fox", ""), ("+red +fox", "body both split"));

    [Fact]
    public async Task Required_words_of_one_clause_must_share_a_field()
    {
        using SearchEngine engine = Make(Pages);

        Assert.Equal("body both", Ids(await SearchAsync(engine, "+{q}", "red fox")));
        Assert.Equal("both", Ids(await SearchAsync(engine, "+title:{q}", "fox red")));
        Assert.Equal("both split title", Ids(await SearchAsync(engine, "title:{q}", "fox red")));
    }

    [Fact]
    public Task A_phrase_matches_adjacent_words_in_order_within_one_field() => ExpectAsync(
        Pages,
        ("\"red fox\"", "both"),
        ("\"fox red\"", ""),
        ("\"red and a hen\"", "body"),
        ("\"wine it\"", ""),
        ("\"cheese\"", "title"),
        ("+\"the fox\" red", "split"));

    [Fact]
    public Task A_field_confines_its_clause() => ExpectAsync(
        Pages,
        ("title:fox", "both"),
        ("body:red", "body both"),
        ("title:\"red wine\"", "title"),
        ("body:\"red wine\"", ""),
        ("drinks", ""));

    [Fact]
    public Task A_url_pattern_matches_its_pieces_in_order_and_in_any_case() => ExpectAsync(
        Pages,
        ("url:animals", "both split"),
        ("url:ANIMALS*fox", "both"),
        ("url:fox*animals", ""),
        ("url:~ann/index.html", "body"),
        ("url:ink", "title"),
        ("url:wine*wine", ""),
        ("+url:animals red", "both split"));

    [Fact]
    public Task Words_are_split_at_punctuation_and_neither_stemmed_nor_dropped() => ExpectAsync(
        Pages,
        ("path", "none"),
        ("dump", "none"),
        ("+last", "none"),
        ("\"OS path\"", "none"),
        ("+pg_dump", "none"),
        ("15", "none"),
        ("foxes", "body"),
        ("jump", ""),
        ("the", "both split"));

    [Fact]
    public Task Text_in_any_script_matches_whatever_its_case_and_accents() => ExpectAsync(
        [new("é", "Café Zürich", "wiki/Éclair", "naive"), new("ru", "", "ru", "Привет, МИР"), new("ja", "", "ja", "東京 𠮷野家 🙂")],
        ("+cafe +ZURICH", "é"),
        ("naïve", "é"),
        ("url:éCLAIR", "é"),
        ("\"привет мир\"", "ru"),
        ("東京", "ja"),
        ("𠮷野家", "ja"));

    [Fact]
    public Task Spellings_that_Unicode_holds_equal_match_and_marks_of_other_scripts_count() => ExpectAsync(
        [
            Text("tr", "İzmir"), Text("fr", "la fene\u0302tre"), Text("el", "ΟΔΟΣ Ёлка"), Text("book", "किताब"),
            Text("pole", "कुतुब"),
        ],
        ("izmir", "tr"),
        ("stems:IZMIR", "tr"),
        ("fenêtre", "fr"),
        ("stems:fenetre", "fr"),
        ("\"οδός елка\"", "el"),
        ("किताब", "book"),
        ("stems:किताब", "book"));

    [Fact]
    public Task Chinese_Japanese_and_Korean_are_found_inside_a_sentence() => ExpectAsync(
        [Text("zh", "我们把记录存在数据库里。"), Text("other", "库存的数字"), Text("ja", "私はデータベースを使う"), Text("ko", "데이터베이스는 빠르다")],
        ("数据库", "zh"),
        ("\"数据库\"", "zh"),
        ("stems:数据库", "zh"),
        ("stems:库", "other zh"),
        ("+データベース", "ja"),
        ("+데이터베이스", "ko"));

    [Fact]
    public Task Stems_match_other_forms_and_the_parts_of_names_but_no_stop_words() => ExpectAsync(
        [.. Pages, Text("code", "Call parseHeader first.")],
        ("stems:jumping", "both"),
        ("stems:foxes", "body both split"),
        ("+stems:squirrels +stems:hide", "split"),
        ("stems:the", ""),
        ("+stems:parse +stems:header", "code"),
        ("stems:parseheader", "code"));

    [Fact]
    public async Task The_signs_of_a_languages_name_count()
    {
        using SearchEngine engine =
            Make([Text("c", "C is C, and C is small."), Text("cpp", "C++ has classes."), Text("cs", "C# too.")]);

        Assert.Equal("cpp", Ids(await SearchAsync(engine, "{q}", "C++")));
        Assert.Equal("cpp", (await SearchAsync(engine, "stems:{q}", "c++"))[0].Id);
        Assert.Equal("cs", (await SearchAsync(engine, "stems:{q}", "C#"))[0].Id);
        Assert.Equal("c", (await SearchAsync(engine, "stems:{q}", "C"))[0].Id);
    }

    [Fact]
    public async Task Queries_are_stemmed_in_the_language_of_the_index()
    {
        using SearchEngine engine = Make([Text("house", "Die Häuser"), Text("cat", "Die Katze")], language: "de");

        Assert.Equal("house", Ids(await SearchAsync(engine, "stems:{q}", "die Haus")));
    }

    [Fact]
    public async Task A_clause_without_words_matches_nothing()
    {
        using SearchEngine engine = Make(Pages);
        var hen = new Clause.Words(Field.Any, IsRequired: false, "hen");

        Assert.Equal("body", Ids(await SearchAsync(engine, hen, new Clause.Words(Field.Any, IsRequired: false, "?!"))));
        Assert.Equal("body", Ids(await SearchAsync(engine, hen, new Clause.Phrase(Field.Any, IsRequired: false, "?!"))));
        Assert.Empty(await SearchAsync(engine, hen, new Clause.Words(Field.Any, IsRequired: true, "?!")));
        Assert.Empty(await SearchAsync(engine, hen, new Clause.Phrase(Field.Title, IsRequired: true, "?!")));
    }

    [Fact]
    public async Task A_score_is_the_sum_over_the_clauses_and_fields_that_match()
    {
        using SearchEngine engine = Make(Pages);
        double title = await ScoreAsync("title:fox"), body = await ScoreAsync("body:fox");

        Assert.True(title > 0 && body > 0);
        Assert.Equal(title + body, await ScoreAsync("fox"), 1e-4);
        Assert.Equal(title + body, await ScoreAsync("+title:fox body:fox zebra"), 1e-4);
        Assert.Equal(Clause.UrlPattern.Score, await ScoreAsync("url:fox"), 1e-4);
        Assert.Equal(title + Clause.UrlPattern.Score, await ScoreAsync("title:fox +url:animals"), 1e-4);

        async Task<double> ScoreAsync(string template) =>
            (await SearchAsync(engine, template)).Single(hit => hit.Id == "both").Score;
    }

    [Fact]
    public async Task Hits_come_best_first_and_end_at_the_depth()
    {
        using SearchEngine engine = Make([Text("a", "fox hen hen"), Text("b", "fox fox fox"), Text("c", "fox fox hen")]);

        Assert.Equal(["b", "c", "a"], (await SearchAsync(engine, "fox", depth: 10_000)).Select(hit => hit.Id));
        Assert.Equal(["b", "c"], (await SearchAsync(engine, "fox", depth: 2)).Select(hit => hit.Id));
    }

    [Fact]
    public async Task Ties_are_broken_the_same_way_on_every_search()
    {
        using SearchEngine engine = Make([.. Enumerable.Range(0, 40).Select(i => Text($"d{i * 7 % 40}", "fox"))]);

        SearchHit[] all = await SearchAsync(engine, "fox");

        Assert.Equal(40, all.DistinctBy(hit => hit.Id).Count());
        Assert.Equal(all, await SearchAsync(engine, "fox"));
        Assert.Equal(all[..5], await SearchAsync(engine, "fox", depth: 5));
    }

    [Fact]
    public async Task What_fills_a_slot_stays_text()
    {
        using SearchEngine engine = Make([Text("words", "title x or"), Text("or", "this or that"), new("x", "x", "u", "fox")]);
        const string Typed = """title:x OR "*" \ +-(""";

        Assert.Equal("or words x", Ids(await SearchAsync(engine, "{q}", Typed)));
        Assert.Equal("words", Ids(await SearchAsync(engine, "+{q}", Typed)));
        Assert.Equal("words", Ids(await SearchAsync(engine, "\"{q}\"", Typed)));
        Assert.Equal("", Ids(await SearchAsync(engine, "url:{q}", Typed)));
        Assert.Equal("", Ids(await SearchAsync(engine, "{q}", "fo* fo? fax~1 /fo./")));
        Assert.Equal("x", Ids(await SearchAsync(engine, "{q}", "-fox")));
    }

    [Fact]
    public async Task Wildcard_characters_in_a_url_piece_stay_literal()
    {
        string[] urls = ["a*b", "a?b", @"a\b", @"a\*b", "axb", "ab"];
        using SearchEngine engine = Make([.. urls.Select(url => new Document(url, "", url, "text"))]);

        foreach (string url in urls)
        {
            Assert.Equal(url, Ids(await SearchAsync(engine, "url:{q}", url)));
        }

        Assert.Equal(@"a\*b a\b", Ids(await SearchAsync(engine, "url:{q}", @"a\")));
    }

    [Fact]
    public async Task Fetch_returns_documents_as_they_were_given_in_the_order_asked()
    {
        var odd = new Document("a b/é#?%.md", "", "Dir/É.md", "Line one\n\"two\" 🙂");
        using SearchEngine engine = Make([.. Pages, odd]);

        Assert.Equal(
            [odd, null, Pages[0], null, odd], await engine.FetchAsync([odd.Id, "gone", "both", "BOTH", odd.Id], Cancellation));
        Assert.Empty(await engine.FetchAsync([], Cancellation));
    }

    [Fact]
    public async Task Queries_that_run_at_once_get_the_hits_that_they_get_alone()
    {
        using SearchEngine engine = Make(Pages);
        string[] templates = ["red fox", "+hen", "\"red fox\"", "url:animals", "zebra", "title:red cheese"];
        List<SearchHit[]> alone = [];
        foreach (string template in templates)
        {
            alone.Add(await SearchAsync(engine, template));
        }

        EngineQuery[] queries = [.. templates.Select(template => QueryOf(template))];
        SearchHit[][][] rounds = await Task.WhenAll(
            Enumerable.Range(0, 16).Select(_ => Task.Run(() => Task.WhenAll(engine.Start(queries, Cancellation)), Cancellation)));

        Assert.All(rounds, round => Assert.Equal(alone, round));
    }

    [Fact]
    public async Task A_query_of_too_many_words_fails_alone()
    {
        using SearchEngine engine = Make(Pages);
        string words = string.Join(' ', Enumerable.Range(0, 2_000).Select(i => $"w{i}"));

        Task<SearchHit[]>[] tasks = engine.Start([QueryOf("{q}", words), QueryOf("hen")], Cancellation);

        await Assert.ThrowsAsync<SearchException>(() => tasks[0]);
        Assert.Equal("body", Ids(await tasks[1]));
    }

    [Fact]
    public async Task A_cancelled_query_ends_as_cancelled()
    {
        using SearchEngine engine = Make(Pages);

        Task<SearchHit[]>[] tasks = engine.Start([QueryOf("fox")], new(canceled: true));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => tasks[0]);
    }

    /// <summary>An engine over a new index of these documents. The test disposes of it.</summary>
    private protected abstract SearchEngine Make(IReadOnlyList<Document> documents, string language = "english");

    private protected static Document Text(string id, string body) => new(id, "", id, body);

    private protected static Task<SearchHit[]> SearchAsync(SearchEngine engine, string template, string q = "", int depth = 99) =>
        engine.Start([QueryOf(template, q, depth)], Cancellation)[0];

    /// <summary>The ids in ordinal order, with spaces between them.</summary>
    private protected static string Ids(SearchHit[] hits) =>
        string.Join(' ', hits.Select(hit => hit.Id).Order(StringComparer.Ordinal));

    private static Task<SearchHit[]> SearchAsync(SearchEngine engine, params Clause[] clauses) =>
        engine.Start([new(clauses, Depth: 99)], Cancellation)[0];

    private static EngineQuery QueryOf(string template, string q = "", int depth = 99) =>
        new(QueryTemplate.Parse(template).Fill(new Dictionary<string, string> { ["q"] = q })!, depth);

    private async Task ExpectAsync(Document[] documents, params (string Template, string Ids)[] cases)
    {
        using SearchEngine engine = Make(documents);
        foreach ((string template, string ids) in cases)
        {
            Assert.Equal((template, ids), (template, Ids(await SearchAsync(engine, template))));
        }
    }
}
