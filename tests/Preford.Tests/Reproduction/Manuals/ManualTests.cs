using Preford.Reproduction.Manuals;
using Preford.Search.Engines;
using Preford.Tests.Support;

namespace Preford.Tests.Reproduction.Manuals;

public sealed class ManualTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private PythonManual Python => new(TinyManuals.Python(_folder));

    private PostgresManual Postgres => new(TinyManuals.Postgres(_folder));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Indexes_tables_of_contents_and_page_sources_are_left_out()
    {
        Assert.Equal(["library/plane.html", "library/shapes.html", "library/tools.html"], IdsOf(Python, except: "howto/"));
        Assert.Equal(["dump.html", "locks.html"], IdsOf(Postgres, except: "note"));
    }

    [Fact]
    public void A_python_query_is_an_identifier_of_one_page_that_ten_mention_and_that_does_not_give_its_path_away() =>
        Assert.Equal(
            [
                new("http circle", "HTTPCircle", "Drawing Things", "library/shapes.html"),
                new KnownItemQuery("make square", "make_square", "Drawing Things", "library/shapes.html"),
            ],
            QueriesOf(Python).Where(query => query.Answer != "library/tools.html").OrderBy(query => query.Name));

    [Fact]
    public void A_page_with_four_candidates_gets_three_queries() =>
        Assert.Equal(3, QueriesOf(Python).Count(query => query.Answer == "library/tools.html"));

    [Fact]
    public void A_postgres_query_is_an_entry_that_names_one_page_and_whose_term_is_on_five() => Assert.Equal(
        [new("backup", "backup", "of one table", "dump.html"), new KnownItemQuery("advisory lock", "lock", "", "locks.html")],
        QueriesOf(Postgres));

    [Fact]
    public void A_damaged_inventory_is_refused()
    {
        PythonManual manual = Python;
        _folder.Write("python/objects.inv", "1\n2\n3\n4\nnot zlib");

        Expect.Refusal(() => QueriesOf(manual), "objects.inv", "Sphinx inventory");
    }

    private static Document[] PagesOf(Manual manual) =>
        manual.ReadPages(Formats.Inputs.Quiet);

    private static IEnumerable<string> IdsOf(Manual manual, string except) =>
        PagesOf(manual).Select(page => page.Id).Where(id => !id.StartsWith(except, StringComparison.Ordinal)).Order();

    private static KnownItemQuery[] QueriesOf(Manual manual) => manual.QueriesOf(PagesOf(manual));
}
